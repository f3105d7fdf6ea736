using System.Text.Json;

namespace GofNotebooks.Tests;

public class LimitLawTests
{
    [Theory]
    [InlineData("KS")]
    [InlineData("Kuiper")]
    [InlineData("CvM")]
    [InlineData("AD")]
    public void Tails_match_SciPy_and_mpmath_far_out(string name)
    {
        Func<double, double> tail = name switch
        {
            "KS" => LimitLaws.Kolmogorov,
            "Kuiper" => LimitLaws.Kuiper,
            "CvM" => LimitLaws.CramerVonMises,
            _ => LimitLaws.AndersonDarling,
        };
        foreach (double[] point in Reference("laws.json").GetProperty("limits").GetProperty(name).Deserialize<double[][]>()!)
            Close(point[1], tail(point[0]), 1e-8, $"at {point[0]}");
        Assert.Equal(1, tail(0));
        Assert.All([1e4, 1e200, double.PositiveInfinity], x => Assert.InRange(tail(x), double.Epsilon, 1e-300));
    }

    [Fact]
    public void Chi_square_tails_match_MathNet() => ForAll(Gen.Int[1, 120].Select(Gen.Double[-5, 7.1]), 3000, example =>
        {
            (int df, double statistic) = (example.Item1, Math.Exp(example.Item2));
            Close(
                MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(df / 2.0, statistic / 2),
                Math.Exp(-IncompleteGamma.ChiSquareSurprise(statistic, df)),
                1e-10
            );
        });

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.08)]
    public void Large_sample_p_values_agree_with_permutation(double shift)
    {
        var random = new Random(1);
        double[] x = Independent.Normals(random, 2000),
            y = Independent.Normals(random, 2000, shift);
        TwoSampleResult limit = TwoSample.Test(x, y, new() { PValues = PValueMode.Asymptotic }),
            permuted = TwoSample.Test(x, y, new() { Replicates = 20_000 });
        // KS and Kuiper move in steps of 1/2000, each worth up to 0.03 of probability.
        foreach ((string method, double step) in new[] { ("KS", 0.03), ("Kuiper", 0.03), ("CvM", 0), ("AD", 0), ("LR", 0) })
            Close(
                permuted[method].PValue,
                limit[method].PValue,
                step + 4 * permuted[method].StandardError + 1e-4,
                method,
                floor: 1
            );
        Assert.Equal(["Kuiper", "AD", "ES-s"], limit.CombinedMethods);
        Assert.Equal(Math.Min(1, 3 * limit.CombinedMethods.Min(method => limit[method].PValue)), limit.Combined.PValue);
        // The omnibus p-value varies between seeds by up to twice its standard error, since its scales are simulated too.
        Close(
            permuted.PValue,
            limit.PValue,
            4 * 2 * double.Hypot(permuted.StandardError, limit.StandardError) + 1e-4,
            "Omnibus",
            floor: 1
        );
    }

    [Fact]
    public void Auto_switches_past_its_bound_and_says_so_but_permutes_tied_data()
    {
        var random = new Random(1);
        double[] x = Independent.Normals(random, 250_000),
            y = Independent.Normals(random, 250_000);
        Assert.Equal(PValueSource.Simulation, TwoSample.Test(x, y, new() { Replicates = 10 }).Source);
        TwoSampleResult large = TwoSample.Test(x, y);
        Assert.Equal(PValueSource.Asymptotic, large.Combined.Source);
        Assert.Contains("too large to permute", large.Notes[0], StringComparison.Ordinal);

        TwoSampleResult tied = TwoSample.Test(
            x.Select(v => Math.Round(v, 1)),
            y.Select(v => Math.Round(v, 1)),
            new() { PValues = PValueMode.Asymptotic }
        );
        Assert.Equal(PValueSource.Simulation, tied.Source);
        Assert.Contains("permuted as counts", tied.Notes[0], StringComparison.Ordinal);
    }
}

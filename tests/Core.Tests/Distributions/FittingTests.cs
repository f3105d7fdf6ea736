using System.Text.Json;

namespace GofNotebooks.Tests;

public class FittingTests
{
    private static readonly JsonElement Expected = Reference("laws.json");

    public static TheoryData<string> Expressions =>
        [.. Expected.GetProperty("fits").EnumerateArray().Select(fit => fit.GetProperty("law").GetString()!)];

    private static double[] Numbers(JsonElement owner, string name) => owner.GetProperty(name).Deserialize<double[]>()!;

    private static Sample Histogram =>
        Sample.Histogram(
            [double.NegativeInfinity, 1, 2, 3, 4.5, 7, double.PositiveInfinity],
            Numbers(Expected.GetProperty("grouped"), "counts")
        );

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Estimates_maximise_SciPys_likelihood(string expression)
    {
        JsonElement fit = Expected
            .GetProperty("fits")
            .EnumerateArray()
            .Single(f => f.GetProperty("law").GetString() == expression);
        double[] data = Numbers(fit, "data");
        Law law = Laws.Parse(expression);
        // Doubling every count changes nothing, and takes the weighted path.
        foreach (Sample sample in new[] { Sample.Of(data), Sample.Counted(data, data.Select(_ => 2)) })
        {
            Law fitted = law.Fit(sample);
            double[] estimates = [.. law.Parameters.Where(p => double.IsNaN(p.Value)).Select(p => fitted.Parameters[p.Key])];
            Assert.All(Numbers(fit, "estimates"), (expected, i) =>
                Close(expected, estimates[i], 2e-6, fitted.ToString(), floor: 1)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Nearly_every_replicate_can_be_refitted(string expression)
    {
        double[] data = Numbers(
            Expected.GetProperty("fits").EnumerateArray().Single(f => f.GetProperty("law").GetString() == expression),
            "data"
        );
        Assert.InRange(GoodnessOfFit.Test(data, Laws.Parse(expression), new() { Replicates = 300 }).FailedReplicates, 0, 3);
    }

    [Fact]
    public void Closed_form_estimates_are_the_textbook_ones()
    {
        Sample data = Sample.Of([1, 2, 4, 8, 16]);
        Assert.Equal([6.2, Math.Sqrt(37.2)], Laws.Normal().Fit(data).Parameters.Values, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([Math.Log(4), Math.Log(2) * Math.Sqrt(2.5)], Laws.LogNormal().Fit(data).Parameters.Values, (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal([1, 1 / Math.Log(4)], Laws.Pareto().Fit(data).Parameters.Values, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([4, 4.2], Laws.Laplace().Fit(data).Parameters.Values, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([1, 16], Laws.Uniform().Fit(data).Parameters.Values);
        Assert.Equal([1, 16], Laws.DiscreteUniform().Fit(data).Parameters.Values);
    }

    [Fact]
    public void Binomial_trials_are_those_that_a_scan_finds()
    {
        double[] x = Laws.Binomial(15, 0.6).Sample(200, 3);
        int best = Enumerable
            .Range((int)x.Max(), 100)
            .MaxBy(n => x.Sum(k => MathNet.Numerics.Distributions.Binomial.PMFLn(x.Average() / n, n, (int)k)));
        Assert.Equal(best, Laws.Binomial().Fit(Sample.Of(x)).Parameters["trials"]);
    }

    [Fact]
    public void Histograms_are_fitted_by_grouped_likelihood()
    {
        double[] fitted = [.. GoodnessOfFit.Test(Histogram, Laws.Gamma(), new() { Replicates = 9 }).Parameters.Values];
        Assert.All(Numbers(Expected.GetProperty("grouped"), "estimates"), (expected, i) => Close(expected, fitted[i], 1e-6));
    }

    [Fact]
    public void Minimum_chi_square_finds_SciPys_minimum()
    {
        JsonElement grouped = Expected.GetProperty("grouped");
        MethodResult method = GoodnessOfFit.Test(
            Histogram,
            Laws.Gamma(),
            new()
            {
                Estimator = Estimator.MinimumChiSquare,
                MinimumExpected = 0,
                Replicates = 9,
            }
        )["l-P"];
        Close(grouped.GetProperty("minimum").GetDouble(), method.Statistic, 1e-9);
        Close(Numbers(grouped, "minimiser")[0], method.Minimiser!.Parameters["shape"], 1e-6);
    }

    [Theory]
    [InlineData("normal", 1e9, 1e-3)]
    [InlineData("normal", 0, 1e-200)]
    [InlineData("logistic", -4e6, 1e3)]
    [InlineData("t", 1e5, 1e-2)]
    [InlineData("gamma", 0, 1e150)]
    [InlineData("weibull", 0, 1e-150)]
    public void Units_do_not_change_the_verdict(string family, double shift, double scale)
    {
        double[] x = Laws.Gamma(9, 1).Sample(80, 5);
        var options = new GoodnessOfFitOptions { Replicates = 500 };
        GoodnessOfFitResult plain = GoodnessOfFit.Test(x, Laws.Parse(family), options),
            moved = GoodnessOfFit.Test(x.Select(v => shift + scale * v), Laws.Parse(family), options);
        Close(plain["AD"].Statistic, moved["AD"].Statistic, 1e-3);
        Close(plain.PValue, moved.PValue, 0.02, floor: 1);
    }

    [Fact]
    public void Data_that_a_law_cannot_be_fitted_to_is_refused_with_the_cause()
    {
        Refused(() => GoodnessOfFit.Test([-1.5, 2, 3, 4], Laws.Gamma()), "gamma", "-1.5", "outside");
        Refused(
            () => GoodnessOfFit.Test([0, 2, 3, 4], Laws.LogNormal(), new() { Resolution = 0 }),
            "lognormal",
            "edge",
            "Resolution"
        );
        Refused(() => GoodnessOfFit.Test([0.2, 0.5, 1, 0.7], Laws.Beta(), new() { Resolution = 0 }), "beta", "edge");
        Refused(() => GoodnessOfFit.Test([1, 2], Laws.Normal()), "Too few values", "3");
        Refused(() => GoodnessOfFit.Test([1, 2.5, 3], Laws.Poisson()), "whole numbers", "2.5");
        Refused(() => GoodnessOfFit.Test([1, 2, 4e15], Laws.Poisson(2)), "10,000,000");
        Assert.All(["gamma", "weibull", "t", "cauchy", "uniform", "laplace", "gumbel", "triangular"], law =>
            Refused(() => GoodnessOfFit.Test([3, 3, 3, 3, 3], Laws.Parse(law)), "no spread")
        );
    }
}

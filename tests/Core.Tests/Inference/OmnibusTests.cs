using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>The omnibus verdict. Its level at n = 20 and 200 is checked with every other method's.</summary>
public class OmnibusTests
{
    private const int Runs = 3000;

    private static readonly Dictionary<string, Func<Random, TestResult>> SmallNulls = new()
    {
        ["specified"] = r => GoodnessOfFit.Test(Normals(r, 10), Laws.Normal(0, 1), Fit(r)),
        ["estimated"] = r => GoodnessOfFit.Test(Normals(r, 10, 5, 3), Laws.Normal(), Fit(r)),
        ["estimated rate"] = r => GoodnessOfFit.Test(Many(10, () => Exponential(r)), Laws.Exponential(), Fit(r)),
        ["counts"] = r => GoodnessOfFit.Test(Many(10, () => Poisson(r, 6)), Laws.Poisson(), Fit(r)),
        ["three classes"] = r => GoodnessOfFit.Test(Many(200, () => r.Next(3)), Laws.DiscreteUniform(0, 2), Fit(r)),
        ["two samples"] = r => TwoSample.Test(Normals(r, 10), Normals(r, 10), Pair(r)),
        ["ties"] = r => TwoSample.Test(Many(10, () => Poisson(r, 8)), Many(14, () => Poisson(r, 8)), Pair(r)),
        ["two samples in three classes"] = r => TwoSample.Test(Many(200, () => r.Next(3)), Many(170, () => r.Next(3)), Pair(r)),
        ["exact permutations"] = r => TwoSample.Test(Normals(r, 4), Normals(r, 6), Pair(r) with { Replicates = 210 }),
    };

    public static TheoryData<string> Names => [.. SmallNulls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Slow")]
    public void Its_level_holds_with_little_data_and_99_replicates(string name) =>
        Share(0.05, Seeded(Runs, SmallNulls[name]).Count(result => result.Rejects) / (double)Runs, Runs, name);

    [Fact]
    public void Swapping_two_samples_changes_no_exact_p_value()
    {
        var random = new Random(1);
        for (int run = 0; run < 300; run++)
        {
            double[] Draw() => Many(2 + random.Next(6), () => Math.Round(2 * Normal(random), run % 3 * 2));
            double[] x = Draw();
            double[] y = Draw();
            TwoSampleResult forth = TwoSample.Test(x, y);
            Assert.Equal(PValueSource.Exact, forth.Source);
            Assert.Equal(forth.PValue, TwoSample.Test(y, x).PValue);
        }
    }

    [Fact]
    public void Its_p_value_is_that_of_the_definition_over_every_permutation()
    {
        Dictionary<string, double> signed = new()
        {
            ["Shift"] = 0.15,
            ["Mean"] = 0.15,
            ["Variance"] = 0.1,
            ["Spread"] = 0.05,
            ["Skew"] = 0.05,
            ["Kurtosis"] = 0.03,
        };
        Dictionary<string, double> plain = new()
        {
            ["Smooth"] = 0.07,
            ["Local"] = 0.06,
            ["LowExcess"] = 0.08,
            ["LowDeficit"] = 0.08,
            ["HighExcess"] = 0.08,
            ["HighDeficit"] = 0.08,
            ["Fine"] = 0.02,
        };
        double[] pool = [1, 2, 2, 3, 5, 8, 9, 9, 12, 20];
        OmnibusResult[] rows =
        [
            .. from mask in Enumerable.Range(0, 1 << pool.Length)
            where int.PopCount(mask) == 4
            select TwoSample
                .Test(pool.Where((_, i) => (mask >> i & 1) == 1), pool.Where((_, i) => (mask >> i & 1) == 0))
                .Omnibus!,
        ];

        var evidence = new double[rows.Length];
        void Add(string name, double sign, double weight)
        {
            double[] column = Array.ConvertAll(rows, row => sign * row.Components[name]);
            Func<double, double>? surprisal = NaiveEvidence.Surprisal(column);
            for (int i = 0; i < rows.Length && surprisal is not null; i++)
                evidence[i] += weight * Math.Exp(surprisal(column[i]));
        }
        foreach ((string name, double weight) in signed)
        {
            Add(name, 1, weight / 2);
            Add(name, -1, weight / 2);
        }
        foreach ((string name, double weight) in plain)
            Add(name, 1, weight);
        Assert.Equal(
            evidence.Select(own => evidence.Count(other => other >= own * (1 - 1e-9)) / 210.0),
            rows.Select(row => row.PValue)
        );
    }

    [Fact]
    public void It_gives_the_verdict_unless_the_caller_chooses()
    {
        double[] x = Normals(new Random(1), 50);
        GoodnessOfFitResult plain = GoodnessOfFit.Test(x, Laws.Normal());
        Assert.Equal((VerdictSource.Omnibus, plain.Omnibus!.PValue), (plain.Verdict, plain.PValue));

        GoodnessOfFitOptions[] choices =
        [
            new() { Methods = ["KS"] },
            new() { Combine = ["recommended"] },
            new() { Statistics = [Statistic.GoodnessOfFit("top", (values, law) => law.Cdf(values[^1]))] },
        ];
        foreach (GoodnessOfFitResult chosen in choices.Select(options => GoodnessOfFit.Test(x, Laws.Normal(), options)))
        {
            Assert.Equal((VerdictSource.Combined, chosen.Combined.PValue), (chosen.Verdict, chosen.PValue));
            Assert.Equal(plain.PValue, chosen.Omnibus!.PValue);
        }
        Assert.Equal(plain.Combined.PValue, GoodnessOfFit.Test(x, Laws.Normal(), choices[1]).PValue);
        Assert.Null(GoodnessOfFit.Test(Sample.Of(x, x.Select(Math.Abs)), Laws.Normal(0, 1)).Omnibus);
        Assert.Equal(VerdictSource.Combined, GoodnessOfFit.Test(Sample.Categories(["a", "b"], [5, 9]), Laws.Uniform()).Verdict);
    }

    [Fact]
    public void On_the_large_sample_route_it_sees_what_only_the_tails_show()
    {
        var random = new Random(1);
        double[] x = Normals(random, 200_000);
        GoodnessOfFitResult one = GoodnessOfFit.Test(
            [.. x, 8],
            Laws.Normal(0, 1),
            new() { PValues = PValueMode.Asymptotic, Replicates = 499 }
        );
        Assert.Equal(("outlier", 8.0, 0.002), (one.Findings[0].Kind, one.Findings[0].From, one.PValue));

        TwoSampleResult two = TwoSample.Test(
            x,
            [.. Normals(random, 200_000), .. Normals(random, 25, 9)],
            new() { PValues = PValueMode.Asymptotic, Replicates = 499 }
        );
        Assert.Equal(("outlier", 0.002), (two.Findings[0].Kind, two.PValue));
    }

    private static GoodnessOfFitOptions Fit(Random r) =>
        new()
        {
            Replicates = 99,
            Threads = 1,
            Seed = r.Next(),
        };

    private static TwoSampleOptions Pair(Random r) =>
        new()
        {
            Replicates = 99,
            Threads = 1,
            Seed = r.Next(),
        };
}

using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Each kind of test on many data sets: it rejects a true null 5% of the time, and detects a false one.</summary>
public class RejectionRateTests
{
    private const int Runs = 1500;

    private static readonly double[] Edges =
    [
        double.NegativeInfinity,
        -1.5,
        -1,
        -0.5,
        -0.2,
        0,
        0.3,
        0.7,
        1,
        1.6,
        double.PositiveInfinity,
    ];
    private static readonly Statistic Skew = Statistic.GoodnessOfFit("skew", (x, law) =>
        Math.Abs(x.Sum(v => Math.Pow(v - law.Quantile(0.5), 3))) / Math.Pow(law.Parameters["sd"], 3)
    );

    // Each mode draws data whose null hypothesis is true when d is 0, and clearly false when d is 1.
    private static readonly Dictionary<string, Func<Random, int, double, TestResult>> Modes = new()
    {
        ["specified normal"] = (r, n, d) => GoodnessOfFit.Test(Normals(r, n, d / 2), Laws.Normal(0, 1), Fit(r)),
        ["estimated normal"] = (r, n, d) => GoodnessOfFit.Test(Skewed(r, n, d).Select(v => 7 + 3 * v), Laws.Normal(), Fit(r)),
        ["partly estimated normal"] = (r, n, d) => GoodnessOfFit.Test(Normals(r, n, d, 2), Laws.Normal(mean: 0), Fit(r)),
        ["estimated exponential"] = (r, n, d) =>
            GoodnessOfFit.Test(Many(n, () => Exponential(r) + d * Exponential(r)), Laws.Exponential(), Fit(r)),
        ["estimated gamma"] = (r, n, d) =>
            GoodnessOfFit.Test(Many(n, () => d == 0 ? Exponential(r) + Exponential(r) : r.NextDouble()), Laws.Gamma(), Fit(r)),
        ["estimated weibull"] = (r, n, d) =>
            GoodnessOfFit.Test(Many(n, () => Math.Sqrt(Exponential(r)) + d), Laws.Weibull(), Fit(r)),
        ["estimated uniform"] = (r, n, d) =>
            GoodnessOfFit.Test(Many(n, () => r.NextDouble() + d * r.NextDouble()), Laws.Uniform(), Fit(r)),
        ["minimum chi-square"] = (r, n, d) =>
            GoodnessOfFit.Test(
                Histogram(Skewed(r, n, d)),
                Laws.Normal(mean: 0),
                Fit(r) with
                {
                    Estimator = Estimator.MinimumChiSquare,
                    Methods = ["recommended"],
                }
            ),
        ["own statistic"] = (r, n, d) =>
            GoodnessOfFit.Test(Skewed(r, n, d), Laws.Normal(), Fit(r) with { Methods = ["KS"], Statistics = [Skew] }),
        ["random size"] = (r, n, d) =>
            GoodnessOfFit.Test(Normals(r, (int)Poisson(r, n * (1 + d))), Laws.Normal(), Fit(r) with { Rate = n }),
        ["specified poisson"] = (r, n, d) => GoodnessOfFit.Test(Many(n, () => Poisson(r, 4 + d)), Laws.Poisson(4), Fit(r)),
        ["estimated poisson"] = (r, n, d) =>
            GoodnessOfFit.Test(Many(n, () => Poisson(r, d == 0 ? 4 : 8 * r.NextDouble())), Laws.Poisson(), Fit(r)),
        ["histogram"] = (r, n, d) => GoodnessOfFit.Test(Histogram(Skewed(r, n, d)), Laws.Normal(), Fit(r)),
        ["histogram of random size"] = (r, n, d) =>
            GoodnessOfFit.Test(Histogram(Normals(r, (int)Poisson(r, n * (1 + d)))), Laws.Normal(0, 1), Fit(r) with { Rate = n }),
        ["bins"] = (r, n, d) => GoodnessOfFit.Test(Skewed(r, n, d), Laws.Normal(), Fit(r) with { Bins = 15 }),
        ["rounded"] = (r, n, d) =>
            GoodnessOfFit.Test(
                Skewed(r, n, d).Select(v => Math.Round(2 * v + 0.3)),
                Laws.Normal(),
                Fit(r) with
                {
                    Resolution = 1,
                }
            ),
        ["categories"] = (r, n, d) => GoodnessOfFit.Test(Labels(r, n, d), Laws.Uniform(), Fit(r)),
        ["weighted"] = (r, n, d) => GoodnessOfFit.Test(Weighted(r, n, d / 2), Laws.Normal(0, 1), Fit(r)),
        ["weighted and estimated"] = (r, n, d) =>
            GoodnessOfFit.Test(Weighted(r, n, d / 2), Laws.Normal(mean: 0), Fit(r) with { DrawnFrom = Laws.Normal(0, 2) }),
        ["sampler and weight function"] = (r, n, d) =>
            GoodnessOfFit.Test(
                Normals(r, n, 0, 2 - 1.3 * d),
                Laws.Normal(0, 1),
                Fit(r) with
                {
                    Sampler = s => 2 * Normal(s),
                    Weight = v => Math.Exp(-3 * v * v / 8),
                }
            ),
        ["weighted counts"] = (r, n, d) => GoodnessOfFit.Test(WeightedCounts(r, n, 3 + d), Laws.Poisson(3), Fit(r)),
        ["two samples"] = (r, n, d) => TwoSample.Test(Normals(r, n), Normals(r, 2 * n + 3, d / 2), Pair(r)),
        ["two tied samples"] = (r, n, d) =>
            TwoSample.Test(
                Normals(r, n).Select(v => Math.Round(v, 1)),
                Normals(r, n + 7, d / 2).Select(v => Math.Round(v, 1)),
                Pair(r)
            ),
        ["two histograms"] = (r, n, d) =>
            TwoSample.Test(Histogram(Normals(r, n)), Histogram(Normals(r, 4 * n + 1, d / 2)), Pair(r)),
        ["two sets of categories"] = (r, n, d) => TwoSample.Test(Labels(r, 2 * n, 0), Labels(r, n, d), Pair(r)),
        ["two weighted samples"] = (r, n, d) => TwoSample.Test(Weighted(r, n, d / 2), Sample.Of(Normals(r, 2 * n)), Pair(r)),
        ["two weighted counts"] = (r, n, d) => TwoSample.Test(WeightedCounts(r, n, 3), WeightedCounts(r, 2 * n, 3 + d), Pair(r)),
        ["null generator"] = (r, n, d) =>
            TwoSample.Test(
                Normals(r, n),
                Normals(r, n + 7, d / 2),
                Pair(r) with
                {
                    NullGenerator = s => (Sample.Of(Normals(s, n)), Sample.Of(Normals(s, n + 7))),
                }
            ),
        ["limiting laws"] = (r, n, d) =>
            TwoSample.Test(Normals(r, 10 * n), Normals(r, 9 * n, d / 4), Pair(r) with { PValues = PValueMode.Asymptotic }),
    };

    private static readonly string[] AlsoSmall =
    [
        "specified normal",
        "estimated normal",
        "partly estimated normal",
        "estimated exponential",
        "estimated gamma",
        "estimated weibull",
        "estimated uniform",
        "estimated poisson",
        "two samples",
    ];

    public static TheoryData<string> Names => [.. Modes.Keys];

    public static IEnumerable<object[]> NamesAndSizes =>
        [.. Modes.Keys.Select(name => new object[] { name, 200 }), .. AlsoSmall.Select(name => new object[] { name, 20 })];

    [Theory]
    [MemberData(nameof(NamesAndSizes))]
    [Trait("Category", "Slow")]
    public void A_true_null_is_rejected_five_percent_of_the_time(string mode, int n)
    {
        TestResult[] results = Repeat(mode, n, 0, Runs);
        double most = 0.05 + 4 * Math.Sqrt(0.05 * 0.95 / Runs);
        foreach (
            MethodResult first in results[0]
                .Methods.Where(method => method.Source is PValueSource.Simulation or PValueSource.Asymptotic)
        )
        {
            double rate = results.Count(result => result[first.Name].PValue <= 0.05) / (double)Runs;
            // KS and Kuiper take few values on small or discrete samples, so their exact level is below the nominal one.
            if (
                first.Name is "KS" or "Kuiper"
                && (results[0] is TwoSampleResult || results[0].Battery.Kind != DataKind.Continuous)
            )
                Assert.InRange(rate, 0.015, most);
            else
                Share(0.05, rate, Runs, first.Name);
        }
        // Bonferroni's bound may fall short of the level.
        double combined = results.Count(result => result.Combined.PValue <= 0.05) / (double)Runs;
        Assert.InRange(combined, results[0].Combined.Source == PValueSource.Asymptotic ? 0.015 : 0.1 - most, most);
        if (results[0].Omnibus is not null)
            Share(0.05, results.Count(result => result.Omnibus!.PValue <= 0.05) / (double)Runs, Runs, "Omnibus");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_false_null_is_detected(string mode) =>
        Assert.InRange(Repeat(mode, 400, 1, 20).Count(result => result.Rejects), 18, 20);

    [Fact]
    public void Chosen_methods_allow_for_rounding()
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(
            Normals(new Random(1), 500).Select(v => Math.Round(2 * v) / 2),
            Laws.Normal(),
            new() { Methods = ["recommended"] }
        );
        Assert.False(result.Rejects);
        Assert.Equal(0.5, result.Resolution);
    }

    [Fact]
    public void Counts_of_a_trillion_keep_their_level_and_show_a_tiny_difference()
    {
        // Normal noise is exact to 1e-6 at this size. Taking out its mean fixes the total.
        Sample Draw(Random r, double tilt) =>
            Normals(r, 8) is var z
                ? Sample.Counted(
                    Enumerable.Range(1, 8),
                    z.Select((v, i) => Math.Round(1.25e11 * (1 + tilt * (i - 3.5)) + Math.Sqrt(1.25e11) * (v - z.Average())))
                )
                : null!;
        foreach (
            Func<Random, double, TestResult> test in new Func<Random, double, TestResult>[]
            {
                (r, tilt) => GoodnessOfFit.Test(Draw(r, tilt), Laws.DiscreteUniform(1, 8), Fit(r)),
                (r, tilt) => TwoSample.Test(Draw(r, 0), Draw(r, tilt), Pair(r)),
            }
        )
        {
            var random = new Random(1);
            TestResult[] results = [.. Enumerable.Range(0, Runs).Select(_ => test(random, 0))];
            Assert.All(results[0].Methods, method =>
                Share(0.05, results.Count(result => result[method.Name].PValue <= 0.05) / (double)Runs, Runs, method.Name)
            );
            Assert.True(test(random, 1e-5).Rejects);
        }
    }

    private static TestResult[] Repeat(string mode, int n, double d, int runs) =>
        Seeded(runs, random => Modes[mode](random, n, d));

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

    private static double[] Skewed(Random r, int n, double d) => Many(n, () => d == 0 ? Normal(r) : Exponential(r) - 1);

    private static Sample Histogram(double[] x) =>
        Sample.Histogram(Edges, Edges.Zip(Edges[1..], (a, b) => x.Count(v => v > a && v <= b)));

    private static Sample Labels(Random r, int n, double d) =>
        Sample.Categories(Many(n, () => r.NextDouble() < d / 4 ? 0 : r.Next(6)).Select(k => $"kind {k}"));

    // Draws from normal(0, 2), weighted to represent normal(mean, 1).
    private static Sample Weighted(Random r, int n, double mean) =>
        Normals(r, n, 0, 2) is var x ? Sample.Of(x, x.Select(v => Math.Exp(v * v / 8 - Math.Pow(v - mean, 2) / 2))) : null!;

    // Counts from poisson(4), weighted to represent poisson(mean).
    private static Sample WeightedCounts(Random r, int n, double mean)
    {
        KeyValuePair<double, int>[] tally = [.. Many(n, () => Poisson(r, 4)).CountBy(k => k)];
        return Sample.Counted(tally.Select(t => t.Key), tally.Select(t => t.Value), tally.Select(t => Math.Pow(mean / 4, t.Key)));
    }
}

namespace GofNotebooks.Tests;

public class PowerTests
{
    private static readonly Law Z = Laws.Normal(0, 1);

    private static readonly Dictionary<string, Func<double, Experiment>> Kinds = new()
    {
        ["continuous"] = a => Experiment.GoodnessOfFit(Z, Laws.Normal(a, 1), 200),
        ["location and scale estimated"] = a =>
            Experiment.GoodnessOfFit(Laws.Normal(), a == 0 ? Laws.Normal(3, 2) : Laws.Gamma(2, 1), 200),
        ["shape estimated"] = a => Experiment.GoodnessOfFit(Laws.Gamma(), a == 0 ? Laws.Gamma(3, 2) : Laws.Uniform(0, 1), 200),
        ["discrete"] = a =>
            Experiment.GoodnessOfFit(Laws.Poisson(), a == 0 ? Laws.Poisson(5) : Laws.NegativeBinomial(3, 0.4), 200),
        ["binned"] = a => Experiment.GoodnessOfFit(Laws.Normal(mean: 0), Laws.Normal(a, 1), 200).Binned(Power.Grid(-2, 2, 21)),
        ["function"] = a => Experiment.GoodnessOfFit(Z, (random, n) => Independent.Normals(random, n, a), 200),
        ["binned function"] = a =>
            Experiment.GoodnessOfFit(Z, (random, n) => Independent.Normals(random, n, a), 300).Binned(Power.Grid(-1, 2, 16)),
        ["weighted"] = a => Experiment.GoodnessOfFit(Z, Laws.Normal(a, 1), 400).DrawnFrom(Laws.Normal(0, 2)),
        ["weighted and estimated"] = a =>
            Experiment.GoodnessOfFit(Laws.Normal(mean: 0), Laws.Normal(a, 1), 400).DrawnFrom(Laws.Normal(0, 2)),
        ["two samples"] = a => Experiment.TwoSample(Z, Laws.Normal(a, 1), 200, 301),
        ["two discrete samples"] = a => Experiment.TwoSample(Laws.Poisson(9), Laws.Poisson(9 + 3 * a), 200, 301),
        ["two weighted samples"] = a => Experiment.TwoSample(Z, Laws.Normal(a, 1), 400).DrawnFrom(Laws.Normal(0, 2)),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Power_is_the_level_under_the_null_and_high_far_from_it(string kind)
    {
        PowerCurve curve = Power.Curve(Kinds[kind], [0, 0.5], new() { Runs = 4000 });
        Assert.All(["AD", "CvM", "Combined"], method =>
        {
            // Both the runs and the null sample add their error.
            Share(0.05, curve.Points[0].Power[method], 2000, method);
            Assert.InRange(curve.Points[1].Power[method], 0.95, 1);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Category", "Slow")]
    public void Warp_speed_power_is_that_of_repeated_full_tests(bool twoSamples)
    {
        const int Repeats = 1200;
        Law data = Laws.LogNormal(0, 0.8),
            other = Laws.LogNormal(0.3, 0.8);
        PowerPoint warp = Power
            .Of(
                twoSamples ? Experiment.TwoSample(data, other, 60) : Experiment.GoodnessOfFit(Laws.Gamma(), data, 60),
                new() { Runs = 20_000 }
            )
            .Points[0];
        TestResult[] full =
        [
            .. Enumerable
                .Range(0, Repeats)
                .AsParallel()
                .Select(
                    TestResult (i) =>
                        twoSamples
                            ? TwoSample.Test(
                                data.Sample(60, i),
                                other.Sample(60, Repeats + i),
                                new()
                                {
                                    Replicates = 199,
                                    Seed = i,
                                    Threads = 1,
                                }
                            )
                            : GoodnessOfFit.Test(
                                data.Sample(60, i),
                                Laws.Gamma(),
                                new()
                                {
                                    Replicates = 199,
                                    Seed = i,
                                    Threads = 1,
                                }
                            )
                ),
        ];
        static double PValue(TestResult test, string method) =>
            method switch
            {
                "Omnibus" => test.PValue,
                "Combined" => test.Combined.PValue,
                _ => test[method].PValue,
            };
        foreach (string method in new[] { "KS", "AD", "ZC", "Combined", "Omnibus" })
            Share(warp.Power[method], full.Count(test => PValue(test, method) <= 0.05) / (double)Repeats, Repeats, method);
    }

    [Fact]
    public void A_z_tests_power_and_sample_size_are_the_textbook_ones()
    {
        var options = new PowerOptions
        {
            Runs = 10_000,
            Methods = ["z"],
            Statistics = [Statistic.GoodnessOfFit("z", (x, _) => x.Average())],
        };
        PowerPoint point = Power.Of(Experiment.GoodnessOfFit(Z, Laws.Normal(0.2, 1), 100), options).Points[0];
        Close(Z.Cdf(2 - 1.644854), point.Power["z"], 4 * point.StandardError["z"], floor: 1);
        Close(
            Math.Pow((1.644854 + 0.841621) / 0.2, 2),
            Power.SampleSize(n => Experiment.GoodnessOfFit(Z, Laws.Normal(0.2, 1), n), 0.8, options).Sizes["z"]!.Value,
            0.05
        );
        Assert.Null(Power.SampleSize(n => Experiment.GoodnessOfFit(Z, Z, n), 0.8, new() { MaxSize = 40 }).Sizes["AD"]);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Standard_errors_match_the_scatter_between_seeds()
    {
        PowerPoint[] points =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(seed => Power.Of(Experiment.TwoSample(Z, Laws.Normal(0.4, 1), 50), new() { Seed = seed }).Points[0]),
        ];
        Assert.All(["AD", "ES-s", "Combined"], method =>
            Close(
                MathNet.Numerics.Statistics.Statistics.StandardDeviation(points.Select(p => p.Power[method])),
                points.Average(p => p.StandardError[method]),
                0.2,
                method
            )
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Curves_are_the_same_for_any_thread_count(string kind)
    {
        string Run(int threads) =>
            Power
                .Curve(
                    Kinds[kind],
                    [0, 0.1],
                    new()
                    {
                        Runs = 200,
                        Replicates = 300,
                        Threads = threads,
                    }
                )
                .ToString();
        Assert.Equal(Run(1), Run(5));
    }

    [Fact]
    public void A_time_limit_returns_what_is_finished()
    {
        PowerCurve curve = Power.Curve(
            Kinds["two samples"],
            Power.Grid(0, 1, 1000),
            new() { Runs = 100_000, TimeLimit = TimeSpan.FromMilliseconds(200) }
        );
        Assert.True(curve.IsPartial);
        Assert.InRange(curve.Points.Count, 1, 999);
        Assert.StartsWith("Partial result", curve.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Impossible_experiments_are_refused_before_any_work()
    {
        Refused(() => Power.Curve(a => Experiment.GoodnessOfFit(Z, Laws.Normal(0, a), 50), [1, 0]), "At a = 0", "sd must be");
        Refused(() => Experiment.GoodnessOfFit(Z, Laws.Normal(), 50), "every parameter");
        Refused(() => Power.Of(Experiment.GoodnessOfFit(Laws.Poisson(), Z, 50)), "discrete");
        Refused(() => Power.Of(Experiment.GoodnessOfFit(Laws.Gamma(), Z, 50)), "could be fitted");
        Refused(() => Power.Of(Experiment.GoodnessOfFit(Z, (_, _) => [1], 50)), "asked for 50 values");
        Refused(() => Power.SampleSize(n => Experiment.TwoSample(Z, Z, n), 80), "target must lie between Alpha");
    }
}

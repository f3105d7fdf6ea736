using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Findings on data in which one departure was planted.</summary>
public class FindingTests
{
    private const int Runs = 100;

    private static readonly Dictionary<string, Planted> Plants = new()
    {
        ["shift"] = new("shift", r => Fit(r, Normals(r, 100, 0.4), Laws.Normal(0, 1))),
        ["large shift"] = new("shift", r => Fit(r, Normals(r, 2000, 51, 2), Laws.Normal(50, 2))),
        ["wider"] = new("spread", r => Fit(r, Normals(r, 100, 0, 1.35), Laws.Normal(0, 1))),
        ["narrower"] = new("spread", r => Fit(r, Normals(r, 100, 0, 0.7), Laws.Normal(0, 1))),
        ["bump"] = new("bump", r => Fit(r, [.. Normals(r, 470), .. Normals(r, 30, 0.8, 0.04)], Laws.Normal(0, 1)), At: 0.8),
        ["bump, fitted"] = new(
            "bump",
            r => Fit(r, [.. Normals(r, 940, 50, 5), .. Normals(r, 60, 54, 0.25)], Laws.Normal()),
            At: 54
        ),
        ["bump on a slope"] = new(
            "bump",
            r => Fit(r, [.. Many(950, () => Exponential(r)), .. Normals(r, 50, 2, 0.05)], Laws.Exponential()),
            At: 2
        ),
        ["outlier"] = new("outlier", r => Fit(r, [.. Normals(r, 99), 6], Laws.Normal(0, 1)), At: 6),
        ["outlier, fitted"] = new("outlier", r => Fit(r, [.. Normals(r, 39, 50, 5), 95], Laws.Normal()), At: 95),
        ["outliers, fitted"] = new("outlier", r => Fit(r, [.. Normals(r, 197), -6, -7, -9], Laws.Normal()), At: -7),
        ["cut tail"] = new("cutTail", r => Fit(r, Cut(r, 300, 1.6), Laws.Normal(0, 1)), At: 2.2),
        ["cut tail, fitted"] = new("cutTail", r => Fit(r, Cut(r, 600, 1.6), Laws.Normal()), At: 2.2),
        ["skew, fitted"] = new("skew", r => Fit(r, Many(1000, () => Normal(r) is var z ? z + 0.08 * z * z : 0), Laws.Normal())),
        ["shifted counts"] = new("shift", r => Fit(r, Many(200, () => Poisson(r, 4.6)), Laws.Poisson(4))),
        ["overdispersed counts"] = new("spread", r => Fit(r, Many(300, () => Poisson(r, 20 + 3.5 * Normal(r))), Laws.Poisson())),
        ["wild count"] = new("outlier", r => Fit(r, [.. Many(200, () => Poisson(r, 3)), 17], Laws.Poisson()), At: 17),
        ["heaped digits"] = new("heaping", r =>
            Fit(r, Many(1000, () => r.NextDouble() < 0.15 ? 5 * r.Next(20) : r.Next(100)), Laws.DiscreteUniform(0, 99))
        ),
        ["heaped measurements"] = new("heaping", r => Fit(r, Many(500, () => Heaped(r, 0.3)), Laws.Normal())),
        ["two samples, shift"] = new("shift", r => Pair(r, Normals(r, 150, 10), Normals(r, 120, 10.5))),
        ["two samples, spread"] = new("spread", r => Pair(r, Normals(r, 150), Normals(r, 120, 0, 1.5))),
        ["two samples, bump"] = new(
            "bump",
            r => Pair(r, Normals(r, 500), [.. Normals(r, 450), .. Normals(r, 50, 0.5, 0.03)]),
            At: 0.5
        ),
        ["two samples, outliers"] = new(
            "outlier",
            r => Pair(r, Normals(r, 300), [.. Normals(r, 285), .. Normals(r, 15, 8)]),
            At: 8
        ),
        ["two samples, cut tail"] = new("cutTail", r => Pair(r, Normals(r, 400), Cut(r, 400, 1.4)), At: 1.9),
        ["two samples, heaping"] = new("heaping", r =>
            Pair(r, Many(800, () => Math.Round(Heaped(r, 0))), Many(800, () => Math.Round(Heaped(r, 0.4))))
        ),
    };

    public static TheoryData<string> Names => [.. Plants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Slow")]
    public void The_first_finding_is_what_was_planted_and_mostly_the_only_one(string name)
    {
        Planted planted = Plants[name];
        IReadOnlyList<Finding>[] found =
        [
            .. Seeded(Runs, planted.Test).Where(result => result.Rejects).AsParallel().Select(result => result.Findings),
        ];
        bool IsPlanted(Finding finding) =>
            finding.Kind == planted.Kind && (planted.At is not { } at || (finding.From <= at && at <= finding.To));
        string tally = string.Join("; ", found.CountBy(findings => string.Join('+', findings.Select(finding => finding.Kind))));

        Assert.True(found.Length >= Runs / 2, tally);
        Assert.True(found.Count(findings => IsPlanted(findings[0])) >= 0.85 * found.Length, tally);
        Assert.True(found.Count(findings => findings.Count > 1) <= 0.1 * found.Length, tally);
    }

    [Fact]
    public void Two_departures_give_two_findings()
    {
        TestResult[] results = Seeded(20, r => Fit(r, [.. Normals(r, 400, 0.4), -9], Laws.Normal(0, 1)));
        Assert.All(results, result =>
            Assert.Equal(["outlier", "shift"], result.Findings.Take(2).Select(finding => finding.Kind).Order())
        );
    }

    [Fact]
    public void A_range_holds_what_its_finding_says()
    {
        var random = new Random(1);
        int ranges = 0;
        for (int run = 0; run < 30; run++)
        {
            double[] x = [.. Cut(random, 300, 1 + random.NextDouble()), .. Normals(random, 40, Normal(random), 0.05)];
            double[] y = Normals(random, 250);
            static int In(double[] values, Finding finding) =>
                values.Count(value => value >= finding.From && value <= finding.To);
            foreach (
                Finding finding in Fit(random, x, Laws.Normal(0, 1))
                    .Findings.Where(finding => finding is { From: not null, Kind: not "outlier" })
            )
            {
                ranges++;
                Assert.Equal(In(x, finding), finding.Observed);
                double mass =
                    MathNet.Numerics.Distributions.Normal.CDF(0, 1, finding.To!.Value)
                    - MathNet.Numerics.Distributions.Normal.CDF(0, 1, finding.From!.Value);
                Assert.Equal(x.Length * mass, finding.Expected!.Value, 1e-5);
            }
            foreach (Finding finding in Pair(random, x, y).Findings.Where(finding => finding.From is not null))
            {
                ranges++;
                Assert.Equal(In(x, finding), finding.Observed);
                Assert.Equal((In(x, finding) + In(y, finding)) * 340.0 / 590, finding.Expected!.Value, 1e-9);
            }
        }
        Assert.InRange(ranges, 60, 180);
    }

    [Fact]
    public void There_are_findings_after_every_rejection_and_at_no_other_time()
    {
        TestResult Any(Random r)
        {
            int n = 3 + r.Next(40);
            GoodnessOfFitOptions fit = new()
            {
                Replicates = 99,
                Alpha = 0.4,
                Threads = 1,
                Seed = r.Next(),
            };
            TwoSampleOptions pair = new()
            {
                Replicates = 99,
                Alpha = 0.4,
                Threads = 1,
                Seed = r.Next(),
            };
            return r.Next(8) switch
            {
                0 => GoodnessOfFit.Test(Many(n, () => 1e9 + Exponential(r)), Laws.Normal(), fit),
                1 => GoodnessOfFit.Test(Many(n, () => 1e-9 * Exponential(r)), Laws.Uniform(), fit),
                2 => GoodnessOfFit.Test(Normals(r, n, 0.5, 0.4), Laws.Uniform(0, 1), fit),
                3 => GoodnessOfFit.Test(Many(n, () => r.Next(2)), Laws.Binomial(1, 0.4), fit),
                4 => GoodnessOfFit.Test(Many(n, () => Normal(r) / Normal(r)), Laws.Cauchy(0, 1), fit with { Rate = 20 }),
                5 => GoodnessOfFit.Test(Normals(r, n + 10), Laws.Logistic(), fit with { Bins = 6 }),
                6 => TwoSample.Test(Many(n, () => r.Next(3)), Many(5, () => r.Next(2)), pair),
                _ => TwoSample.Test(Normals(r, n), Normals(r, 2), pair),
            };
        }
        Assert.All(Seeded(600, Any), result =>
        {
            Assert.InRange(result.Findings.Count, result.Rejects ? 1 : 0, result.Rejects ? 3 : 0);
            Assert.DoesNotContain(result.Findings, finding => finding.Text.Contains("NaN", StringComparison.Ordinal));
        });
    }

    private static GoodnessOfFitResult Fit(Random r, double[] values, Law law) =>
        GoodnessOfFit.Test(
            values,
            law,
            new()
            {
                Replicates = 199,
                Threads = 1,
                Seed = r.Next(),
            }
        );

    private static TwoSampleResult Pair(Random r, double[] x, double[] y) =>
        TwoSample.Test(
            x,
            y,
            new()
            {
                Replicates = 99,
                Threads = 1,
                Seed = r.Next(),
            }
        );

    private static double[] Cut(Random r, int n, double at) => [.. Normals(r, 2 * n).Where(value => value < at).Take(n)];

    private static double Heaped(Random r, double share)
    {
        double value = 170 + 10 * Normal(r);
        return r.NextDouble() < share ? 5 * Math.Round(value / 5) : Math.Round(value, 1);
    }

    /// <summary>A finding about a range must cover <paramref name="At"/>.</summary>
    private sealed record Planted(string Kind, Func<Random, TestResult> Test, double? At = null);
}

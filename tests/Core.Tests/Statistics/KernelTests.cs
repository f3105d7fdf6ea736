namespace GofNotebooks.Tests;

/// <summary>Every fast statistic against its naive twin, at lengths that leave every vector remainder.</summary>
[Trait("Category", "Kernel")]
public class KernelTests
{
    private static readonly Gen<int> Lengths = Gen.OneOf(Gen.Int[5, 40], Gen.Int[41, 700]);

    [Theory]
    [InlineData("normal(0, 1)", "normal(0.2, 1.3)")]
    [InlineData("normal(0, 1)", "t(2)")]
    [InlineData("normal", "logistic(5, 2)")]
    [InlineData("uniform(0, 1)", "beta(1.2, 1)")]
    [InlineData("exponential", "weibull(1.2, 3)")]
    [InlineData("gamma", "lognormal(0, 0.5)")]
    [InlineData("weibull", "gamma(2, 1)")]
    [InlineData("beta", "beta(0.8, 3)")]
    [InlineData("t(4, ?, ?)", "laplace(0, 1)")]
    [InlineData("lognormal", "gamma(3, 1)")]
    [InlineData("mixture(0.8: normal(0, 1), 0.2: uniform(1, 2))", "normal(0.3, 1)")]
    public void One_continuous_sample(string law, string data) =>
        ForAll(
            Lengths,
            15,
            n =>
            {
                double[] x = Laws.Parse(data).Sample(n, n);
                GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Parse(law), new() { Replicates = 5, Threads = 1 });
                Naive.Matches(Naive.Continuous(x, result.Law, result.Estimated.Count), result);
            }
        );

    // Sums over half a million terms cancel to about 1, and keep fewer digits than short ones.
    [Theory]
    [InlineData("normal")]
    [InlineData("normal(0, 1)")]
    public void A_sample_of_several_blocks(string law)
    {
        double[] x = Independent.Normals(new Random(1), 2 * RankTables.Block + 13, 0.002, 1.003);
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Parse(law), new() { Replicates = 5, Threads = 1 });
        Naive.Matches(Naive.Continuous(x, result.Law, result.Estimated.Count), result, tolerance: 1e-6);
    }

    [Fact]
    public void One_histogram() =>
        ForAll(
            Gen.Int[0, 30].Array[3, 130].Where(counts => counts.Sum() > 2),
            100,
            counts =>
            {
                double[] edges =
                [
                    .. Enumerable.Range(0, counts.Length + 1).Select(i => Math.Pow((double)i / counts.Length, 1.3)),
                ];
                double[] p = [.. edges.Zip(edges[1..], (a, b) => b * b - a * a)],
                    middles = [.. edges.Zip(edges[1..], (a, b) => (a + b) / 2)];
                Naive.Matches(
                    Naive.Binned(middles, [.. counts.Select(c => (double)c)], p),
                    GoodnessOfFit.Test(Sample.Histogram(edges, counts), Laws.Beta(2, 1), new() { Replicates = 1 })
                );
            }
        );

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.01, false)]
    [InlineData(0.3, false)]
    [InlineData(2, false)]
    [InlineData(0.05, true)]
    [InlineData(2, true)]
    public void Two_samples_with_and_without_ties(double step, bool discrete) =>
        ForAll(
            Gen.OneOf(Gen.Int[1, 4], Lengths).Select(Lengths),
            25,
            sizes =>
            {
                var random = new Random(sizes.Item1);
                double[] Draw(int n, double sd) =>
                    [.. Independent.Normals(random, n, 0, sd).Select(v => step == 0 ? v : step * Math.Round(v / step))];
                double[] x = Draw(sizes.Item1, 1),
                    y = Draw(sizes.Item2, 1.4);
                Naive.Matches(Naive.Pair(x, y, discrete), TwoSample.Test(x, y, new() { Replicates = 1, Discrete = discrete }));
            }
        );

    [Fact]
    public void One_weighted_sample() =>
        ForAll(
            Gen.Int[1, 99].Select(Gen.Double[0.1, 5]).Array[2, 40],
            60,
            points =>
            {
                double total = points.Sum(p => p.Item2),
                    size = total * total / points.Sum(p => p.Item2 * p.Item2);
                double Edf(double u) => points.Where(p => p.Item1 / 100.0 <= u).Sum(p => p.Item2) / total;
                // The EDF is constant between hundredths, where Gauss's rule is exact to rounding.
                double Integral(Func<double, double> weight) =>
                    size
                    * Enumerable
                        .Range(0, 100)
                        .Sum(i =>
                            MathNet.Numerics.Integrate.GaussLegendre(
                                u => Math.Pow(Edf((i + 0.5) / 100) - u, 2) * weight(u),
                                i / 100.0,
                                (i + 1) / 100.0,
                                10
                            )
                        );
                double[] gaps = [.. points.Select(p => p.Item1 / 100.0).SelectMany(u => new[] { Edf(u) - u, Edf(u - 1e-9) - u })];
                Naive.Matches(
                    new()
                    {
                        ["KS"] = gaps.Max(Math.Abs),
                        ["Kuiper"] = gaps.Max() - gaps.Min(),
                        ["CvM"] = Integral(_ => 1),
                        ["AD"] = Integral(u => 1 / (u * (1 - u))),
                    },
                    GoodnessOfFit.Test(
                        Sample.Of(points.Select(p => p.Item1 / 100.0), points.Select(p => p.Item2)),
                        Laws.Uniform(0, 1),
                        new() { Replicates = 1 }
                    )
                );
            }
        );

    [Fact]
    public void Two_weighted_samples() =>
        ForAll(
            Gen.Select(Gen.Int[5, 30], Gen.Double[0.1, 5], Gen.Int[5, 30], Gen.Double[0.1, 5]).Array[2, 10],
            60,
            rows =>
            {
                double[] Normalised(IEnumerable<double> weights, IEnumerable<int> counts) =>
                    [.. weights.Select(w => w / weights.Zip(counts, (u, c) => u * c).Sum())];
                int[] ca = [.. rows.Select(r => r.Item1)],
                    cb = [.. rows.Select(r => r.Item3)],
                    classes = [.. Enumerable.Range(0, rows.Length)];
                double[] wa = Normalised(rows.Select(r => r.Item2), ca),
                    wb = Normalised(rows.Select(r => r.Item4), cb);
                double n = 1 / classes.Sum(j => ca[j] * wa[j] * wa[j]),
                    m = 1 / classes.Sum(j => cb[j] * wb[j] * wb[j]),
                    c = n * m / (n + m);
                double[] gap = [.. classes.Select(j => ca[j] * wa[j] - cb[j] * wb[j])],
                    h = [.. classes.Select(j => (n * ca[j] * wa[j] + m * cb[j] * wb[j]) / (n + m))];
                double[] d = [.. classes.Select(j => gap[..(j + 1)].Sum())];
                double chiSquare = c * classes.Sum(j => gap[j] * gap[j] / h[j]);
                Naive.Matches(
                    new()
                    {
                        ["KS"] = d.Max(Math.Abs),
                        ["Kuiper"] = d.Max() - d.Min(),
                        ["CvM"] = c * classes.Sum(j => h[j] * d[j] * d[j]),
                        ["AD"] = c * classes[..^1].Sum(j => h[j] * d[j] * d[j] / (h[..(j + 1)].Sum() * h[(j + 1)..].Sum())),
                        ["l"] = chiSquare,
                        ["s"] = chiSquare,
                    },
                    TwoSample.Test(
                        Sample.Counted(classes, ca, rows.Select(r => r.Item2)),
                        Sample.Counted(classes, cb, rows.Select(r => r.Item4)),
                        new() { Replicates = 1, MinimumExpected = 0 }
                    )
                );
            }
        );

    [Fact]
    public void Equal_weights_give_the_unweighted_statistics() =>
        ForAll(
            Lengths.Select(Lengths),
            30,
            sizes =>
            {
                double[] x = Laws.Normal(0, 1).Sample(sizes.Item1, 1),
                    y = Laws.T(4).Sample(sizes.Item2, 2);
                Dictionary<string, double> plain = Naive.Pair(x, y);
                Assert.All(
                    TwoSample.Test(Sample.Of(x, x.Select(_ => 0.3)), Sample.Of(y), new() { Replicates = 1 }).Methods,
                    method => Close(plain[method.Name], method.Statistic, 1e-10, method.Name)
                );
            }
        );

    [Fact]
    public void Merging_follows_the_rule_even_among_equals() =>
        ForAll(
            Gen.Int[0, 9].Array[1, 80].Select(Gen.Int[2, 60]),
            500,
            example =>
            {
                (int[] sizes, int most) = example;
                var merger = new ClassMerger();
                merger.Begin(sizes.Length);
                for (int i = 0; i < sizes.Length; i++)
                    merger.Add(i, sizes[i], i + 1);
                merger.Merge(5, most);
                Assert.Equal(
                    Naive.Merge([.. sizes.Select((size, i) => ((double)i, (double)size))], most),
                    merger.Observed.ToArray().Zip(merger.Sizes.ToArray())
                );
            }
        );

    [Fact]
    public void Replicates_are_scored_as_the_same_data_would_be_if_observed()
    {
        // A custom AD sees each replicate's values, so its simulated p-value must equal that of the built-in fast path.
        Statistic ad = Statistic.GoodnessOfFit("naive AD", (x, law) => Naive.Continuous(x, law, 0)["AD"]);
        foreach (Law law in new[] { Laws.Gamma(3, 1), Laws.Gamma() })
        {
            GoodnessOfFitResult result = GoodnessOfFit.Test(
                Laws.Gamma(3, 1).Sample(77, 2),
                law,
                new() { Statistics = [ad], Replicates = 60 }
            );
            Assert.All(result["AD"].Simulated, (value, i) => Close(result["naive AD"].Simulated[i], value, 1e-10));
        }
    }
}

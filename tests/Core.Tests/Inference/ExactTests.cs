namespace GofNotebooks.Tests;

public class ExactTests
{
    private static readonly Gen<double[]> Small = Gen.Int[0, 12].Select(i => i / 10.0).Array[1, 5];

    [Fact]
    public void Exact_p_values_are_those_of_enumeration() =>
        ForAll(
            Small.Select(Small),
            60,
            pair =>
            {
                (double[] x, double[] y) = pair;
                string[] methods = ["KS", "Kuiper", "CvM", "AD", "LR", "ZA", "ZK", "ZC", "Wassp1"];
                double[] Row(double[] a, double[] b) =>
                    Naive.Pair(a, b) is var all ? Array.ConvertAll(methods, method => all[method]) : [];
                double[][] rows = [.. Naive.Permutations(x, y).Select(p => Row(p.X, p.Y))];
                double[] observed = Row(x, y);

                TwoSampleResult result = TwoSample.Test(x, y, new() { Methods = methods });
                Assert.Equal((PValueSource.Exact, rows.Length), (result.Source, result.Replicates));
                Assert.All(
                    methods,
                    (method, c) =>
                        Assert.Equal((double)rows.Count(row => row[c] >= observed[c] - 1e-9) / rows.Length, result[method].PValue)
                );
                Assert.Equal(Naive.Combined(rows, observed), result.PValue);
            }
        );

    [Fact]
    public void Random_permutations_approach_the_exact_share()
    {
        double[] x = [1, 2, 2, 3, 5, 6, 8, 9, 9, 11],
            y = [2, 4, 7, 9, 10, 12, 12, 13, 15, 16];
        TwoSampleResult exact = TwoSample.Test(x, y, new() { Replicates = 200_000 }),
            sampled = TwoSample.Test(x, y, new() { Replicates = 50_000 });
        Assert.Equal((PValueSource.Exact, PValueSource.Simulation), (exact.Source, sampled.Source));
        Assert.All(exact.Methods, method => Share(method.PValue, sampled[method.Name].PValue, 50_000, method.Name));
    }

    [Fact]
    public void Counts_are_permuted_by_the_hypergeometric_law()
    {
        double Mass(int a) => Math.Exp(MathNet.Numerics.Distributions.Hypergeometric.PMFLn(1000, 420, 500, a));
        double exact = Enumerable.Range(0, 421).Where(a => Math.Abs(a - 210) >= 15).Sum(Mass);
        Share(
            exact,
            TwoSample
                .Test(Sample.Counted([0, 1], [225, 275]), Sample.Counted([0, 1], [195, 305]), new() { Replicates = 50_000 })["KS"]
                .PValue,
            50_000
        );
    }

    [Fact]
    public void The_combined_p_value_is_the_share_of_rows_with_as_small_a_smallest_p() =>
        ForAll(
            Gen.Int[0, 15].Select(i => (double)i).Array[3].Array[2, 60],
            200,
            rows =>
            {
                NullColumn[] columns =
                [
                    .. Enumerable.Range(0, 3).Select(c => new NullColumn(Array.ConvertAll(rows, row => row[c]), rows.Length)),
                ];
                Assert.Equal(Naive.Combined(rows, rows[0]), NullColumn.Combine(columns, rows[0]));
            }
        );
}

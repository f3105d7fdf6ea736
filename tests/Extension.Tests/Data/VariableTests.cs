using Microsoft.Data.Analysis;

namespace GofNotebooks.Tests;

public class VariableTests
{
    private static GoodnessOfFitResult Test(object data, string options = "--null normal(0,9)") =>
        (GoodnessOfFitResult)
            Run.WithVariables($"test --data data --replicates 20 {options}", ("data", data), ("w", new[] { 1, 2, 3 }));

    [Fact]
    public void Any_numeric_sequence_is_data()
    {
        object[] sequences =
        [
            new[] { 3.0, 1, 2 },
            new List<int> { 3, 1, 2 },
            new byte[] { 3, 1, 2 },
            new decimal?[] { 3, null, 1, 2 },
            new[] { 3f, float.NaN, 1, 2 },
            Enumerable.Range(1, 3).Select(i => (long)i),
            new HashSet<Half> { (Half)1, (Half)2, (Half)3 },
            new[] { "1", "2", "3" },
            MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense([3, 1, 2]),
            new Int32DataFrameColumn("n", new int?[] { 1, null, 2, 3 }),
            new[] { ("a", 1), ("b", 2), ("c", 3) },
        ];
        Assert.All(sequences, sequence => Assert.Equal([1, 2, 3], Test(sequence).Data.Values));
        Assert.Equal([0.1, 0.2], Test(new[] { 0.1f, 0.2f }).Data.Values);
        Assert.Equal("Skipped 1 missing value in data.", Test(sequences[3]).Notes[0]);
    }

    [Fact]
    public void A_DataFrame_is_a_table()
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("Group", ["a", "B ", "A", "b", null]),
            new DoubleDataFrameColumn("Mass", [4.0, 1, 3, 2, 9])
        );
        Assert.Equal([1, 2, 3, 4, 9], Test(frame).Data.Values);
        var pair = (TwoSampleResult)Run.WithVariables("twosample --data frame --column mass --by group", ("frame", frame));
        Assert.Equal([3, 4], pair.X.Values);
        Assert.Equal([1, 2], pair.Y.Values);
        Assert.Equal("Skipped 1 row with a missing value in Group.", pair.Notes[0]);
    }

    [Fact]
    public void A_dictionary_is_values_or_labels_with_their_counts()
    {
        Assert.Equal(
            0.61,
            Test(
                new Dictionary<int, long>
                {
                    [2] = 22,
                    [0] = 109,
                    [1] = 65,
                    [3] = 3,
                    [4] = 1,
                },
                "--null poisson"
            ).Parameters["mean"],
            12
        );
        Assert.Equal(
            4,
            Test(new Dictionary<string, int> { ["heads"] = 60, ["tails"] = 40 }, "--null uniform")["l-P"].Statistic,
            10
        );
    }

    [Fact]
    public void Data_is_enumerated_once_and_never_changed()
    {
        double[] data = [3, 1, 2];
        int passes = 0;
        Assert.Equal(36.0 / 14, Test(data, "--null normal(0,9) --weights w").Data.EffectiveSize, 12);
        Test(data.Select(value => value + 0 * passes++));
        Assert.Equal([3, 1, 2], data);
        Assert.Equal(3, passes);
    }

    [Fact]
    public void Unusable_variables_are_named()
    {
        Refused(() => Test(7), "'data'", "not a sequence");
        Refused(() => Test(Array.Empty<double>()), "no values");
        Refused(() => Test(new[] { 1, double.PositiveInfinity }), "index 1", "Infinity");
        Refused(() => Test(new[] { 1.0, 2 }, "--null normal(0,9) --weights w"), "lengths differ", "2 values");
        Refused(
            () => Run.WithVariables("test --data hieghts --null normal", ("heights", new[] { 1.0 })),
            "Did you mean 'heights'"
        );
    }
}

using System.Text.Json;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>How a column of null rows turns a score into evidence.</summary>
public class EvidenceTests
{
    private static readonly Dictionary<string, Func<Random, double>> Columns = new()
    {
        ["normal"] = Normal,
        ["heavy tails"] = r => Normal(r) / Normal(r),
        ["mostly zero"] = r => Math.Max(0, Normal(r) - 1.5),
        ["two values"] = r => r.Next(2),
        ["ties that rounding has split"] = r => Poisson(r, 2) + 1e-15 * r.Next(4),
        ["some infinite"] = r => Normal(r) / r.Next(10),
        ["all infinite"] = _ => double.PositiveInfinity,
        ["constant but for rounding"] = r => 3 + 1e-15 * r.Next(4),
    };

    public static TheoryData<string> Names => [.. Columns.Keys];

    [Fact]
    public void It_is_that_of_an_independent_implementation()
    {
        JsonElement cases = Reference("surprisal.json");
        Assert.Equal(3, cases.GetArrayLength());
        foreach (JsonElement known in cases.EnumerateArray())
        {
            double[] Numbers(string name) => known.GetProperty(name).Deserialize<double[]>()!;
            Evidence evidence = Fit(Numbers("column"), isSigned: false);
            foreach ((double x, double y) in Numbers("x").Zip(Numbers("y")))
                Assert.Equal(y, Math.Log(evidence.Of([x])), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_follows_its_definition_in_both_directions_at_any_length(string name)
    {
        var random = new Random(1);
        foreach (int length in (int[])[1, 2, 3, 4, 7, 8, 9, 20, 64, 65, 200, 1024, 5001])
        {
            double[] column = Many(length, () => Columns[name](random));
            Func<double, double>? up = NaiveEvidence.Surprisal(column);
            Func<double, double>? down = NaiveEvidence.Surprisal(column.Select(x => -x));
            double[] scores = [.. column, .. Normals(random, 20, 0, 10), 1e300, double.PositiveInfinity, double.NegativeInfinity];

            double[] evidence = Fit(column, isSigned: true).Of(Table(scores));

            foreach ((double x, double actual) in scores.Zip(evidence))
                Close(up is null ? 0 : (Math.Exp(up(x)) + Math.Exp(down!(-x))) / 2, actual, 1e-10, $"{x} among {length}");
        }
    }

    [Fact]
    public void A_score_too_large_to_square_counts_as_infinite()
    {
        double[] column = Normals(new Random(1), 99);
        Assert.Equal(600, Math.Log(Fit([.. column, 1e200], isSigned: false).Of([1e200])), 1e-9);
    }

    private static Evidence Fit(double[] column, bool isSigned) => Evidence.Fit(Table(column), [new(1, isSigned, 1e-6)]);

    private static ScoreTable Table(double[] column)
    {
        var table = new ScoreTable(1, column.Length);
        foreach (double score in column)
            table.Append([score]);
        return table;
    }
}

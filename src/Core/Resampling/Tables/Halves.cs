using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>
/// Finds the simulation error of anything that is computed from a table. What a random half of the rows gives varies about what
/// all of them give as much as that varies between seeds.
/// </summary>
internal static class Halves
{
    private const int Count = 32;

    /// <summary>A statistic's standard deviation over halves of a table's first rows. A half has room for one more.</summary>
    public static double Spread(ScoreTable table, int rows, Func<ScoreTable, double> statistic)
    {
        var half = new ScoreTable(table.Width, rows + 1);
        var indices = new int[rows];
        return Spread(random =>
        {
            half.Gather(table, Toss(indices, random));
            return statistic(half);
        });
    }

    /// <summary>The same for a statistic that draws its own half.</summary>
    public static double Spread(Func<RandomStream, double> statistic)
    {
        var random = new RandomStream();
        double[] values = [.. Enumerable.Range(0, Count).Select(_ => statistic(random))];
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (Count - 1));
    }

    // The rows for which a coin shows heads.
    [MethodImpl(Simd.Hot)]
    private static Span<int> Toss(Span<int> rows, RandomStream random)
    {
        int heads = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[heads] = row;
            heads += (int)(random.NextWord() >> 63);
        }
        return rows[..heads];
    }
}

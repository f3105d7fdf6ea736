using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>The distinct rows that a <see cref="Tally"/> kept for the combined p-value, and how often each came.</summary>
internal sealed class MarginalRows(Yardstick yardstick, double[][] rows, int[] times, int total)
{
    private readonly Window[] _windows = yardstick.Windows;

    // For each window, the rows from the largest score down.
    private readonly int[][] _orders =
    [
        .. yardstick.Windows.Select((_, w) => Enumerable.Range(0, rows.Length).OrderByDescending(i => rows[i][w]).ToArray()),
    ];

    /// <summary>The p-value of <see cref="NullColumn.Combine"/>, given the data's best rank in any column.</summary>
    public double Combine(int best) => Combine(best, times, total);

    /// <summary>The same for a random half of all rows, kept or not.</summary>
    public double CombineHalf(RandomStream random)
    {
        int Half(int count) => (int)CountDraws.Binomial(random, count, 0.5);
        int[] half = Array.ConvertAll(times, Half);
        int best = Enumerable.Range(0, _windows.Length).Min(w => CountAtLeast(w, yardstick.Floors[_windows[w].Column], half));
        return Combine(best, half, half.Sum() + Half(total - times.Sum()));
    }

    [MethodImpl(Simd.Hot)]
    private double Combine(int best, int[] counts, int all)
    {
        if (best >= all)
            return 1;
        var extreme = new bool[rows.Length];
        for (int w = 0; w < _windows.Length; w++)
        {
            double threshold = Math.Min(_windows[w].High, Threshold(w, best, counts));
            for (int i = 0; i < rows.Length; i++)
                extreme[i] |= NullColumn.Floor(rows[i][w], _windows[w].Scale) > threshold;
        }
        return (double)Math.Max(1, counts.Where((_, i) => extreme[i]).Sum()) / all;
    }

    // A score below its window is kept as −∞, so a floor down there gives too few. They are still more than the best rank.
    private int CountAtLeast(int window, double floor, int[] counts) => counts.Where((_, i) => rows[i][window] >= floor).Sum();

    // The score that has so many rows above it.
    private double Threshold(int window, int above, int[] counts)
    {
        foreach (int i in _orders[window])
        {
            above -= counts[i];
            if (above < 0)
                return rows[i][window];
        }
        return double.NegativeInfinity;
    }
}

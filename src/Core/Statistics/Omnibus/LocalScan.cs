using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The Local component: the average likelihood ratio of ranges of 2, 4, 8 and 16 of the 64 equal cells of the levels.</summary>
internal sealed class LocalScan(bool hasFractions = false)
{
    public const int Cells = 64;

    /// <summary>A level this little below an edge is on it, and so belongs to the cell above.</summary>
    public const double Slack = 1e-11;

    private static readonly double[] CellEdges = [.. Enumerable.Range(0, Cells + 1).Select(edge => (double)edge / Cells)];
    private static readonly int[] Widths = [2, 4, 8, 16];
    private static readonly (int From, int To)[] Ranges = [.. Widths.SelectMany(RangesOf)];

    // A mean over the widths of the mean over each one's ranges.
    private static readonly double[] Weights = Array.ConvertAll(Ranges, range =>
        1.0 / Widths.Length / RangesOf(range.To - range.From).Count()
    );

    private readonly RangeSet _ranges = new(hasFractions);

    public static ReadOnlySpan<double> Edges => CellEdges;

    /// <summary>Takes the null mass below each of the 65 edges of the cells, and the mass above it.</summary>
    [MethodImpl(Simd.Hot)]
    public void SetMasses(ReadOnlySpan<double> below, ReadOnlySpan<double> above)
    {
        (int From, int To)[] ranges = Ranges;
        _ranges.Reset(ranges.Length);
        for (int i = 0; i < ranges.Length; i++)
        {
            (int from, int to) = ranges[i];
            double mass = below[from] < 0.5 ? below[to] - below[from] : above[from] - above[to];
            _ranges.SetMass(i, mass, below[from] + above[to]);
        }
    }

    /// <summary>From the count below each edge, in a sample of n. A second sample has the size m.</summary>
    [MethodImpl(Simd.Hot)]
    public double Of(ReadOnlySpan<double> below, double n, double m)
    {
        (int From, int To)[] ranges = Ranges;
        Span<double> counts = _ranges.Counts;
        for (int i = 0; i < ranges.Length; i++)
            counts[i] = below[ranges[i].To] - below[ranges[i].From];
        return RangeSet.LogSumExp(_ranges.Surprises(n, m), Weights);
    }

    private static IEnumerable<(int From, int To)> RangesOf(int width)
    {
        for (int from = 0; from + width <= Cells; from += Math.Max(1, width / 4))
            yield return (from, from + width);
    }
}

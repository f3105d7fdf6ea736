using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Ascending bins, closed on the right. They may leave gaps, and the end ones may be open.</summary>
internal sealed class Bins
{
    private readonly double[] _edges;
    private readonly int[] _upperEdge;

    /// <summary>Without <paramref name="middle"/>, a bin's value is its midpoint, and an open bin is as wide as its neighbour.</summary>
    public Bins(double[] lower, double[] upper, double[]? middle = null)
    {
        Limits.Check(lower.Length, 2, Limits.Classes, "The number of bins");
        Lower = lower;
        Upper = upper;
        _upperEdge = new int[lower.Length];
        List<double> edges = [];
        for (int i = 0; i < Count; i++)
        {
            if (!(lower[i] < upper[i]))
                throw new InputException(
                    $"The bin {Describe(i)} is empty or reversed: its lower end must be below its upper end."
                );
            // Edges computed twice over, as centre ± half a width, differ by rounding.
            if (i > 0 && Math.Abs(lower[i] - upper[i - 1]) < 1e-9 * Math.Min(Width(i), Width(i - 1)))
                lower[i] = upper[i - 1];
            if (i > 0 && lower[i] < upper[i - 1])
                throw new InputException($"The bins {Describe(i - 1)} and {Describe(i)} overlap.");
            if (i == 0 || lower[i] > upper[i - 1])
                edges.Add(lower[i]);
            _upperEdge[i] = edges.Count;
            edges.Add(upper[i]);
        }
        _edges = [.. edges];
        Middle = middle
            ??
            [
                .. Enumerable
                    .Range(0, Count)
                    .Select(i => double.IsFinite(lower[i]) ? lower[i] + Width(i) / 2 : upper[i] - Width(i) / 2),
            ];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Middle { get; }

    public int Count => Lower.Length;

    /// <summary>Set if these are cells of a grid, or runs of them, which reach far past the data. Chi-square treats them as a discrete law's values.</summary>
    public RoundingGrid? Grid { get; init; }

    public bool HasGaps => _edges.Length > Count + 1;

    public static Bins Between(double[] edges, double[]? middle = null) => new(edges[..^1], edges[1..], middle);

    public static double[] EqualEdges(double from, double to, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(i => i == count ? to : from + (to - from) * i / count)];

    /// <summary>Equal widths over a range. An open end bin takes the tail beyond it.</summary>
    public static Bins EqualWidth(double from, double to, int count, bool openBelow, bool openAbove)
    {
        Limits.Check(count, 2, Limits.Classes, Term.Bins);
        if (!(to > from))
            throw new InputException($"{Term.Bins}: the data has no spread to divide into bins.");
        double[] edges = EqualEdges(from, to, count);
        double[] middle = Between(edges).Middle;
        edges[0] = openBelow ? double.NegativeInfinity : from;
        edges[^1] = openAbove ? double.PositiveInfinity : to;
        return Between(edges, middle);
    }

    /// <summary>The bins with their inner edges moved to those of a grid's cells. A cell split between two bins would favour one.</summary>
    public Bins AlignedTo(RoundingGrid grid)
    {
        double[] inner = [.. Upper[..^1].Select(grid.NearestEdge).Where(edge => edge > Lower[0] && edge < Upper[^1]).Distinct()];
        return inner.Length == 0 ? this : Between([Lower[0], .. inner, Upper[^1]]);
    }

    /// <summary>A bin's width, or for an open bin its neighbour's.</summary>
    public double Width(int i)
    {
        int neighbour = i == 0 ? 1 : i - 1;
        if (double.IsFinite(Upper[i] - Lower[i]))
            return Upper[i] - Lower[i];
        if (double.IsFinite(Upper[neighbour] - Lower[neighbour]))
            return Upper[neighbour] - Lower[neighbour];
        return 1;
    }

    public string Describe(int i) => $"{Text.Exact(Lower[i])} to {Text.Exact(Upper[i])}";

    public bool SameAs(Bins other) => Lower.AsSpan().SequenceEqual(other.Lower) && Upper.AsSpan().SequenceEqual(other.Upper);

    /// <summary>The distinct ends of the bins, ascending.</summary>
    public ReadOnlySpan<double> Edges => _edges;

    /// <summary>The place of each bin's upper end among the <see cref="Edges"/>.</summary>
    public ReadOnlySpan<int> UpperEdges => _upperEdge;

    /// <summary>Replaces each ascending value by that of its bin. The end bins take what lies beyond them.</summary>
    [MethodImpl(Simd.Hot)]
    public void Snap(Span<double> values)
    {
        for (int bin = 0; bin < Count; bin++)
        {
            int inside =
                bin == Count - 1
                    ? values.Length
                    : Sorted.CountAtMost(values, Upper[bin] + 1e-9 * Math.Min(Width(bin), Width(bin + 1)));
            values[..inside].Fill(Middle[bin]);
            values = values[inside..];
        }
    }

    /// <summary>Snaps simulated values to bins that have no gaps, and gives those outside them all a count of 0.</summary>
    public void Condition(SampleBuffer sample)
    {
        Span<double> values = sample.Values;
        Span<double> counts = sample.AddCounts();
        counts.Clear();
        counts[Sorted.CountBelow(values, Lower[0])..Sorted.CountAtMost(values, Upper[^1])].Fill(1);
        Snap(values);
    }

    /// <summary>The sample as a histogram on these bins. Weighted values keep their own weights.</summary>
    public Sample Group(Sample sample)
    {
        double[] values = [.. sample.Values];
        Snap(values);
        if (sample.Weights is not null)
            return new Sample(values, sample.Counts, sample.Weights, this);
        var counts = new double[Count];
        new SampleView(values, sample.Counts).Tally(Middle, counts);
        return new Sample(Middle, counts, null, this);
    }
}

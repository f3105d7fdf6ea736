using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The Local component: the average likelihood ratio of ranges of 2, 4, 8 and 16 of the 64 equal cells of the levels.</summary>
internal sealed class LocalScan(bool hasFractions = false)
{
    public const int Cells = 64;

    private const int LargestTabulated = 20_000;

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

    // Each range's weighted likelihood ratio for every count, from its offset. Ranges of one width and mass share theirs.
    private readonly int[] _offsets = new int[Ranges.Length];
    private double[] _ratios = [];
    private (double N, double M) _tabulated;

    public static ReadOnlySpan<double> Edges => CellEdges;

    /// <summary>Takes the null mass below each of the 65 edges of the cells, and the mass above it.</summary>
    [MethodImpl(Simd.Hot)]
    public void SetMasses(ReadOnlySpan<double> below, ReadOnlySpan<double> above)
    {
        (int From, int To)[] ranges = Ranges;
        _tabulated = default;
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

    /// <summary>The same, faster over many samples of one size where the cells' masses are all but equal.</summary>
    [MethodImpl(Simd.Hot)]
    public double LookUp(ReadOnlySpan<double> below, double n, double m)
    {
        if (n > LargestTabulated)
            return Of(below, n, m);
        if (_tabulated != (n, m))
            Tabulate(n, m);
        Span<int> counts = stackalloc int[Cells + 1];
        for (int edge = 0; edge < counts.Length; edge++)
            counts[edge] = double.ConvertToIntegerNative<int>(below[edge]);
        (int From, int To)[] ranges = Ranges;
        double[] ratios = _ratios;
        int[] offsets = _offsets;
        double sum = 0;
        for (int i = 0; i < ranges.Length; i++)
            sum += ratios[offsets[i] + counts[ranges[i].To] - counts[ranges[i].From]];
        return double.IsFinite(sum) ? Math.Log(sum) : Of(below, n, m);
    }

    private static IEnumerable<(int From, int To)> RangesOf(int width)
    {
        for (int from = 0; from + width <= Cells; from += Math.Max(1, width / 4))
            yield return (from, from + width);
    }

    private void Tabulate(double n, double m)
    {
        int length = (int)n + 1;
        var everyCount = new RangeSet(hasFractions: true);
        Dictionary<(double Weight, double Expected), int> known = [];
        List<double> ratios = [];
        for (int i = 0; i < Ranges.Length; i++)
        {
            double mass = _ranges.Masses[i];
            (double, double) kind = (Weights[i], Math.Round(mass * (n + m), 6));
            if (known.TryAdd(kind, ratios.Count))
            {
                everyCount.Reset(length);
                for (int count = 0; count < length; count++)
                    everyCount.SetMass(count, mass, 1 - mass);
                Simd.Steps(-1, 1, everyCount.Counts);
                Span<double> surprises = everyCount.Surprises(n, m);
                Simd.Map(surprises, surprises, new ExpOf(Math.Log(Weights[i]), 1));
                ratios.AddRange(surprises);
            }
            _offsets[i] = known[kind];
        }
        _ratios = [.. ratios];
        _tabulated = (n, m);
    }
}

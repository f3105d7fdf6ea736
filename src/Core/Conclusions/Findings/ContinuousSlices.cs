using GofNotebooks.Distributions;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Slices of a continuous law, on round edges that no value of the data falls on.</summary>
internal static class ContinuousSlices
{
    private const int MostHeaps = 300;

    /// <summary>A law whose support ends at the data's extremes is cut no finer there than a value can tell.</summary>
    public static Slice[] Of(Sample data, Distribution law, bool fitsToExtremes)
    {
        double[] values = data.Values;
        double least = fitsToExtremes ? Math.Min(0.25, 2 / data.Size) : 0;
        double[] cuts =
        [
            .. Slice
                .Cuts.Where(cut => Math.Min(cut.P, cut.Q) >= least)
                .Select(law.Quantile)
                .Where(x => double.IsFinite(x) && x > law.Lower && x < law.Upper)
                .Distinct(),
        ];
        SortedSet<double> edges = [.. cuts.Select((_, i) => Readable(cuts, i, values))];
        if (values[0] < law.Lower)
            edges.Add(Math.BitDecrement(law.Lower));
        if (values[^1] > law.Upper)
            edges.Add(law.Upper);

        // A value that keeps recurring gets a slice to itself, as wide as the closest two values are apart.
        Dictionary<double, double> heaps = [];
        double half = LeastGap(values) / 2;
        foreach (double heap in Heaps(values).Where(_ => double.IsFinite(half)))
        {
            double lower = Text.Rounded(heap - half, 14);
            double upper = Text.Rounded(heap + half, 14);
            if (!(lower < heap && heap < upper))
                continue;
            edges.RemoveWhere(edge => Math.Abs(edge - heap) < 1.001 * half && !heaps.ContainsKey(edge));
            edges.UnionWith([lower, upper]);
            heaps[upper] = heap;
        }

        // The ends are finite, but so far out that nothing is expected beyond them.
        Tails far = Tails.FromLower(1e-6 / data.Size);
        double first = Math.Min(values[0], Math.Min(edges.Min, law.Quantile(far)));
        double last = Math.Max(values[^1], Math.Max(edges.Max, law.Quantile(far.Mirror())));
        double[] all =
        [
            Math.Min(first, Math.Max(law.Lower, edges.Min)),
            .. edges,
            Math.Max(last, Math.Min(law.Upper, edges.Max)),
        ];
        int[] upTo = [0, .. edges.Select(edge => Sorted.CountAtMost(values, edge)), values.Length];
        Slice Numbered(int j)
        {
            bool isHeap = j < edges.Count && heaps.ContainsKey(all[j + 1]);
            double value = isHeap ? heaps[all[j + 1]] : all[j] / 2 + all[j + 1] / 2;
            return new(all[j], all[j + 1], value, isHeap ? SliceKind.Exact : SliceKind.Interval)
            {
                Observed = upTo[j + 1] - upTo[j],
            };
        }
        return [.. Enumerable.Range(0, edges.Count + 1).Select(Numbered)];
    }

    private static double Readable(double[] cuts, int i, double[] values)
    {
        double below = i > 0 ? cuts[i] - cuts[i - 1] : double.PositiveInfinity;
        double above = i + 1 < cuts.Length ? cuts[i + 1] - cuts[i] : double.PositiveInfinity;
        double room = Math.Min(below, above) / 3;
        if (!double.IsFinite(room))
            return cuts[i];
        // Towards an end of the support the cuts close in on it, and the last must not pass it.
        double low = i > 0 ? cuts[i] - room : cuts[i];
        double high = i + 1 < cuts.Length ? cuts[i] + room : cuts[i];
        double edge = Slice.Between(low, high);
        int next = Sorted.CountAtMost(values, edge);
        if (next == 0 || values[next - 1] < edge)
            return edge;
        return Slice.Between(edge, next < values.Length ? Math.Min(high, values[next]) : high);
    }

    private static double LeastGap(double[] values)
    {
        double least = double.PositiveInfinity;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] > values[i - 1])
                least = Math.Min(least, values[i] - values[i - 1]);
        }
        return least;
    }

    private static IEnumerable<double> Heaps(double[] values)
    {
        List<(double Value, int Count)> runs = [];
        for (int i = 0; i + 2 < values.Length; i++)
        {
            if (values[i] != values[i + 2])
                continue;
            int end = Sorted.CountAtMost(values, values[i]);
            runs.Add((values[i], end - i));
            i = end - 1;
        }
        return runs.OrderByDescending(run => run.Count).Take(MostHeaps).Select(run => run.Value).Order();
    }
}

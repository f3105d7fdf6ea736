using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Statistics;

/// <summary>Two samples' chi-square classes under one rule. They depend only on the pool, so permutations share them.</summary>
internal sealed class PooledClasses(ClassRule rule, ChiSquareRules rules, DataKind kind)
{
    private readonly ClassMerger _classes = new();
    private double[] _cuts = [];
    private int[] _ends = [];

    /// <summary>For each class, the index just past its last pooled value.</summary>
    public ReadOnlySpan<int> Ends => _classes.Ends;

    public ReadOnlySpan<double> Sizes => _classes.Sizes;

    /// <summary><paramref name="upTo"/> is the running pooled count, or for weighted samples the effective one.</summary>
    [MethodImpl(Simd.Hot)]
    public void Form(Pool pool, ReadOnlySpan<double> upTo)
    {
        int most = kind == DataKind.Unordered && rule == ClassRule.Many ? pool.Count : rules.ClassesAsked(rule);
        Span<int> ends = rule switch
        {
            ClassRule.ManyEqualWidths or ClassRule.FewEqualWidths => EqualWidths(pool.Values[..^1], most),
            ClassRule.ManyEqualShares or ClassRule.FewEqualShares => EqualShares(upTo, most),
            _ => EachValue(pool.Count),
        };
        ends[^1] = pool.Count;

        _classes.Begin(ends.Length);
        int start = 0;
        foreach (int end in ends)
        {
            if (end > start)
                _classes.Add(0, upTo[end - 1] - (start > 0 ? upTo[start - 1] : 0), end);
            start = end;
        }
        _classes.Merge(rules.LeastExpected, most);
    }

    /// <summary>The statistic, given the first sample's running counts.</summary>
    [MethodImpl(Simd.Hot)]
    public double Statistic(Pool pool, ReadOnlySpan<double> first)
    {
        ReadOnlySpan<int> ends = Ends;
        ReadOnlySpan<double> sizes = Sizes;
        double sum = 0;
        double before = 0;
        for (int c = 0; c < ends.Length; c++)
        {
            // (a/s − s·b)² with s = √(n/m) is (a·N − n·t)²/(nm).
            double gap = (first[ends[c] - 1] - before) * pool.Total - pool.N * sizes[c];
            sum += gap * gap / sizes[c];
            before = first[ends[c] - 1];
        }
        return sum / (pool.N * pool.M);
    }

    /// <summary>
    /// For weighted samples, the squared rises of a process over the classes, each divided by the class's pooled size, as in
    /// Pearson's statistic. Dividing by the sum of squared weights would reject a true null most of the time wherever one
    /// sample has many light values and the other none.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double SquaredRises(ReadOnlySpan<double> process)
    {
        ReadOnlySpan<int> ends = Ends;
        ReadOnlySpan<double> sizes = Sizes;
        double sum = 0;
        double before = 0;
        for (int c = 0; c < ends.Length; c++)
        {
            double rise = process[ends[c] - 1] - before;
            sum += sizes[c] > 0 ? rise * rise / sizes[c] : 0;
            before = process[ends[c] - 1];
        }
        return sum;
    }

    [MethodImpl(Simd.Hot)]
    private Span<int> EqualWidths(ReadOnlySpan<double> values, int cells)
    {
        double width = (values[^1] - values[0]) / cells;
        Span<double> cuts = Buffers.Take(ref _cuts, cells - 1);
        for (int cell = 1; cell < cells; cell++)
            cuts[cell - 1] = values[0] + cell * width;
        Span<int> ends = Buffers.Take(ref _ends, cells);
        Sorted.CountAtMost(values, cuts, 1e-9 * width, ends);
        return ends;
    }

    // A class ends with the first value whose running count reaches its share.
    [MethodImpl(Simd.Hot)]
    private Span<int> EqualShares(ReadOnlySpan<double> upTo, int most)
    {
        int cells = (int)Math.Max(2, Math.Min(most, upTo[^1] / rules.LeastExpected + 1e-9));
        Span<double> cuts = Buffers.Take(ref _cuts, cells - 1);
        for (int cell = 1; cell < cells; cell++)
            cuts[cell - 1] = cell * upTo[^1] / cells * (1 - 1e-13);
        Span<int> ends = Buffers.Take(ref _ends, cells);
        Sorted.CountAtMost(upTo, cuts, 0, ends);
        foreach (ref int end in ends)
            end++;
        return ends;
    }

    [MethodImpl(Simd.Hot)]
    private Span<int> EachValue(int count)
    {
        Span<int> ends = Buffers.Take(ref _ends, count);
        for (int j = 0; j < count; j++)
            ends[j] = j + 1;
        return ends;
    }
}

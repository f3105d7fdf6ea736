namespace GofNotebooks.Statistics;

/// <summary>The two-sample chi-square statistics. Their classes depend only on the pool, so permutations share them.</summary>
internal sealed class PooledChiSquare(ChiSquareRules rules, DataKind kind)
{
    public const int Variants = 4;

    private readonly ClassMerger[] _classes = [new(), new(), new(), new()];
    private double[] _cuts = [];
    private int[] _ends = [];

    /// <summary>For each class of a variant, the index just past its last pooled value.</summary>
    public ReadOnlySpan<int> Ends(int variant) => _classes[variant].Ends;

    public ReadOnlySpan<double> Sizes(int variant) => _classes[variant].Sizes;

    /// <summary><paramref name="upTo"/> is the running pooled count, or for weighted samples the effective one.</summary>
    [MethodImpl(Simd.Hot)]
    public void Prepare(Pool pool, ReadOnlySpan<double> upTo, bool[] wanted)
    {
        for (int variant = 0; variant < Variants; variant++)
        {
            if (!wanted[Slot.FirstChiSquare + variant])
                continue;
            bool small = variant % 2 == 1;
            bool equalProbability = variant >= 2;
            int most =
                small ? rules.Small
                : kind == DataKind.Unordered ? pool.Count
                : rules.Large;
            int cells =
                kind != DataKind.Continuous ? pool.Count
                : equalProbability ? (int)Math.Max(2, Math.Min(most, upTo[^1] / rules.LeastExpected + 1e-9))
                : most;
            ReadOnlySpan<double> values = pool.Values[..^1];
            Span<int> ends = Buffers.Take(ref _ends, cells);
            if (kind == DataKind.Continuous)
            {
                // An equal-probability class ends with the first value whose running count reaches its share.
                double width = (values[^1] - values[0]) / cells;
                Span<double> cuts = Buffers.Take(ref _cuts, cells - 1);
                for (int cell = 1; cell < cells; cell++)
                    cuts[cell - 1] = equalProbability ? cell * upTo[^1] / cells * (1 - 1e-13) : values[0] + cell * width;
                Sorted.CountAtMost(equalProbability ? upTo : values, cuts, equalProbability ? 0 : 1e-9 * width, ends);
            }
            ClassMerger classes = _classes[variant];
            classes.Begin(cells);
            for (int cell = 0, start = 0; cell < cells; cell++)
            {
                int end =
                    cell == cells - 1 ? pool.Count
                    : kind != DataKind.Continuous ? cell + 1
                    : ends[cell] + (equalProbability ? 1 : 0);
                if (end > start)
                    classes.Add(0, upTo[end - 1] - (start > 0 ? upTo[start - 1] : 0), end);
                start = end;
            }
            classes.Merge(rules.LeastExpected, most);
        }
    }

    [MethodImpl(Simd.Hot)]
    public void Compute(Pool pool, ReadOnlySpan<double> first, Row row)
    {
        for (int variant = 0; variant < Variants; variant++)
        {
            if (!row.Wanted[Slot.FirstChiSquare + variant])
                continue;
            ReadOnlySpan<int> ends = Ends(variant);
            ReadOnlySpan<double> sizes = Sizes(variant);
            double sum = 0;
            double before = 0;
            for (int c = 0; c < ends.Length; c++)
            {
                // (a/s − s·b)² with s = √(n/m) is (a·N − n·t)²/(nm).
                double gap = (first[ends[c] - 1] - before) * pool.Total - pool.N * sizes[c];
                sum += gap * gap / sizes[c];
                before = first[ends[c] - 1];
            }
            row.SetChiSquare(Slot.FirstChiSquare + variant, sum / (pool.N * pool.M), ends.Length - 1);
        }
    }
}

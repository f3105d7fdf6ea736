namespace GofNotebooks.Statistics;

/// <summary>The two-sample chi-square statistics. Their classes depend only on the pool, so permutations share them.</summary>
internal sealed class PooledChiSquare(ChiSquareRules rules, DataKind kind)
{
    public const int Variants = 4;

    private readonly ClassMerger[] _classes = [new(), new(), new(), new()];

    /// <summary>For each class of a variant, the index just past its last pooled value.</summary>
    public ReadOnlySpan<int> Ends(int variant) => _classes[variant].Ends;

    [MethodImpl(Simd.Hot)]
    public void Prepare(Pool pool, bool[] wanted)
    {
        for (int variant = 0; variant < Variants; variant++)
        {
            if (!wanted[Slot.FirstChiSquare + variant])
                continue;
            bool small = variant % 2 == 1, equalProbability = variant >= 2;
            int most = small ? rules.Small : kind == DataKind.Unordered ? pool.Count : rules.Large;
            int cells = kind != DataKind.Continuous ? pool.Count
                : equalProbability ? (int)Math.Max(2, Math.Min(most, pool.Total / rules.LeastExpected))
                : most;
            ReadOnlySpan<double> values = pool.Values[..^1], upTo = pool.UpTo;
            double width = (values[^1] - values[0]) / cells;
            ClassMerger classes = _classes[variant];
            classes.Begin(cells);
            for (int cell = 1, start = 0; cell <= cells; cell++)
            {
                int end = kind != DataKind.Continuous ? cell
                    : cell == cells ? pool.Count
                    : equalProbability ? Sorted.CountBelow(upTo, Math.Ceiling(cell * pool.Total / cells)) + 1
                    : Sorted.CountAtMost(values, values[0] + cell * width + 1e-9 * width);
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
            ReadOnlySpan<double> sizes = _classes[variant].Sizes;
            double sum = 0, before = 0;
            for (int c = 0; c < ends.Length; c++)
            {
                // (a/s − s·b)² with s = √(n/m) is (a·N − n·t)²/(nm).
                double gap = (first[ends[c] - 1] - before) * pool.Total - pool.N * sizes[c];
                (sum, before) = (sum + gap * gap / sizes[c], first[ends[c] - 1]);
            }
            row.SetChiSquare(Slot.FirstChiSquare + variant, sum / (pool.N * pool.M), ends.Length - 1);
        }
    }
}

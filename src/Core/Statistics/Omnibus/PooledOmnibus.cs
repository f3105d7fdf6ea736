using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The omnibus components of two samples. Classes and ranges depend only on the pool, so permutations share them.</summary>
internal sealed class PooledOmnibus : ClassOmnibus
{
    private readonly TailScan _low = new();
    private readonly TailScan _high = new();

    // For each tail range, the number of classes below its inner end.
    private int[] _lowEnds = [];
    private int[] _highEnds = [];
    private double[] _beyond = [];
    private double _untiedTotal;

    /// <summary>Without ties all of this depends only on the pool's size, and is kept. With several groups the size varies.</summary>
    [MethodImpl(Simd.Hot)]
    public void Prepare(Pool pool, bool hasFixedSize = true)
    {
        RepeatsUntied = hasFixedSize && !pool.HasTies;
        double total = pool.Total;
        if (!pool.HasTies && total == _untiedTotal)
            return;
        _untiedTotal = pool.HasTies ? 0 : total;
        ReadOnlySpan<double> upTo = pool.UpTo;
        Span<double> beyond = Buffers.Take(ref _beyond, pool.Count);
        Simd.Map(upTo, beyond, new Affine(total, -1));
        SetClasses(pool.Ties[..^1], upTo, beyond, total);

        // One value says nothing of two samples, so the ranks start at 2. Mid ranks are halves, so a quarter is a safe margin.
        ReadOnlySpan<double> ranks = TailScan.Ranks(total)[1..];
        Span<int> lowEnds = Buffers.Take(ref _lowEnds, ranks.Length);
        Span<int> highEnds = Buffers.Take(ref _highEnds, ranks.Length);
        _low.Ranges.Reset(ranks.Length);
        _high.Ranges.Reset(ranks.Length);
        for (int i = 0; i < ranks.Length; i++)
        {
            lowEnds[i] = Sorted.CountAtMost(Levels, (ranks[i] - 0.25) / total);
            highEnds[i] = Sorted.CountAtMost(Levels, (total - ranks[i] + 0.25) / total);
            double low = CountIn(upTo, lowEnds[i]);
            double high = total - CountIn(upTo, highEnds[i]);
            _low.Ranges.SetMass(i, low / total, (total - low) / total);
            _high.Ranges.SetMass(i, high / total, (total - high) / total);
        }
    }

    /// <summary>Given the running counts of one sample of n, against the rest of the pool.</summary>
    [MethodImpl(Simd.Hot)]
    public void Compute(Pool pool, ReadOnlySpan<double> first, double n, OmnibusValues values)
    {
        double m = pool.Total - n;
        ComputeBody(first, n, m, values);
        for (int i = 0; i < _low.Ranges.Count; i++)
        {
            _low.Ranges.Counts[i] = CountIn(first, _lowEnds[i]);
            _high.Ranges.Counts[i] = n - CountIn(first, _highEnds[i]);
        }
        values.Low = _low.Of(n, m);
        values.High = _high.Of(n, m);
    }
}

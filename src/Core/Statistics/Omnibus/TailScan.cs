using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>One tail's components: the average likelihood ratio of the ranges out from its ranks, for an excess and a deficit.</summary>
internal sealed class TailScan(bool hasFractions = false)
{
    private static readonly double[] Powers = [.. Enumerable.Range(0, 110).Select(i => Math.Pow(2, i / 2.0))];

    // The first two powers both round to 1.
    private static readonly double[] AllRanks = Array.ConvertAll(Powers[1..], Math.Round);

    private double[] _excess = [];

    public RangeSet Ranges { get; } = new(hasFractions);

    /// <summary>The distinct values of round(2^(i/2)), while that power is at most a quarter of the size, or 2.</summary>
    public static ReadOnlySpan<double> Ranks(double size) =>
        AllRanks.AsSpan(0, Sorted.CountAtMost(Powers, Math.Max(2, size / 4)) - 1);

    /// <summary>From the ranges as they have been filled, in a sample of n. A second sample has the size m.</summary>
    [MethodImpl(Simd.Hot)]
    public TailSurprise Of(double n, double m)
    {
        Span<double> deficit = Ranges.Surprises(n, m);
        Span<double> excess = Buffers.Take(ref _excess, deficit.Length);
        for (int i = 0; i < deficit.Length; i += Simd.Width)
        {
            Vec surprise = Simd.Load(deficit, i);
            Vec count = Simd.Load(Ranges.Counts, i);
            Vec expected = Simd.Load(Ranges.Masses, i) * n;
            Simd.Store(surprise & Vec.GreaterThan(count, expected), excess, i);
            Simd.Store(surprise & Vec.LessThan(count, expected), deficit, i);
        }
        double logCount = Math.Log(deficit.Length);
        return new(RangeSet.LogSumExp(excess, []) - logCount, RangeSet.LogSumExp(deficit, []) - logCount);
    }
}

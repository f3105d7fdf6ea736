using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Methods.BuiltIn;

/// <summary>max(F̂ − F) + max(F − F̂).</summary>
internal static class Kuiper
{
    public static Method Method { get; } =
        new("Kuiper")
        {
            Description = "The largest gap above plus the largest below. Sees changes of spread, and bumps, that KS misses.",
            SuitsSparseRanks = true,
            Continuous = data => data.Sums.Above + data.Sums.Below,
            Counted = data => data.Gaps.Range,
            Weighted = data => data.Gaps.Range,
            Pair = data => data.Gaps.Range,
            WeightedPair = data => data.Gaps.Range,
            LimitLaw = kuiper => LimitLaws.Kuiper(Math.Sqrt(kuiper.Size) * kuiper.Value),
        };
}

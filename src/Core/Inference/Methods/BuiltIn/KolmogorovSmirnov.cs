using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Methods.BuiltIn;

/// <summary>max |F̂ − F|.</summary>
internal static class KolmogorovSmirnov
{
    public static Method Method { get; } =
        new("KS")
        {
            Description =
                "Kolmogorov–Smirnov: the largest gap between the distribution functions. Best at shifts near the middle; weak in the tails.",
            SuitsSparseRanks = true,
            Continuous = data => Math.Max(data.Sums.Above, data.Sums.Below),
            Counted = data => data.Gaps.Largest,
            Weighted = data => data.Gaps.Largest,
            Censored = data => data.Gaps.Largest,
            Pair = data => data.Gaps.Largest,
            WeightedPair = data => data.Gaps.Largest,
            LimitLaw = ks => LimitLaws.Kolmogorov(Math.Sqrt(ks.Size) * ks.Value),
        };
}

using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>max |F̂ − F|.</summary>
internal static class KolmogorovSmirnov
{
    public static Method Method { get; } =
        new("KS")
        {
            Description =
                "Kolmogorov–Smirnov: the largest gap between the distribution functions. Best at shifts near the middle; weak in the tails.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => Math.Max(data.Sums.Above, data.Sums.Below)),
                Formula.On<GapData>(data => data.Gaps.Largest),
            ],
            LimitLaw = ks => LimitLaws.Kolmogorov(Math.Sqrt(ks.Size) * ks.Value),
        };
}

using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>max(F̂ − F) + max(F − F̂).</summary>
internal static class Kuiper
{
    public static Method Method { get; } =
        new("Kuiper")
        {
            Source = "Kuiper (1960), Indagationes Mathematicae 22, 38–47",
            Description = "The largest gap above plus the largest below. Sees changes of spread, and bumps, that KS misses.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => data.Sums.Above + data.Sums.Below),
                Formula.On<CountedData>(data => data.Gaps.Range),
                Formula.On<WeightedData>(data => data.Gaps.Range),
                Formula.On<PairData>(data => data.Gaps.Range),
                Formula.On<WeightedPairData>(data => data.Gaps.Range),
            ],
            LimitLaw = kuiper => LimitLaws.Kuiper(Math.Sqrt(kuiper.Size) * kuiper.Value),
        };
}

using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The likelihood ratios of the EDF at each value, summed with the weights of AD.</summary>
internal static class ZhangA
{
    public static Method Method { get; } =
        new("ZA")
        {
            Title = "Zhang's ZA",
            Source = "Zhang (2002), Journal of the Royal Statistical Society B 64, 281–294",
            Description = "Zhang's likelihood-ratio form of AD. Very sensitive to the tails and to outliers.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data =>
                    Measure.Plus(data.Sums.WeightedDivergence / data.Size, -data.Ranks.WeightedEntropySum / data.Size)),
                Formula.On<PairData>(data => Measure.Plus(data.ZhangSums.Weighted, data.Zhang.WeightedEntropy)),
            ],
            Objection = Method.NeedsPositiveTails,
        };
}

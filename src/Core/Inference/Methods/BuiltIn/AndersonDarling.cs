using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Methods.BuiltIn;

/// <summary>n ∫ (F̂ − F)²/(F(1 − F)) dF.</summary>
internal static class AndersonDarling
{
    public static Method Method { get; } =
        new("AD")
        {
            Description =
                "Anderson–Darling: the mean squared gap, with more weight on the tails. Good at shifts and heavy tails.",
            SuitsSparseRanks = true,
            Continuous = data => Measure.Plus(2 * data.Sums.Divergence, -data.Size - 2 * data.Ranks.EntropySum),
            Counted = data => data.IsImpossible ? double.PositiveInfinity : data.Gaps.TailSquares,
            Weighted = data => data.IsImpossible ? double.PositiveInfinity : data.Gaps.TailSquares,
            Pair = data => data.Gaps.TailSquares,
            WeightedPair = data => data.Gaps.TailSquares,
            Censored = data => data.Gaps.TailSquares,
            Groups = data => data.TailSquares(),
            LimitLaw = ad => LimitLaws.AndersonDarling(ad.Value),
            Objection = Method.NeedsPositiveTails,
        };
}

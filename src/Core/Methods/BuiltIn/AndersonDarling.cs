using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>n ∫ (F̂ − F)²/(F(1 − F)) dF.</summary>
internal static class AndersonDarling
{
    public static Method Method { get; } =
        new("AD")
        {
            Title = "Anderson–Darling",
            Source = "Anderson and Darling (1952), Annals of Mathematical Statistics 23, 193–212",
            Description =
                "Anderson–Darling: the mean squared gap, with more weight on the tails. Good at shifts and heavy tails.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data =>
                    Measure.Plus(2 * data.Sums.Divergence, -data.Size - 2 * data.Ranks.EntropySum)),
                Formula.On<GapData>(data => data.IsImpossible ? double.PositiveInfinity : data.Gaps.TailSquares),
                Formula.On<GroupData>(data => data.TailSquares()),
            ],
            LimitLaw = ad => LimitLaws.AndersonDarling(ad.Value),
            Objection = Method.NeedsPositiveTails,
        };
}

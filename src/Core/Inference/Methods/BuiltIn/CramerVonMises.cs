using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Methods.BuiltIn;

/// <summary>n ∫ (F̂ − F)² dF.</summary>
internal static class CramerVonMises
{
    public static Method Method { get; } =
        new("CvM")
        {
            Description = "Cramér–von Mises: the mean squared gap. Sees small differences that persist over a wide range.",
            SuitsSparseRanks = true,
            Continuous = data => 1 / (12.0 * data.Size) + data.Sums.Squares,
            Counted = data => Measure.Plus(data.Gaps.Squares, 1 / (12 * data.Size)),
            Weighted = data => data.Gaps.Squares,
            Censored = data => data.Gaps.Squares,
            Pair = data => data.Gaps.Squares,
            WeightedPair = data => data.Gaps.Squares,
            LimitLaw = cvm => LimitLaws.CramerVonMises(cvm.Value),
        };
}

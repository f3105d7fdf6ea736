using GofNotebooks.Methods.Inputs;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The largest likelihood ratio of the EDF at any value.</summary>
internal static class ZhangK
{
    public static Method Method { get; } =
        new("ZK")
        {
            Title = "Zhang's ZK",
            Source = "Zhang (2002), Journal of the Royal Statistical Society B 64, 281–294",
            Description = "Zhang's likelihood-ratio form of KS: the most surprising point of the EDF, wherever it lies.",
            Kinds = [DataKind.Continuous],
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => data.Size * data.Sums.LargestDivergence),
                Formula.On<PairData>(data => data.ZhangSums.Largest),
            ],
            Objection = Method.NeedsPositiveTails,
        };
}

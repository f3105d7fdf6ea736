using GofNotebooks.Methods.Inputs;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The log odds of each value against those of its rank.</summary>
internal static class ZhangC
{
    public static Method Method { get; } =
        new("ZC")
        {
            Title = "Zhang's ZC",
            Source = "Zhang (2002), Journal of the Royal Statistical Society B 64, 281–294",
            Description = "Zhang's likelihood-ratio form of CvM. Sees changes of scale and tail weight.",
            Kinds = [DataKind.Continuous],
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => data.Sums.SquaredLogOdds),
                Formula.On<PairData>(OfPair),
            ],
            Objection = Method.NeedsPositiveTails,
        };

    private static Measure OfPair(PairData data)
    {
        // The score is measured from the statistic's limit, so that large samples keep their digits.
        const double Limit = -Math.PI * Math.PI / 3;
        double products = data.ZhangSums.RankProducts ?? data.Zhang.RankProducts(data.Pool, data.First);
        return Measure.Plus(-products / data.Pool.Total - Limit, Limit);
    }
}

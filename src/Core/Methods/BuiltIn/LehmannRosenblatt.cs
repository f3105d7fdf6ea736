using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The squared differences between pooled ranks and ranks within each sample.</summary>
internal static class LehmannRosenblatt
{
    public static Method Method { get; } =
        new("LR")
        {
            Title = "Lehmann–Rosenblatt",
            Source = "Rosenblatt (1952), Annals of Mathematical Statistics 23, 617–623",
            Description = "Lehmann–Rosenblatt: CvM written in ranks. Without ties it is the same test.",
            Formulas =
            [
                Formula.On<PairData>(data =>
                    Measure.Plus(data.Gaps.RankSquares, data.IsReported ? PooledEdf.LehmannRosenblattConstant(data.Pool) : 0)),
            ],
            // Without ties it is CvM plus a constant.
            LimitLaw = lr => LimitLaws.CramerVonMises(((GapData)lr.Data).Gaps.Squares),
        };
}

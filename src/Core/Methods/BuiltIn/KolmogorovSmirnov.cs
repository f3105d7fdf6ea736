using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>max |F̂ − F|.</summary>
internal static class KolmogorovSmirnov
{
    public static Method Method { get; } =
        new("KS")
        {
            Title = "Kolmogorov–Smirnov",
            Source = "Massey (1951), Journal of the American Statistical Association 46, 68–78",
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

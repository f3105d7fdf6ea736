using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>∫ |F̂ − F| dx.</summary>
internal static class Wasserstein
{
    public static Method Method { get; } =
        new("Wassp1")
        {
            Title = "Wasserstein",
            Description = "Wasserstein distance: how far the values must move on average. Sees shifts and distant outliers.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(OfValues),
                Formula.On<CountedData>(data => data.Gaps.Area),
                Formula.On<PairData>(data => data.Gaps.Area),
            ],
        };

    private static Measure OfValues(ContinuousData data)
    {
        double distance = 0;
        for (int start = 0; start < data.Values.Length;)
        {
            ReadOnlySpan<double> quantiles = data.PlottingQuantiles(start);
            distance += ContinuousEdf.Wasserstein(data.Values.Slice(start, quantiles.Length), quantiles, data.Ranks);
            start += quantiles.Length;
        }
        if (!data.IsFitted)
            return distance;
        // In the data's units the statistic grows with the estimated scale, which would make its p-value too large.
        return new Measure(distance, distance / data.Law.InterquartileRange, ScoreForm.Scaled);
    }
}

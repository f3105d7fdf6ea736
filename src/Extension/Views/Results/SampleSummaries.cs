using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Each sample's size, median and quartiles.</summary>
internal sealed class SampleSummaries(IReadOnlyList<Sample> samples, IReadOnlyList<string> names, double alpha)
{
    private static readonly (string Member, string Heading, double Level)[] Quartiles =
    [
        ("median", "Median", 0.5),
        ("lowerQuartile", "Lower quartile", 0.25),
        ("upperQuartile", "Upper quartile", 0.75),
    ];

    /// <summary>Null unless they are all plain values.</summary>
    public Grid? Table()
    {
        if (!samples.All(sample => sample.HasValues))
            return null;
        static Cell Shown(Estimate estimate) =>
            new(
                double.IsFinite(estimate.Upper - estimate.Lower) ? EstimateText.Of(estimate) : Text.Number(estimate.Value, 5),
                estimate.Value
            );
        Cell[] Row(Sample sample, int i) => [names[i], new(Text.Count(sample.Size), sample.Size), .. Of(sample).Select(Shown)];
        return new(["Sample", "n", .. Quartiles.Select(quartile => quartile.Heading)], [.. samples.Select(Row)])
        {
            Legend = $"In brackets are {Text.Percent(1 - alpha)} intervals, where the sample is large enough for one.",
        };
    }

    /// <summary>The quartiles of one of them, if it has any.</summary>
    public void Write(Json json, int sample)
    {
        foreach ((int i, Estimate estimate) in (samples[sample].HasValues ? Of(samples[sample]) : []).Index())
            json.Object(Quartiles[i].Member, () => EstimateText.Write(json, estimate));
    }

    private Estimate[] Of(Sample sample)
    {
        var order = new OrderStatistics(sample);
        return Array.ConvertAll(Quartiles, quartile => order.At(quartile.Level, alpha / 2));
    }
}

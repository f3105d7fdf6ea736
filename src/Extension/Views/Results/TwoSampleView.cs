using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Two samples against each other.</summary>
internal class TwoSampleView(TwoSampleResult result) : TestView
{
    public override TestResult Result => result;

    protected string First => result.Names.ElementAtOrDefault(0) ?? "x";

    protected string Second => result.Names.ElementAtOrDefault(1) ?? "y";

    public override string Claim => $"against a common distribution for {First} and {Second}";

    protected override Grid? Summaries => Quartiles.Table();

    /// <summary>The pairs of values in which one is the larger.</summary>
    protected virtual string Pairs => "all pairs of values";

    private SampleSummaries Quartiles => new([result.Given.X, result.Given.Y], [First, Second], result.Alpha);

    private bool IsWeighted => result.X.Weights is not null || result.Y.Weights is not null;

    protected override string ReplicateWord => IsWeighted || result.UsedGenerator ? "replicate" : "permutation";

    protected override ClassCounts? Classes => ClassCounts.Of([result.X, result.Y], [First, Second]);

    public override TestResult? Redrawn(Random random) =>
        NullData.Shuffled([result.X, result.Y], random) is [Sample x, Sample y] ? TwoSample.Test(x, y, NullData.Brief) : null;

    public override string NullHypothesis() =>
        $"The values of {First} and of {Second} are independent draws from one distribution, whatever it is.";

    public override string Resampling()
    {
        if (IsWeighted)
            return RandomSigns;
        return result.UsedGenerator
            ? $"Your generator made {Text.Count(result.Replicates)} pairs of samples for which the null hypothesis is true."
            : Shuffling;
    }

    public override Cell Magnitude =>
        result.Difference is { } difference && result.X.Order is null
            ? new Cell($"shift {EstimateText.OfDifference(difference.Shift)}", difference.Shift.Value)
            : base.Magnitude;

    protected override Facts Facts()
    {
        bool hasTable = result.X.HasValues && result.Y.HasValues;
        Difference? amounts = result.X.Order is null ? result.Difference : null;
        string quantiles = string.Join(
            "; ",
            result
                .Options.Quantiles.Distinct()
                .Select(level => $"{EstimateText.OfDifference(amounts!.Quantiles[level])} at {Text.Percent(level, 6)}")
        );
        return new(
            ("First sample", hasTable ? null : $"{First}, {Size(result.X)}{Median(result.X)}"),
            ("Second sample", hasTable ? null : $"{Second}, {Size(result.Y)}{Median(result.Y)}"),
            LogRank(),
            ("Shift", amounts is null ? null : $"{Second} less {First} is {EstimateText.OfDifference(amounts.Shift)}"),
            (
                "Larger",
                result.Difference is { } known
                    ? $"{Second} is the larger in {EstimateText.OfChance(known.Superiority)} of {Pairs}"
                    : null
            ),
            ("Quantiles", quantiles == "" ? null : $"{Second} less {First} is {quantiles}"),
            ("Largest gap", GapText("the two samples' cumulative shares", result.X.Order))
        );
    }

    protected override string MarginSentence(MarginResult margin) =>
        MarginText.Sentence(margin, $"{Second} less {First}", result.Options.Quantiles, result.Alpha);

    public override IEnumerable<Chart> Charts() =>
        result.X.Rows is null
            ? TwoSampleCharts.Of(result, First, Second, Quantity)
            : [SurvivalCharts.OfSamples([result.X, result.Y], [First, Second], result.Alpha, Quantity)];

    protected override void WriteOwnMembers(Json json)
    {
        json.Map("parameters", []);
        json.Number("n", result.X.Size);
        json.Number("effectiveN", result.X.EffectiveSize);
        json.Number("m", result.Y.Size);
        json.Number("effectiveM", result.Y.EffectiveSize);
        if (result.X.Rows is not null)
            WriteCensoring(json, result.X, result.Y);
        if (result.Difference is { } difference)
            json.Object("difference", () => Write(json, difference));
    }

    private static string Median(Sample sample)
    {
        if (sample.Order is { } order)
            return $", with the median '{order[(int)Shape.ByRank(sample)(Math.Ceiling(sample.Size / 2)) - 1]}'";
        return sample.Rows is not null && sample.Curve.Median is { } median ? $", with the median {Text.Number(median)}" : "";
    }

    private void Write(Json json, Difference difference)
    {
        json.Object("shift", () => EstimateText.Write(json, difference.Shift));
        json.Object("superiority", () => EstimateText.Write(json, difference.Superiority));
        json.Objects(
            "quantiles",
            difference.Quantiles,
            pair =>
            {
                json.Number("level", pair.Key);
                EstimateText.Write(json, pair.Value);
            }
        );
        json.Object("first", () => Quartiles.Write(json, 0));
        json.Object("second", () => Quartiles.Write(json, 1));
    }
}

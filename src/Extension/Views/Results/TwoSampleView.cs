using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Two samples against each other.</summary>
internal class TwoSampleView(TwoSampleResult result) : TestView
{
    public override TestResult Result => result;

    protected string First => result.Names.ElementAtOrDefault(0) ?? "x";

    protected string Second => result.Names.ElementAtOrDefault(1) ?? "y";

    protected override string Claim => $"against a common distribution for {First} and {Second}";

    private bool IsWeighted => result.X.Weights is not null || result.Y.Weights is not null;

    protected override string ReplicateWord => IsWeighted || result.UsedGenerator ? "replicate" : "permutation";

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

    protected override Facts Facts() =>
        new(
            ("First sample", $"{First}, {Size(result.X)}"),
            ("Second sample", $"{Second}, {Size(result.Y)}"),
            LogRank(),
            ("Largest gap", GapText("the two samples' cumulative shares"))
        );

    protected override IEnumerable<Chart> Charts() =>
        result.X.Rows is null
            ? TwoSampleCharts.Of(result, First, Second)
            : [SurvivalCharts.OfSamples([result.X, result.Y], [First, Second], result.Alpha)];

    protected override void WriteOwnMembers(Json json)
    {
        json.Map("parameters", []);
        json.Number("n", result.X.Size);
        json.Number("effectiveN", result.X.EffectiveSize);
        json.Number("m", result.Y.Size);
        json.Number("effectiveM", result.Y.EffectiveSize);
        if (result.X.Rows is not null)
            WriteCensoring(json, result.X, result.Y);
    }
}

namespace GofNotebooks.Views.Results;

/// <summary>A fit's intervals in words. Each is null if there is none to show.</summary>
internal static class EstimateText
{
    private const string Warning = ". These assume the distribution, which was rejected.";

    public static string? Parameters(GoodnessOfFitResult result) =>
        Joined(
            result,
            result.Intervals.Where(pair => !double.IsNaN(pair.Value.Lower)).Select(pair => $"{pair.Key} {Range(pair.Value)}")
        );

    public static string? Quantiles(GoodnessOfFitResult result) =>
        Joined(
            result,
            result.Quantiles.Select(pair =>
                $"{Text.Percent(pair.Key, 6)} at {Text.Number(pair.Value.Value, 5)}{(pair.Value.Lower < pair.Value.Upper ? $" ({Range(pair.Value)})" : "")}"
            )
        );

    private static string? Joined(GoodnessOfFitResult result, IEnumerable<string> items)
    {
        string text = string.Join("; ", items);
        if (text.Length == 0)
            return null;
        return result.Rejects ? text + Warning : text;
    }

    // With enough digits to show two of the width.
    private static string Range(Estimate estimate)
    {
        double relative = Math.Abs(estimate.Value) / (estimate.Upper - estimate.Lower);
        int digits = double.IsFinite(relative) ? (int)Math.Clamp(2.5 + Math.Log10(relative), 3, 12) : 3;
        return $"{Text.Number(estimate.Lower, digits)} to {Text.Number(estimate.Upper, digits)}";
    }
}

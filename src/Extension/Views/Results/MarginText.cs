using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>The answer to whether a difference matters.</summary>
internal static class MarginText
{
    public static string Word(MarginResult margin) => margin.Verdict.ToString().ToLowerInvariant();

    /// <summary><paramref name="difference"/> says what is less what, and <paramref name="levels"/> are those that were asked for.</summary>
    public static string Sentence(MarginResult margin, string difference, IReadOnlyList<double> levels, double alpha)
    {
        string points = levels.Count == 1 ? "point" : "points";
        string where =
            levels.Count == 0
                ? "every percentile from 10 to 90"
                : $"the {Text.List(levels.Order().Select(level => Text.Percent(level, 6)))} {points}";
        string sure = $"with {Text.Percent(1 - alpha)} confidence";
        string there =
            $"at the {Text.Percent(margin.Level, 6)} point, {difference} is {EstimateText.OfDifference(margin.Difference)}";
        return margin.Verdict switch
        {
            MarginVerdict.Within => $"The difference is within the margin of {margin.Margin} at {where}, {sure}.",
            MarginVerdict.Beyond => $"The difference is beyond the margin of {margin.Margin}, {sure}: {there}.",
            _ => $"It is undecided whether the difference is within the margin of {margin.Margin}: {there}.",
        };
    }

    public static void Write(Json json, MarginResult margin) =>
        json.Object(
            "margin",
            () =>
            {
                json.Text("verdict", Word(margin));
                json.Number("amount", margin.Margin.Amount);
                json.Boolean("relative", margin.Margin.IsRelative);
                json.Number("level", margin.Level);
                json.Object("difference", () => EstimateText.Write(json, margin.Difference));
            }
        );
}

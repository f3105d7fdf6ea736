namespace GofNotebooks.Conclusions.Findings;

/// <summary>Which categories are out of line.</summary>
internal static class CategoryFacts
{
    // A second category is named if it lies this many standard errors out, in the other direction.
    private const double Further = 2.5;

    /// <summary>One sample against the probability of each of its categories.</summary>
    public static Finding[] Of(Sample data, double[] p) =>
        Strongest(
            data,
            (from, to, words) =>
            {
                double count = data.Counts![from..to].Sum();
                double expected = data.Size * p[from..to].Sum();
                string text =
                    $"{Text.Count(count, "value is", "values are")} {words}, where about {Comparison.About(expected)} were expected.";
                return ((count - expected) / Math.Sqrt(Math.Max(1e-9, expected * (1 - expected / data.Size))), text);
            }
        );

    /// <summary>Two samples on the same categories.</summary>
    public static Finding[] Of(Sample x, Sample y, IReadOnlyList<string> names)
    {
        (string first, string second) = names.Count > 1 ? (names[0], names[1]) : ("x", "y");
        return Strongest(
            x,
            (from, to, words) =>
            {
                double a = x.Counts![from..to].Sum() / x.Size;
                double b = y.Counts![from..to].Sum() / y.Size;
                double pooled = (a * x.Size + b * y.Size) / (x.Size + y.Size);
                string text = $"{Text.Percent(a, 2)} of {first} and {Text.Percent(b, 2)} of {second} are {words}.";
                return ((a - b) / Math.Sqrt(Math.Max(1e-18, pooled * (1 - pooled)) * (1 / x.Size + 1 / y.Size)), text);
            }
        );
    }

    // Ordered categories are also taken together, from each one up.
    private static Finding[] Strongest(Sample data, Func<int, int, string, (double Score, string Text)> describe)
    {
        string[] labels = Array.ConvertAll(data.Labels ?? data.Order!, label => $"'{Spelling.Shorten(label)}'");
        (double Score, string Text)[] singles = [.. labels.Select((label, i) => describe(i, i + 1, label))];
        (double Score, string Text)[] tails = data.Order is null
            ? []
            :
            [
                .. Enumerable
                    .Range(1, Math.Max(0, labels.Length - 2))
                    .Select(i => describe(i, labels.Length, $"{labels[i]} or beyond")),
            ];
        (double Score, string Text) best = singles.Concat(tails).MaxBy(fact => Math.Round(Math.Abs(fact.Score), 9));
        (double Score, string Text) opposite = singles.MinBy(fact => Math.Sign(best.Score) * fact.Score);
        bool isNews = labels.Length > 2 && !tails.Contains(best) && -Math.Sign(best.Score) * opposite.Score > Further;
        return isNews ? [new("category", best.Text), new("category", opposite.Text)] : [new("category", best.Text)];
    }
}

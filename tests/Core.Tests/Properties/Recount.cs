using System.Text.RegularExpressions;

namespace GofNotebooks.Tests.Properties;

/// <summary>Reads findings, and checks them against the data. A sentence that it cannot read is wrong.</summary>
internal abstract class Recount
{
    /// <summary>The standard errors by which the data must bear a claim out: the one-sided 10% point.</summary>
    protected const double LeastEvidence = 1.28;

    private readonly List<string> _complaints = [];

    /// <summary>Patterns, in which # captures a number, and the check of what each captures.</summary>
    protected abstract (string Pattern, Action<string[]> Check)[] Sentences { get; }

    public IEnumerable<string> Complaints(string sentence)
    {
        _complaints.Clear();
        foreach ((string pattern, Action<string[]> check) in Sentences)
        {
            if (Read(pattern + @"\.", sentence) is not { } parts)
                continue;
            check(parts);
            return [.. _complaints.Select(complaint => $"{complaint}, in \"{sentence}\"")];
        }
        return [$"cannot read \"{sentence}\""];
    }

    protected static string[]? Read(string pattern, string text)
    {
        Match match = Regex.Match(text, $"^{pattern.Replace("#", $"({Printed.Number})", StringComparison.Ordinal)}$");
        return match.Success ? [.. match.Groups.Values.Skip(1).Select(group => group.Value)] : null;
    }

    /// <summary>The values that words such as "at least 3" cover.</summary>
    protected static Func<double, bool> Covered(string words)
    {
        double[] n = [.. Regex.Matches(words, Printed.Number).Select(match => Printed.Value(match.Value))];
        return Regex.Replace(words, Printed.Number, "#") switch
        {
            "equal to #" => x => Text.Rounded(x, 14) == Text.Rounded(n[0], 14),
            "at most #" => x => Text.Rounded(x, 15) <= n[0],
            "at least #" => x => Text.Rounded(x, 15) >= n[0],
            "below #" => x => x < n[0],
            "above #" => x => x > n[0],
            "between # and #" => x => x > n[0] && x < n[1],
            "in the range # to #" => x => Text.Rounded(x, 15) >= n[0] && Text.Rounded(x, 15) <= n[1],
            "multiples of #" or "a multiple of #" => x => Math.Abs(x / n[0] - Math.Round(x / n[0])) < 1e-9,
            _ => throw new FormatException($"Cannot read the range \"{words}\"."),
        };
    }

    protected static int Direction(string word) => word is "higher" or "more" or "right" or "heavier" ? 1 : -1;

    protected void Require(bool holds, string complaint)
    {
        if (!holds)
            _complaints.Add(complaint);
    }

    protected void Same(string what, string text, double value, int digits = 3) =>
        Require(Printed.Shows(text, value, digits), $"the {what} is {value}");

    protected void Counts(string text, int count) => Require(Printed.Value(text) == count, $"the count is {count}");

    protected void Expects(string text, double count) => Same("expected count", text, count, 2);

    protected void Points(string word, double first, double second) =>
        Require(Direction(word) * (first - second) > 0, "the direction is wrong");

    protected void Evident(string claim, double errors) =>
        Require(errors >= LeastEvidence, $"the {claim} has no evidence of its own: z = {errors:0.00}");

    /// <summary>The share at or below a value. With limits below alone, values are at risk from the top down.</summary>
    protected static double KaplanMeier(Row[] rows, double at)
    {
        int side = rows.Any(row => row.Side == Censoring.Below) && rows.All(row => row.Side != Censoring.Above) ? -1 : 1;
        bool IsEvent(Row row) => row.Entry < row.Value && (row.IsPoint || (side > 0 && row.Side == Censoring.Below));
        double left = 1;
        foreach ((double value, int count) in rows.Where(IsEvent).CountBy(row => row.Value))
        {
            if (value <= at == side > 0)
                left *= 1 - count / (double)rows.Count(row => row.Entry < value && side * row.Value >= side * value);
        }
        return side > 0 ? 1 - left : left;
    }

    protected (string, Action<string[]>) OfPeaks(Func<string, double[]> values)
    {
        void Peaks(string[] s)
        {
            int[] counts = [.. Enumerable.Range(0, 3).Select(i => values(s[0]).Count(Covered(s[2 + 2 * i])))];
            for (int i = 0; i < 3; i++)
                Counts(s[1 + 2 * i] == "none" ? "0" : s[1 + 2 * i], counts[i]);
            int lesser = Math.Min(counts[0], counts[2]);
            Evident("dip", (lesser - counts[1]) / Math.Sqrt(lesser + counts[1]));
        }
        return ("(.+) has two peaks: # values are (b.+), (?:only )?(none|[0-9,]+) (between .+), and # ([ab].+)", Peaks);
    }

    /// <summary>The sentences on skew and on tails, which read alike for one sample and for two.</summary>
    /// <param name="quantiles">The quantile function of a name in the sentence; null if it cannot be recounted.</param>
    protected (string, Action<string[]>)[] OfShape(Func<string, Func<double, double>?> quantiles)
    {
        void Skew(string[] s)
        {
            double tail = (1 - Printed.Value(s[3]) / 100) / 2;
            double Lean(string name, string below, string above)
            {
                if (quantiles(name) is { } q)
                {
                    Same("reach below", below, q(0.5) - q(tail));
                    Same("reach above", above, q(1 - tail) - q(0.5));
                }
                return Printed.Value(above) / (Printed.Value(below) + Printed.Value(above));
            }
            Points(s[1], Lean(s[0], s[4], s[5]), Lean(s[2], s[6], s[7]));
        }
        void Tails(string[] s)
        {
            double tail = (1 - Printed.Value(s[3]) / 100) / 2;
            double Ratio(string name, string text)
            {
                if (quantiles(name) is { } q)
                    Same("ratio", text, (q(1 - tail) - q(tail)) / (q(0.75) - q(0.25)));
                return Printed.Value(text);
            }
            Points(s[1], Ratio(s[0], s[4]), Ratio(s[2], s[5]));
        }
        const string Reaches = "its middle #% reaches # below and # above the median, against # below and # above";
        return
        [
            ($@"(.+) is more skewed to the (\w+) than (.+): {Reaches}", Skew),
            (@"(.+) has (\w+) tails than (.+): its middle #% is # times as wide as its middle half, against #", Tails),
        ];
    }
}

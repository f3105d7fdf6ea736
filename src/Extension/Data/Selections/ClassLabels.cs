using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>The classes of a frequency table as textbooks print them: 10-19, 10–&lt;20, (0,10], under 5, 5+ or 5 or more.</summary>
internal static partial class ClassLabels
{
    private const int MostRows = 100_000;
    private const string Number = @"(?:[-−]?(?:[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?|inf|∞))";

    /// <summary>Whether every cell names a class, and some name more than one value. Without counts, a cell such as &gt;5 is a censored value.</summary>
    public static bool AreIn(Column column, Table table, bool hasCounts = false)
    {
        if (column is not TextColumn || table.Rows > MostRows)
            return false;
        IEnumerable<string> labels = Enumerable.Range(0, table.Rows).Select(column.Label).OfType<string>();
        return labels.Any(label => !NumberText.IsNumber(label) || (hasCounts && NumberText.IsLimit(label)))
            && labels.All(label => Parse(label) is not null);
    }

    /// <summary>The histogram, and a sentence on its boundaries. Between whole numbers, no boundary falls on one.</summary>
    public static (Sample Histogram, string Note) ToHistogram(
        IEnumerable<(string Label, double Count)> rows,
        string name,
        bool isWhole
    )
    {
        (Class Class, double Count)[] classes =
        [
            .. rows.GroupBy(row => Parse(row.Label)!, row => row.Count)
                .Select(group => (group.Key, group.Sum()))
                .OrderBy(pair => pair.Key.From)
                .ThenBy(pair => pair.Key.To),
        ];
        // Classes such as 10-19 and 20-29 leave a gap, which is the step that the values were recorded to.
        double[] gaps =
        [
            .. classes.Zip(classes[1..], (a, b) => Text.Rounded(b.Class.From - a.Class.To, 10)).Where(gap => gap > 0),
        ];
        double narrowest = classes
            .Select(pair => pair.Class.To - pair.Class.From)
            .Where(width => width > 0)
            .DefaultIfEmpty(1)
            .Min();
        double step = isWhole ? 1 : gaps.Where(gap => gap <= 1 || gap < narrowest).DefaultIfEmpty(0).Min();

        List<double> edges = [classes[0].Class.Lower(step)];
        List<double> counts = [];
        foreach ((Class next, double count) in classes)
        {
            double lower = next.Lower(step);
            // 0-10 and 10-20 share an end, which goes to the class below.
            if (lower < edges[^1] - 1.001 * step || !(next.Upper(step) > edges[^1]))
                throw new InputException(
                    $"The classes in '{name}' overlap at {Text.Exact(next.From)}. Give their ends with --lower and --upper."
                );
            if (lower > edges[^1])
            {
                edges.Add(lower);
                counts.Add(0);
            }
            edges.Add(next.Upper(step));
            counts.Add(count);
        }
        IEnumerable<string> shown =
            edges.Count <= 12
                ? edges.Select(Text.Exact)
                : [.. edges[..4].Select(Text.Exact), "…", .. edges[^2..].Select(Text.Exact)];
        return (
            Sample.Histogram(edges, counts),
            $"The classes in '{name}' were given the boundaries {string.Join(", ", shown)}. For others, give --lower and --upper."
        );
    }

    private static Class? Parse(string label)
    {
        static double ValueOf(Group group, double otherwise) =>
            group.Success && NumberText.TryParse(group.ValueSpan, '.', out double value, out _) ? value : otherwise;

        Match match = label.Length < 60 ? Pattern().Match(label) : Match.Empty;
        if (!match.Success)
            return null;
        double only = ValueOf(match.Groups["only"], double.NaN);
        if (!double.IsNaN(only))
            return new Class(only, only, false, false);
        var range = new Class(
            ValueOf(match.Groups["from"], double.NegativeInfinity),
            ValueOf(match.Groups["to"], double.PositiveInfinity),
            match.Groups["above"].Success,
            match.Groups["below"].Success
        );
        return range.From < range.To ? range : null;
    }

    [GeneratedRegex(
        $$"""
            ^(?: (?<only>{{Number}})
            | (?<from>{{Number}}) \s* (?:[-–—]|to) \s* (?<below><|under\s)? \s* (?<to>{{Number}})
            | (?:(?<above>[(\]])|\[) \s* (?<from>{{Number}}) \s*[,;]\s* (?<to>{{Number}}) \s* (?:(?<below>[)\[])|\])
            | (?:<=|≤|up\ to|at\ most|(?<below><|under|below|less\ than|fewer\ than)) \s* (?<to>{{Number}})
            | (?:>=|≥|at\ least|(?<above>>|over|above|more\ than)) \s* (?<from>{{Number}})
            | (?<from>{{Number}}) \s* (?:\+|(?:or|and|&)\ (?:more|over|above|up|older))
            | (?<to>{{Number}}) \s* (?:or|and|&)\ (?:less|fewer|under|below|younger)
            )\z
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();

    // A boundary lies half a step beyond the last value that the class includes.
    private sealed record Class(double From, double To, bool ExcludesFrom, bool ExcludesTo)
    {
        public double Lower(double step) => Tidy(From + (ExcludesFrom ? step : -step) / 2);

        public double Upper(double step) => Tidy(To + (ExcludesTo ? -step : step) / 2);

        private static double Tidy(double edge) => double.IsFinite(edge) ? Text.Rounded(edge, 14) : edge;
    }
}

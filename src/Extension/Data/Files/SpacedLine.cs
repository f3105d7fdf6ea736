using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>A line as words and their places.</summary>
internal sealed partial class SpacedLine
{
    public SpacedLine(TextRow row)
    {
        Written = row.Written;
        Words = Find(Word(), Written);
        Numbers = Words.Count(word => NumberText.IsNumber(Written.AsSpan(word)));
        IsComment = CommentRule.LooksLikeComment(Written);
        IsBreak = row.IsBlank || row.IsRule;
    }

    public string Written { get; }

    public Range[] Words { get; }

    /// <summary>Words that are one space apart, taken together.</summary>
    public Range[] Phrases => Find(Phrase(), Written);

    public int Numbers { get; }

    public int Texts => Words.Length - Numbers;

    public bool IsComment { get; }

    /// <summary>Whether it is blank or a rule.</summary>
    public bool IsBreak { get; }

    public bool IsSpacedOut => Written.Contains("  ", StringComparison.Ordinal);

    public static Range[] WordsOf(string text) => Find(Word(), text);

    /// <summary>Less than 0 by the distance between them, if they do not touch.</summary>
    public static int Overlap(Range a, Range b) => Math.Min(a.End.Value, b.End.Value) - Math.Max(a.Start.Value, b.Start.Value);

    public string At(Range place) =>
        Written[Math.Min(place.Start.Value, Written.Length)..Math.Min(place.End.Value, Written.Length)].Trim();

    /// <summary>Each piece goes to the nearest column. Null if two numbers fall into one.</summary>
    public string?[]? Cells(Range[] columns, IEnumerable<Range> pieces)
    {
        var cells = new string?[columns.Length];
        int column = 0;
        foreach (Range piece in pieces)
        {
            while (column + 1 < columns.Length && Overlap(columns[column + 1], piece) > Overlap(columns[column], piece))
                column++;
            if (cells[column] is { } before && NumberText.IsNumber(before) && NumberText.IsNumber(Written[piece]))
                return null;
            cells[column] = $"{cells[column]} {Written[piece]}".TrimStart();
        }
        return cells;
    }

    /// <summary>As a header: a name of several words stays whole, unless it stands over several columns.</summary>
    public string?[]? Names(Range[] columns) =>
        Cells(
            columns,
            Phrases.SelectMany(phrase =>
                columns.Count(column => Overlap(column, phrase) > 0) > 1
                    ? Words.Where(word => Overlap(word, phrase) > 0)
                    : [phrase]
            )
        );

    private static Range[] Find(Regex pattern, string text)
    {
        List<Range> found = [];
        foreach (ValueMatch match in pattern.EnumerateMatches(text))
            found.Add(match.Index..(match.Index + match.Length));
        return [.. found];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();
}

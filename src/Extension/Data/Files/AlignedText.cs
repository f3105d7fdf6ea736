using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Text whose columns are lined up with spaces. Where rows have different numbers of words, their positions say which cell is which.</summary>
internal static partial class AlignedText
{
    private const int Longest = 20_000_000;
    private const int SpareWords = 4;

    /// <summary>The text with tabs between its cells. Null if the words already tell them apart, or do not line up.</summary>
    public static TextFile? WithTabs(TextFile file)
    {
        if (file.End > Longest || !file.Beginning(TextFile.BlockBytes).Contains("  ", StringComparison.Ordinal))
            return null;
        string[] lines = [.. file.Rows(Delimiters.Lines).Select(row => row.Written)];
        Range[][] words = Array.ConvertAll(lines, WordsOf);
        int Numbers(int line) => words[line].Count(word => NumberText.IsNumber(lines[line].AsSpan(word)));
        int[] numbered =
        [
            .. Enumerable.Range(0, lines.Length).Where(line => !CommentRule.LooksLikeComment(lines[line]) && Numbers(line) > 0),
        ];

        // A title or a footnote may have a number, but is not lined up with the rows, or has far more words than they have.
        int[] body = LongestStretch([.. numbered.SkipWhile(line => !lines[line].Contains("  ", StringComparison.Ordinal))]);
        int Texts(int line) => words[line].Length - Numbers(line);
        int usual = body.Select(Texts).Order().ElementAtOrDefault(body.Length / 2);
        bool IsProse(int line) => Texts(line) > 2 * usual + SpareWords;
        body = Array.FindAll(body, line => !IsProse(line));
        if (body.Length < 3 || body.All(line => words[line].Length == words[body[0]].Length) || IsWrapped(body, words, Numbers))
            return null;
        if (body.Any(line => lines[line].AsSpan().ContainsAny('\t', '"')))
            return null;

        var used = new char[body.Max(line => lines[line].Length)];
        Array.Fill(used, ' ');
        foreach (Range word in body.SelectMany(line => words[line]))
            used.AsSpan(word).Fill('x');
        Range[] columns = WordsOf(new(used));
        string[]? Cells(int line)
        {
            var cells = new string[columns.Length];
            foreach (Range word in words[line])
            {
                int column = Enumerable.Range(0, columns.Length).MaxBy(c => Overlap(columns[c], word));
                string next = lines[line][word];
                if (cells[column] is { } before && NumberText.IsNumber(before) && NumberText.IsNumber(next))
                    return null;
                cells[column] = $"{cells[column]} {next}".TrimStart();
            }
            return cells;
        }
        if (columns.Length < 2 || body.Any(line => Cells(line) is null))
            return null;

        // Above and below the rows, a line is cut only if it is spaced out as they are.
        bool IsCut(int line) =>
            !CommentRule.LooksLikeComment(lines[line])
            && !(line > body[^1] && IsProse(line))
            && (
                (line >= body[0] && line <= body[^1])
                || lines[line].Contains("  ", StringComparison.Ordinal)
                || words[line].Length == columns.Length
            );
        IEnumerable<string> cut = lines.Select((line, i) => IsCut(i) && Cells(i) is { } cells ? string.Join('\t', cells) : line);
        return TextFile.Of(string.Join('\n', cut), file.Source) with { FirstLine = file.FirstLine };
    }

    // Titles and footnotes stand apart from the rows, by more than the one line that a gap in the rows takes.
    private static int[] LongestStretch(int[] lines)
    {
        int stretch = 0;
        int StretchOf((int Index, int Line) next) =>
            next.Index > 0 && next.Line > lines[next.Index - 1] + 2 ? ++stretch : stretch;
        return lines.Index().GroupBy(StretchOf, next => next.Item).MaxBy(group => group.Count())?.ToArray() ?? [];
    }

    private static bool IsWrapped(int[] body, Range[][] words, Func<int, int> numbers) =>
        body[0] == Array.FindIndex(words, line => line.Length > 0)
        && body.All(line => numbers(line) == words[line].Length)
        && body[..^1].All(line => words[line].Length == words[body[0]].Length);

    // Less than 0 by the distance between them, if they do not touch.
    private static int Overlap(Range a, Range b) => Math.Min(a.End.Value, b.End.Value) - Math.Max(a.Start.Value, b.Start.Value);

    private static Range[] WordsOf(string line)
    {
        List<Range> words = [];
        foreach (ValueMatch word in Word().EnumerateMatches(line))
            words.Add(word.Index..(word.Index + word.Length));
        return [.. words];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}

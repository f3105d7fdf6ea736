using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Tells comments from rows that happen to begin with #, such as order numbers and spreadsheet errors.</summary>
internal sealed class CommentRule
{
    /// <summary>The signs that can begin a comment.</summary>
    public const string Signs = "#%/`";

    private const int LinesSampled = 500;

    private readonly bool? _given;
    private readonly char[] _separators;
    private readonly HashSet<int> _widths;
    private readonly bool _beginsWithNumbers;

    public CommentRule(string text, char delimiter, bool? given)
    {
        _given = given;
        _separators = delimiter == Delimiters.Spaces ? [' ', '\t'] : [delimiter];
        List<string[]> rows = [];
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty && rows.Count < LinesSampled;)
        {
            ReadOnlySpan<char> line = Tidy.TakeLine(ref rest);
            if (!line.IsWhiteSpace() && !LooksLikeComment(line))
                rows.Add(Split(line));
        }
        _widths = [.. rows.Select(row => row.Length)];
        _beginsWithNumbers = 2 * rows.Count(row => NumberText.IsNumber(row.FirstOrDefault())) > rows.Count;
    }

    /// <summary>The first line that looks like a comment and was read as data.</summary>
    public int? FirstReadAsData { get; private set; }

    /// <summary>#N/A and other errors are cells, and "#,x" is a header with a column named #.</summary>
    public static bool LooksLikeComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        if (line.IsEmpty || !Signs.Contains(line[0]))
            return false;
        if (line is not ['#', ..] || line is ['#', ',' or ';' or '\t', ..])
            return line is ['/', '/', ..] or ['`', '`', '`', ..] or ['%', ' ', not (>= '0' and <= '9'), ..];
        ReadOnlySpan<char> word = line.IndexOfAny(" \t,;|") is >= 0 and int end ? line[..end] : line;
        return word is [.., '#'] || !NumberText.IsSpreadsheetError(word);
    }

    public bool IsComment(ReadOnlySpan<char> line, int number)
    {
        if (!LooksLikeComment(line))
            return false;
        if (line.TrimStart() is not ['#', ..])
            return true;
        if (_given is { } given)
            return given;

        // Among rows that begin with numbers, one that begins with # has been commented out.
        string[] cells = Split(line);
        bool isRow =
            line.TrimStart() is ['#', not (' ' or '#'), ..]
            && !_beginsWithNumbers
            && (_widths.Contains(cells.Length) || _widths.Count == 0)
            && cells.Skip(1).Any(cell => NumberText.IsNumber(cell));
        if (isRow)
            FirstReadAsData ??= number;
        return !isRow;
    }

    /// <summary>The cells of a line, without regard to quotes.</summary>
    public string[] Split(ReadOnlySpan<char> line) =>
        line.ToString()
            .Split(
                _separators,
                StringSplitOptions.TrimEntries | (_separators.Length > 1 ? StringSplitOptions.RemoveEmptyEntries : default)
            );
}

using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Tells comments from rows that happen to begin with #, such as order numbers and spreadsheet errors.</summary>
internal sealed class CommentRule
{
    private readonly bool? _given;
    private readonly HashSet<int> _widths;
    private readonly bool _beginsWithNumbers;

    public CommentRule(TextRow[] top, bool? given)
    {
        _given = given;
        TextRow[] rows = Array.FindAll(top, row => !row.IsBlank && !LooksLikeComment(row.Written));
        _widths = [.. rows.Select(row => row.Cells.Length)];
        _beginsWithNumbers = 2 * rows.Count(row => row.IsNumber(0)) > rows.Length;
    }

    /// <summary>The signs that can begin a comment.</summary>
    public static ReadOnlySpan<byte> Signs => "#%/`"u8;

    /// <summary>The first line that looks like a comment and was read as data.</summary>
    public int? FirstReadAsData { get; private set; }

    /// <summary>#N/A and other errors are cells, and "#,x" is a header with a column named #.</summary>
    public static bool LooksLikeComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        if (line is not ['#', ..] || line is ['#', ',' or ';' or '\t', ..])
            return line is ['/', '/', ..] or ['`', '`', '`', ..] or ['%', ' ', not (>= '0' and <= '9'), ..];
        ReadOnlySpan<char> word = line.IndexOfAny(" \t,;|") is >= 0 and int end ? line[..end] : line;
        return word is [.., '#'] || !NumberText.IsSpreadsheetError(word);
    }

    public bool IsComment(TextRow row)
    {
        if (!LooksLikeComment(row.Written))
            return false;
        string line = row.Written.TrimStart();
        if (line[0] != '#')
            return true;
        if (_given is { } given)
            return given;

        // Among rows that begin with numbers, one that begins with # has been commented out.
        bool isRow =
            line is ['#', not (' ' or '#'), ..]
            && !_beginsWithNumbers
            && (_widths.Contains(row.Cells.Length) || _widths.Count == 0)
            && row.HasNumber;
        if (isRow)
            FirstReadAsData ??= row.Line;
        return !isRow;
    }
}

using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>
/// Judges what follows a blank row. Names and then numbers are a second table, and so are wider rows where there are no names.
/// Otherwise the table goes on, though perhaps with another subject.
/// </summary>
internal sealed class TableGaps(TableBody body, Heading heading, char delimiter, bool isSheet)
{
    private const int LongGap = 100;

    private readonly TextRow[] _firstRows = [.. heading.Data.TakeWhile(row => !row.IsBlank)];

    // The rows without numbers since the gap.
    private readonly List<(int Index, TextRow Row)> _top = [];
    private int _blanks;

    /// <summary>Whether a gap has been seen, and no numbers since.</summary>
    public bool IsOpen => _blanks > 0;

    public bool HasWordsBelow => _top.Count > 0;

    /// <summary>The first place where the table was taken to go on, and need not.</summary>
    public (int Line, string Text)? Doubt { get; private set; }

    public void AddBlank() => _blanks += body.Numeric.Length > 0 ? 1 : 0;

    /// <summary>Takes the next row while a gap is open. Returns the rows of a second table so far, if they are one.</summary>
    public (int Index, TextRow Row)[] Follow(int index, TextRow row)
    {
        bool hasColumns = heading.Names.Length > 1;
        bool hasNames = _top.Exists(above => AreNames(above.Row));
        bool isTop = hasNames ? !row.HasNumber : !body.HasNumber(row) || HasFirstName(row);
        if (hasColumns && isTop && _top.Count < TableFoot.MostRows)
        {
            _top.Add((index, row));
            return [];
        }
        bool isWider = heading.Header is null && _firstRows.All(above => above.Width < row.Width);
        if (hasColumns && !isTop && (hasNames || isWider))
            return [.. _top, (index, row)];
        Doubt ??= DoubtAbout(row);
        _top.Clear();
        _blanks = 0;
        return [];
    }

    private bool HasFirstName(TextRow row) => row[0] != "" && row[0] == heading.Names[0];

    private bool AreNames(TextRow row) =>
        (HasFirstName(row) && row.Filled > 1)
        || (row.Cells.Count(NumberText.IsWord) > 1 && Array.Exists(body.Numeric, column => NumberText.IsWord(row[column])));

    private (int Line, string Text)? DoubtAbout(TextRow row)
    {
        const string Kept = "read as more of the same table.";

        if (
            _top is [(_, TextRow title), ..]
            && (title.Filled == 1 || delimiter == Delimiters.Spaces)
            && NumberText.IsWord(title.Words)
        )
            return (
                title.Line,
                $"looks like a title: '{Spelling.Shorten(title.Words)}'. The rows below it have no names of their own, and were {Kept}"
            );
        if (!body.HasNumber(row))
            return null;
        if (_blanks >= LongGap)
            return (row.Line, $"stands below {Text.Count(_blanks)} blank ones. It was {Kept}");
        bool isNarrower = !isSheet && _firstRows.All(above => above.Cells.Length > row.Cells.Length);
        return isNarrower ? (row.Line, $"follows a gap, and has fewer cells than those above. It was {Kept}") : null;
    }
}

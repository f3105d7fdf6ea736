using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>A table is known by its regular body: the longest run of rows that have numbers, and as many cells as each other.</summary>
internal sealed class TableBody
{
    private const int RowsJudged = 200;
    private const int FewestRows = 3;

    private readonly TextRow[] _rows;
    private readonly bool _isSpaced;

    /// <summary>Of the top rows of a file, of which one at least is not blank. A run below a name that is asked for goes first.</summary>
    public TableBody(TextRow[] rows, char delimiter, IEnumerable<string> wanted)
    {
        _rows = rows;
        _isSpaced = delimiter == Delimiters.Spaces;
        int asked = AskedNames(rows, [.. wanted.Select(Table.Key)]);
        TextRow[] run = asked < 0 ? LongestRun(rows) : RunBelow(rows, asked);
        TextRow[] filled = Array.FindAll(rows, row => !row.IsBlank);

        // A number or two among many labels are labels too.
        bool hasNumbers = run.Length > 0 && (run.Length >= FewestRows || filled.Length <= 4 * FewestRows);
        Cells = (hasNumbers ? run[0] : filled[filled.Length / 2]).Cells.Length;
        int start = hasNumbers ? Array.IndexOf(rows, run[0]) : 0;
        TextRow[] judged = Judged(start);
        Numeric = hasNumbers ? Array.FindAll(UsedBy(judged), column => IsNumeric(judged, column)) : [];
        First = BelowTitle(
            Enumerable.Range(0, rows.Length).FirstOrDefault(row => row > asked && Fits(rows[row]) && !IsDetached(row), -1)
        );
        Used = UsedBy(First > start && Judged(First) is [_, ..] data ? data : judged);
    }

    /// <summary>How many cells its rows have.</summary>
    public int Cells { get; }

    /// <summary>The columns that are not empty.</summary>
    public int[] Used { get; }

    /// <summary>The columns that hold numbers at least as often as text.</summary>
    public int[] Numeric { get; }

    /// <summary>The first row that is plainly data, or −1.</summary>
    public int First { get; }

    public static TextRow[] LongestRun(TextRow[] rows) => [.. Runs(rows).MaxBy(run => run.Count) ?? []];

    public bool HasNumber(TextRow row) => Array.Exists(Numeric, row.IsNumber);

    /// <summary>Whether it has text where the body has numbers.</summary>
    public bool HasText(TextRow row) => Array.Exists(Numeric, row.IsText);

    // Rows without numbers do not count in a run. They end it if they have other cells, or fill others below a gap.
    private static List<List<TextRow>> Runs(TextRow[] rows)
    {
        List<List<TextRow>> runs = new([
            [],
        ]);
        foreach ((int i, TextRow row) in rows.Index().Where(row => !row.Item.IsBlank))
        {
            if (
                runs[^1] is [.., TextRow last]
                && (row.Cells.Length != last.Cells.Length || (AreWordsBelowGap(rows, i) && row.Width != last.Width))
            )
                runs.Add([]);
            if (row.HasNumber)
                runs[^1].Add(row);
        }
        return runs;
    }

    // They may begin another table.
    private static bool AreWordsBelowGap(TextRow[] rows, int row) =>
        rows[row - 1].IsBlank && !rows[row].HasNumber && rows[row].Filled > 1;

    // The first row that has a name that is asked for, and is the head of a run. Else −1.
    private static int AskedNames(TextRow[] rows, HashSet<string> keys)
    {
        int names = keys.Count == 0 ? -1 : Array.FindIndex(rows, row => row.Cells.Any(cell => keys.Contains(Table.Key(cell))));
        if (
            names < 0
            || rows[names].HasNumber
            || (names > 0 && rows[names - 1].HasNumber && rows[names - 1].Cells.Length == rows[names].Cells.Length)
        )
            return -1;
        return RunBelow(rows, names) is [TextRow first, _, _, ..] && first.Cells.Length == rows[names].Cells.Length ? names : -1;
    }

    private static TextRow[] RunBelow(TextRow[] rows, int names) => [.. Runs(rows[names..])[0]];

    private static int[] UsedBy(TextRow[] rows) =>
        [.. Enumerable.Range(0, rows.Max(row => row.Width)).Where(column => rows.Any(row => row[column] != ""))];

    private static bool IsNumeric(TextRow[] rows, int column)
    {
        int numbers = rows.Count(row => row.IsNumber(column));
        return numbers > 0 && (2 * numbers >= rows.Length || numbers >= rows.Count(row => row.IsText(column)));
    }

    private TextRow[] Judged(int start)
    {
        List<TextRow> judged = [];
        int numbered = 0;
        for (int i = start; i < _rows.Length && judged.Count < RowsJudged; i++)
        {
            TextRow row = _rows[i];
            if (numbered >= FewestRows && AreWordsBelowGap(_rows, i))
                break;
            if (row.IsBlank || (row.Cells.Length != Cells && (_isSpaced || !row.HasNumber)))
                continue;
            judged.Add(row);
            numbered += row.HasNumber ? 1 : 0;
        }
        return [.. judged];
    }

    private bool IsNames(TextRow row) => row.Cells.Length == Cells && !row.HasNumber && HasText(row);

    private bool Fits(TextRow row) => (!_isSpaced || row.Cells.Length == Cells) && HasNumber(row) && !HasText(row);

    // Rows that fit may yet be a title, of settings and their values say. Then names cut them off from a longer table, and they
    // are narrower than it, or have no names of their own and a gap below.
    private int BelowTitle(int first)
    {
        bool IsHead(int row) =>
            IsNames(_rows[row])
            && _rows[row].Filled > 1
            && (
                _rows[first..row].All(above => above.Cells.Length < Cells)
                || (_rows[row - 1].IsBlank && !_rows[..first].Any(IsNames))
            );

        if (first < 0)
            return first;
        int head = Enumerable.Range(first + 1, Math.Min(RowsJudged, _rows.Length - first - 1)).FirstOrDefault(IsHead, -1);
        return head > 0 && _rows[head..].Count(Fits) > _rows[first..head].Count(Fits)
            ? Array.FindIndex(_rows, head, Fits)
            : first;
    }

    // A title such as "Rods, 2019" passes for data, but has no names above it and is soon cut off from the rows below.
    private bool IsDetached(int row)
    {
        bool IsBreak(int other) =>
            !_rows[other].IsBlank
            && (_isSpaced || HasText(_rows[other]))
            && (_rows[other].Cells.Length != Cells || (_rows[other - 1].IsBlank && !_rows[other].HasNumber));

        if (Cells == 1 || (row > 0 && IsNames(_rows[row - 1])))
            return false;
        int fitting = 1;
        bool isCutOff = false;
        for (int other = row + 1; other < _rows.Length && (isCutOff || fitting < FewestRows); other++)
        {
            bool fits = Fits(_rows[other]);
            if (fits && isCutOff)
                return _rows[other..].Count(Fits) > fitting;
            fitting += fits ? 1 : 0;
            isCutOff |= !fits && IsBreak(other) && !(_isSpaced && HasNumber(_rows[other]) && !HasText(_rows[other]));
        }
        return false;
    }
}

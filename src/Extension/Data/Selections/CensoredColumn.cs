using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using GofNotebooks.Samples;

namespace GofNotebooks.Data.Selections;

/// <summary>Values that are censored, by a column of marks or by <paramref name="limits"/>, cells such as &lt;0.5.</summary>
internal sealed class CensoredColumn(Selection selection, TextColumn? limits)
{
    private const string WrongMark =
        "a mark of censoring must be 1 or 0, true or false, yes or no, or R's 1 for censored and 2 for observed.";

    // The roles of marks, and what their 1 and their 0 mean.
    private static readonly (Role Role, Censoring IfSet, Censoring IfClear)[] Marks =
    [
        (Role.Events, Censoring.None, Censoring.Above),
        (Role.Censored, Censoring.Above, Censoring.None),
        (Role.Below, Censoring.Below, Censoring.None),
    ];

    private readonly Dictionary<Role, bool> _isStatus = [];

    /// <summary>Null if the selection has neither, and no entries.</summary>
    public static CensoredColumn? Of(Selection selection)
    {
        bool isMarked = selection.Has(Role.Entry) || Array.Exists(Marks, mark => selection.Has(mark.Role));

        // With counts alone, a cell such as >5 is a class.
        bool mayHaveLimits = (isMarked || !selection.Has(Role.Counts)) && selection is { Labels: not Labels.All, Order: null };
        if (mayHaveLimits && selection[Role.Values] is TextColumn text && HoldsLimits(text, selection.Table))
            return new(selection, text);
        return isMarked ? new(selection, null) : null;
    }

    /// <summary>Whether some of a column's numbers are limits. A U after every one of them is a unit.</summary>
    public static bool HoldsLimits(TextColumn column, Table table) =>
        column.LooksNumeric
        && column.PlainNumbers(table) is null
        && Enumerable.Range(0, table.Rows).Any(row => NumberText.IsLimit(column[row]))
        && !Enumerable
            .Range(0, table.Rows)
            .All(row => column[row] is [>= '0' and <= '9', .., 'U'] || NumberText.IsMissingNumber(column[row]));

    /// <summary>The column with each limit as a bare number. The first that is not written with a plain sign is noted.</summary>
    public static TextColumn WithoutSigns(TextColumn column, Table table)
    {
        var bare = new TextColumn(column.Name);
        string? note = null;
        for (int row = 0; row < table.Rows; row++)
        {
            (string Sign, string Number)? limit = LimitCells.Of(column[row]);
            bare.Add(limit?.Number ?? column[row]);
            if (limit is (string sign, string number) && column[row][0] != sign[0])
                note ??= $"In '{column.Name}', cells such as '{column[row]}' were read as censored values: {sign}{number}.";
        }
        if (note is not null && !table.Notes.Contains(note))
            table.Notes.Add(note);
        return bare;
    }

    /// <summary>Each row of the table, or null where a cell is missing.</summary>
    public Func<int, Row?> Rows()
    {
        double[] values = (limits is null ? selection.Main : WithoutSigns(limits, selection.Table)).Numbers(selection.Table);
        return row => !double.IsNaN(values[row]) && SideOf(row) is { } side ? Row.Of(values[row] + Inclusion(row), side) : null;
    }

    // A count of at least 5 is one above 4.
    private int Inclusion(int row)
    {
        bool isIncluded =
            selection.IsWhole && limits is not null && LimitCells.Of(limits[row])?.Sign is "≤" or "≥" or "<=" or ">=";
        if (!isIncluded)
            return 0;
        return SideOf(row) == Censoring.Below ? 1 : -1;
    }

    private Censoring? SideOf(int row)
    {
        if (limits is not null && LimitCells.Of(limits[row]) is { } limit)
            return limit.Sign[0] is '<' or '≤' ? Censoring.Below : Censoring.Above;
        Censoring? side = Censoring.None;
        foreach ((Role role, Censoring ifSet, Censoring ifClear) in Marks)
        {
            if (selection[role] is not { } marks)
                continue;
            Censoring? marked = marks.Label(row)?.ToUpperInvariant() switch
            {
                null => null,
                "1" or "1.0" when IsStatus(role) => ifSet == Censoring.None ? ifClear : ifSet,
                "2" or "2.0" when IsStatus(role) => Censoring.None,
                "1" or "1.0" or "TRUE" or "T" or "YES" or "Y" => ifSet,
                "0" or "0.0" or "FALSE" or "F" or "NO" or "N" => ifClear,
                _ => throw selection.Table.BadCell(marks, row, WrongMark),
            };
            if (marked == Censoring.Below && side == Censoring.Above && selection.Has(Role.Censored))
                throw selection.Table.BadCell(marks, row, "the value is marked as both larger and smaller.");
            side = marked == Censoring.None ? side : marked;
        }
        return side;
    }

    // Whether the whole column is 1 and 2, as R's survival package has it.
    private bool IsStatus(Role role)
    {
        if (_isStatus.TryGetValue(role, out bool known))
            return known;
        Column marks = selection.Columns[role];
        HashSet<string> labels = [.. Enumerable.Range(0, selection.Table.Rows).Select(marks.Label).OfType<string>()];
        bool isStatus = labels.Overlaps(["2", "2.0"]) && labels.IsSubsetOf(["1", "1.0", "2", "2.0"]);
        if (isStatus)
            selection.Table.Notes.Add($"'{marks.Name}' was read as R's status: 1 is censored, and 2 is observed.");
        return _isStatus[role] = isStatus;
    }
}

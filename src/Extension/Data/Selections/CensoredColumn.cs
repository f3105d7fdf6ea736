using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>Values that are censored, by a column of marks or by <paramref name="limits"/>, cells such as &lt;0.5.</summary>
internal sealed class CensoredColumn(Selection selection, TextColumn? limits)
{
    private const string WrongMark = "a mark of censoring must be 1 or 0, true or false, or yes or no.";

    // The roles of marks, and what their 1 and their 0 mean.
    private static readonly (Role Role, Censoring IfSet, Censoring IfClear)[] Marks =
    [
        (Role.Events, Censoring.None, Censoring.Above),
        (Role.Censored, Censoring.Above, Censoring.None),
    ];

    /// <summary>Null if the selection has neither.</summary>
    public static CensoredColumn? Of(Selection selection)
    {
        bool mayHaveLimits = !selection.Has(Role.Counts) && selection.Labels != Labels.All;
        if (mayHaveLimits && selection.Main is TextColumn text && HasLimits(text, selection.Table.Rows) && text.LooksNumeric)
            return new(selection, text);
        return Array.Exists(Marks, mark => selection.Has(mark.Role)) ? new(selection, null) : null;
    }

    public double[] Numbers() =>
        (limits is null ? selection.Main : WithoutSigns(limits, selection.Table.Rows)).Numbers(selection.Table);

    /// <summary>Null if the row's mark is missing.</summary>
    public Censoring? KindOf(int row)
    {
        if (limits is not null && NumberText.IsLimit(limits[row]))
            return limits[row][0] is '<' or '≤' ? Censoring.Below : Censoring.Above;
        foreach ((Role role, Censoring ifSet, Censoring ifClear) in Marks)
        {
            if (selection[role] is not { } marks)
                continue;
            return marks.Label(row)?.ToUpperInvariant() switch
            {
                null => null,
                "1" or "1.0" or "TRUE" or "T" or "YES" or "Y" => ifSet,
                "0" or "0.0" or "FALSE" or "F" or "NO" or "N" => ifClear,
                _ => throw selection.Table.BadCell(marks, row, WrongMark),
            };
        }
        return Censoring.None;
    }

    private static bool HasLimits(TextColumn column, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (NumberText.IsLimit(column[row]))
                return true;
        }
        return false;
    }

    private static TextColumn WithoutSigns(TextColumn column, int rows)
    {
        var bare = new TextColumn(column.Name);
        for (int row = 0; row < rows; row++)
            bare.Add(NumberText.IsLimit(column[row]) ? column[row][1..].TrimStart("= ") : column[row]);
        return bare;
    }
}

using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>Notices a column of counts that the user has not named.</summary>
internal static class FrequencyTable
{
    /// <summary>
    /// Classes and their counts, or null. Beside classes, one numeric column may also be values that the classes only label.
    /// </summary>
    public static (Column Classes, Column Counts)? Find(Table table, Column? values)
    {
        if (
            table.Columns.Count > 5
            || table.Columns.FirstOrDefault(column => ClassLabels.AreIn(column, table)) is not { } classes
            || (values ?? classes) != classes
        )
            return null;
        Column[] numeric = [.. table.Columns.Where(column => column != classes && column.LooksNumeric && !column.IsRowNames)];
        if (Array.Find(numeric, IsNamedAsCounts) is { } counts)
        {
            table.Notes.Add($"{table.Source} was read as a frequency table, with its counts in '{counts.Name}'.");
            return (classes, counts);
        }
        bool isTable = Enumerable.Range(0, table.Rows).Select(classes.Label).Distinct().Count() == table.Rows;
        if (isTable && numeric is [Column only])
            throw new InputException(
                $"{table.Source} looks like a frequency table. If it is, give --counts {only.Name}; "
                    + $"to test the numbers in '{only.Name}' themselves, give --column {only.Name}."
            );
        return null;
    }

    public static void NoteUnusedCounts(Selection selection)
    {
        Table table = selection.Table;
        Column? tally = table.Columns.Except([selection[Role.Values], selection[Role.Weights]]).FirstOrDefault(IsNamedAsCounts);
        if (!selection.Has(Role.Counts) && tally is not null)
            table.Notes.Add(
                "Each row was taken as one observation. "
                    + $"If '{tally.Name}' says how often each value was seen, give --counts {tally.Name}."
            );
    }

    private static bool IsNamedAsCounts(Column? column) =>
        Table.Key(column!.Name) is "COUNT" or "COUNTS" or "FREQUENCY" or "FREQ";
}

using GofNotebooks.Data.Tables;
using GofNotebooks.Samples;

namespace GofNotebooks.Data.Selections;

/// <summary>Makes a sample of rows that are censored, lie in intervals of their own, or have entries.</summary>
internal static class RowSample
{
    /// <summary>Null if the selection is of plain values, or a histogram.</summary>
    public static Sample? Of(Selection selection)
    {
        Func<int, Row?>? rowAt = selection.Has(Role.Lower) ? Intervals(selection) : CensoredColumn.Of(selection)?.Rows();
        if (rowAt is null)
            return null;
        if (selection.Has(Role.Weights) || selection.Has(Role.Expected))
            throw new InputException("Censored data cannot have --weights or --expected.");
        Table table = selection.Table;
        double[]? counts = selection[Role.Counts]?.Numbers(table);
        double[]? entries = selection[Role.Entry]?.Numbers(table);
        List<(Row Row, int Place)> rows = [];
        int missing = 0;
        foreach (int place in selection.Rows)
        {
            if (rowAt(place) is not { } row || counts?[place] is double.NaN || entries?[place] is double.NaN)
            {
                missing += table.Columns.Count == 1 || !table.IsBlank(place) ? 1 : 0;
                continue;
            }
            Check(selection, place, selection[Role.Values] is null ? Role.Lower : Role.Values, RowList.Problem(row));
            Check(selection, place, Role.Counts, counts is null ? null : Validate.CountProblem(counts[place]));
            Check(selection, place, Role.Entry, entries is null ? null : RowList.EntryProblem(row, entries[place]));
            rows.Add((row, place));
        }
        if (missing > 0)
            table.Notes.Add($"Skipped {Text.Count(missing, "row")} with a missing cell in {selection.Group ?? selection.Name}.");
        IEnumerable<double>? Kept(double[]? all) => all is null ? null : rows.Select(row => all[row.Place]);
        return Sample.Intervals(
            rows.Select(row => row.Row.Lower),
            rows.Select(row => row.Row.Upper),
            Kept(counts),
            Kept(entries)
        );
    }

    private static Func<int, Row?>? Intervals(Selection selection)
    {
        double[] lower = selection.Columns[Role.Lower].Numbers(selection.Table);
        double[] upper = selection.Columns[Role.Upper].Numbers(selection.Table);
        Row? At(int row) => double.IsNaN(lower[row]) && double.IsNaN(upper[row]) ? null : Row.Between(lower[row], upper[row]);
        if (!selection.Has(Role.Counts) || selection.Has(Role.Entry))
            return At;

        // Counted rows are a histogram, unless they plainly are not: one overlap is more likely a slip.
        Row[] rows = [.. selection.Rows.Select(At).OfType<Row>().OrderBy(row => row.Lower)];
        int overlaps = rows.Zip(rows.Skip(1))
            .Count(pair => pair.Second.Lower < pair.First.Upper - 1e-9 * Math.Abs(pair.Second.Lower));
        if (overlaps < 2 || selection.Has(Role.Weights) || selection.Has(Role.Expected))
            return null;
        selection.Table.Notes.Add("The rows overlap, so they were read as intervals with counts, and not as a histogram.");
        return At;
    }

    private static void Check(Selection selection, int place, Role role, string? problem)
    {
        if (problem is not null)
            throw selection.Table.BadCell(selection.Columns[role], place, problem);
    }
}

using GofNotebooks.Data.Files;
using GofNotebooks.Data.Selections;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Views.Results;

/// <summary>How a file was read.</summary>
internal static class PeekDocument
{
    private const int RowsShown = 5;
    private const int ColumnsShown = 12;
    private const int LinesShown = 50;

    public static Document Of(Table table)
    {
        HashSet<Column> readable = [.. table.Columns.Where(column => CanDecode(column, table))];
        Column[] shown = [.. table.Columns.Where(readable.Contains).Take(ColumnsShown)];
        LeftOut[] leftOut = [.. table.Ledger?.LeftOut ?? []];
        string line = table.Ledger?.LineWord ?? "line";
        var columns = new Grid(
            ["Number", "Column", "Kind", "Missing", "Median", "Least", "Greatest", "Histogram"],
            [
                .. table.Columns.Select(
                    (column, i) =>
                        readable.Contains(column)
                            ? Describe(column, i, table)
                            : [i + 1, column.Name, "not readable", "", "", "", "", ""]
                ),
            ]
        );
        Cell[] Row(int row) => [table.Place(row), .. shown.Select(column => (Cell)Spelling.Shorten(column.Label(row) ?? ""))];
        Cell[] Entry(LeftOut entry) =>
            [new(Text.Exact(entry.Line), entry.Line), Ledger.NameOf(entry.Why), Spelling.Shorten(entry.Text)];

        Grid LeftOutGrid() =>
            new([Documents.Capital(line), "As", "Text"], [.. leftOut.Take(LinesShown).Select(Entry)])
            {
                Legend = leftOut.Length > LinesShown ? $"The first {LinesShown} of {Text.Count(leftOut.Length)}." : null,
            };

        return new Document(
            new Verdict(
                $"{table.Source} has {Text.Count(table.Rows, "row")} of data in {Text.Count(table.Columns.Count, "column")}."
            ),
            new Facts(
                ("Sheet", table.Ledger?.Sheet),
                ("Delimiter", table.Ledger?.Sheet is null ? DelimiterName(table) : null),
                ("Header", table.Ledger?.HeaderLine is { } header ? $"{line} {header}" : HeaderOf(table))
            ),
            new Notes([.. table.Notes.Distinct()]),
            columns,
            new Title("The first rows"),
            new Grid(
                ["From", .. shown.Select(column => column.Name)],
                [.. Enumerable.Range(0, Math.Min(RowsShown, table.Rows)).Select(Row)]
            ),
            leftOut.Length == 0 ? null : new Title("Left out"),
            leftOut.Length == 0 ? null : LeftOutGrid()
        )
        {
            Data = columns,
        };
    }

    public static Document OfFailure(string message, string[] lines) =>
        new(
            new Verdict(message, IsAlarm: true),
            new Grid(["Line", "Text"], [.. lines.Select((line, i) => new Cell[] { i + 1, line[..Math.Min(line.Length, 200)] })])
        );

    private static string? HeaderOf(Table table) => table.HasHeader ? null : "none";

    private static string? DelimiterName(Table table) =>
        table.Delimiter switch
        {
            null => null,
            _ when table.Ledger?.IsAligned == true => "spaces, by position",
            Delimiters.None => "none",
            Delimiters.Spaces => "spaces",
            '\t' => "tab",
            _ => $"'{table.Delimiter}'",
        };

    private static bool CanDecode(Column column, Table table)
    {
        try
        {
            column.IsMissing(0);
            return true;
        }
        catch (InputException e)
        {
            table.Notes.Add(e.Message);
            return false;
        }
    }

    private static Cell[] Describe(Column column, int index, Table table)
    {
        (string kind, double[]? numbers) = Read(column, table);
        int missing = numbers?.Count(double.IsNaN) ?? Enumerable.Range(0, table.Rows).Count(column.IsMissing);
        double[] sorted = Array.FindAll(numbers ?? [], double.IsFinite);
        Array.Sort(sorted);
        Cell[] summary =
            sorted.Length == 0
                ? ["", "", "", ""]
                : [sorted[(sorted.Length - 1) / 2] / 2 + sorted[sorted.Length / 2] / 2, sorted[0], sorted[^1], Histogram(sorted)];
        return [index + 1, column.Name, kind, new(Text.Count(missing), missing), .. summary];
    }

    // From the least value to the greatest. A dot is a bar with nothing in it.
    private static string Histogram(double[] sorted)
    {
        const int Bars = 12;
        const string Heights = "·▁▂▃▄▅▆▇█";

        var counts = new int[Bars];
        double half = sorted[^1] / 2 - sorted[0] / 2;
        foreach (double value in sorted)
            counts[half > 0 ? (int)Math.Min(Bars - 1, Bars * ((value / 2 - sorted[0] / 2) / half)) : 0]++;
        return string.Concat(counts.Select(count => Heights[(int)Math.Ceiling((Heights.Length - 1.0) * count / counts.Max())]));
    }

    // As a test would read it.
    private static (string Kind, double[]? Numbers) Read(Column column, Table table)
    {
        if (column.IsRowNames)
            return ("row names", null);
        if (ClassLabels.AreIn(column, table))
            return ("classes", null);
        if (!column.LooksNumeric)
            return ("text", null);
        try
        {
            if (column is TextColumn text && CensoredColumn.HoldsLimits(text, table))
                return ("censored numbers", CensoredColumn.WithoutSigns(text, table).Numbers(table));
            return (column.HasUnits ? "numbers with units" : "numbers", column.Numbers(table));
        }
        catch (InputException e)
        {
            table.Notes.Add(e.Message.Replace(TableFile.PeekHint, "", StringComparison.Ordinal));
            return ("numbers, with a fault", null);
        }
    }
}

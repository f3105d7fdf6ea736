using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Files.Sheets;

namespace GofNotebooks.Data.Tables;

/// <summary>Turns a column of text into numbers, or says which cell is none.</summary>
internal static class ColumnParser
{
    private const int Block = 1 << 16;

    public static double[] Parse(TextColumn column, Table table)
    {
        char mark = DecimalMark.Choose(column, table);

        // Cells that are still unread must not be fetched by several threads.
        _ = column[table.Rows - 1];
        var values = new double[table.Rows];
        var signs = new char[table.Rows];
        void ParseBlock(int block)
        {
            for (int row = block * Block; row < Math.Min(values.Length, (block + 1) * Block); row++)
            {
                if (!NumberText.TryParse(column[row], mark, out values[row], out signs[row]))
                    values[row] = double.NaN;
            }
        }
        if (values.Length <= Block)
            ParseBlock(0);
        else
            Parallel.For(0, values.Length / Block + 1, ParseBlock);

        if (Array.TrueForAll(values, double.IsNaN))
            ParseQuantities(column, table, mark, values);
        Check(column, table, mark, values, signs);
        return Note(column, table, values);
    }

    /// <summary>Notes what a reader should know of a column that is used. Returns its values.</summary>
    public static double[] Note(Column column, Table table, double[] values)
    {
        foreach (double code in MissingCodes.Suspected(values))
            table.Notes.Add(
                $"{Text.Exact(code)} in '{column.Name}', first at {table.Place(Array.IndexOf(values, code))}, looks like a code for a missing value. It was tested as data; if it is one, give --na {Text.Exact(code)}."
            );
        table.Notes.AddRange(column.Remarks.Except(table.Notes));
        return values;
    }

    // Every value must have the unit of the first, or one that converts to it.
    private static void ParseQuantities(TextColumn column, Table table, char mark, double[] values)
    {
        string? first = null;
        int example = 0;
        HashSet<string> converted = [];
        for (int row = 0; row < values.Length; row++)
        {
            if (!Quantities.TryParse(column[row], mark, out double value, out string unit))
                continue;
            example = first is null ? row : example;
            first ??= unit;
            double ratio =
                Quantities.Ratio(unit, first)
                ?? throw table.BadCell(
                    column,
                    row,
                    $"its unit differs from the '{first}' above it. Give every value in the same unit."
                );
            values[row] =
                ratio == 1
                    ? value
                    : double.Parse((value * ratio).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            if (ratio != 1)
                converted.Add(unit);
        }
        if (first == Quantities.Clock)
            table.Notes.Add(
                $"The durations in '{column.Name}' were read in seconds: {column[example]} is {Text.Exact(values[example])}."
            );
        else if (first is not null)
            table.Notes.Add(
                $"The values in '{column.Name}' were read in {first}{(converted.Count > 0 ? $", to which those in {Text.List(converted)} were converted" : "")}."
            );
    }

    private static void Check(TextColumn column, Table table, char mark, double[] values, char[] signs)
    {
        int first = -1;
        char currency = '\0';
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                if (NumberText.IsMissingNumber(column[row]))
                    continue;
                throw table.BadCell(column, row, Problem(column[row], mark, row, table));
            }

            // A spreadsheet may show the currency on some rows only, but 5% beside 0.05, or $ beside €, cannot be reconciled.
            first = first < 0 ? row : first;
            currency = currency == '\0' ? signs[row] : currency;
            if (signs[row] == '%' != (signs[first] == '%') || (signs[row] != '\0' && signs[row] != currency))
                throw table.BadCell(
                    column,
                    row,
                    "its sign differs from that of the cells above. Give every value in the same unit."
                );
        }
        if (first >= 0 && signs[first] == '%')
            table.Notes.Add(
                $"The percent signs in '{column.Name}' were dropped: {column[first]} is read as {Text.Exact(values[first])}."
            );
    }

    private static string Problem(ReadOnlySpan<char> cell, char mark, int row, Table table)
    {
        if (NumberText.IsPlainNumber(cell))
            return $"the decimal mark here is '{mark}'. Correct the cell, or set the mark with --decimal.";
        if (Quantities.IsQuantity(cell))
            return "it has a unit, and other cells have none or another decimal mark. Give every value in the same unit.";
        if (cell is XmlBook.UnsavedFormula)
            return "the formula has no saved value. Open the workbook in a spreadsheet program and save it.";
        if (NumberText.IsSpreadsheetError(cell))
            return "that is a spreadsheet's error. Mend its formula, or if the value is missing, name the error with --na.";
        if (LimitCells.IsMeant(cell))
            return "a value that was not detected, or lies beyond a limit, is not missing, and leaving it out would bias the test. Write it with its limit, as <0.5 or >100.";
        bool hasDigits = cell.ContainsAnyInRange('0', '9');
        string problem = hasDigits
            ? "that is not a number. Correct the cell."
            : "that is not a number. Correct the cell, or if it stands for a missing value, name it with --na.";
        if (table.Delimiter is null)
            return problem;

        // A word among numbers may be a header that was not recognised.
        if (row == 0)
            return problem + " If the lines above it are a title, give --skip.";
        return hasDigits ? problem : problem + " If another table begins there, move it to a file of its own.";
    }
}

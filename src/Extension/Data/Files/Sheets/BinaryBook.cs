using ExcelDataReader;

namespace GofNotebooks.Data.Files.Sheets;

/// <summary>The sheets of an .xls or .xlsb workbook.</summary>
internal sealed class BinaryBook(IExcelDataReader reader, string source)
{
    // A time of day has no date, and comes as one on the calendar's first days.
    private static readonly DateTime DayZero = new(1899, 12, 31, 0, 0, 0, DateTimeKind.Unspecified);
    private static readonly DateTime DayZeroOfMac = new(1904, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    public List<Sheet> Sheets()
    {
        List<Sheet> sheets = [];
        for (bool hasSheet = reader.ResultsCount > 0; hasSheet; hasSheet = reader.NextResult())
        {
            Merge[] merges = Array.ConvertAll(
                reader.MergeCells ?? [],
                range => new Merge(range.FromColumn, range.FromRow, range.ToRow)
            );
            sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", Rows(sheets.Count), merges));
        }
        return sheets;
    }

    private IEnumerable<SheetRow> Rows(int sheet)
    {
        reader.Reset();
        for (int passed = 0; passed < sheet; passed++)
            reader.NextResult();

        // The library visits every place up to the last row and column, filled or not.
        if ((long)reader.RowCount * reader.FieldCount > DataLimits.SheetCells)
            throw new InputException(
                $"{source}: the sheet '{reader.Name}' spans more than the limit of {Text.Count(DataLimits.SheetCells)} cells. Save it as .xlsx or CSV."
            );
        for (int row = 0; reader.Read(); row++)
        {
            IEnumerable<int> filled = Enumerable.Range(0, reader.FieldCount).Where(column => !reader.IsDBNull(column));
            yield return new(row, reader.RowHeight == 0, [.. filled.Select(CellAt)]);
        }
    }

    private SheetCell CellAt(int column)
    {
        string format = reader.GetNumberFormatString(column) ?? "";
        object value = reader.GetValue(column) switch
        {
            DateTime time when time >= DayZero && time < DayZero.AddDays(2) => time - DayZero,
            DateTime time when time.Year == 1904 && !format.AsSpan().ContainsAny("yYdD") => time - DayZeroOfMac,
            var other => other,
        };
        return new(column, value, format.EndsWith('%'));
    }
}

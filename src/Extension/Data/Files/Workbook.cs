using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Chooses one sheet of an .xlsx or .xls workbook.</summary>
internal static class Workbook
{
    private const int RowsSurveyed = 300;
    private const int WidestUnscanned = 40;

    public static Table Read(TextFile file, ReadOptions options)
    {
        string source = file.Source;
        if (options.Delimiter is not null)
            throw new InputException($"--delimiter is for text files, and {source} is a workbook.");
        try
        {
            using SheetParts? parts = file.Beginning(1) == "P" ? new SheetParts(file.Open(), source) : null;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new BufferedStream(file.Open()));
            List<Survey> sheets = [];
            for (bool hasSheet = reader.ResultsCount > 0; hasSheet; hasSheet = reader.NextResult())
                sheets.Add(
                    IsSprawling(reader, parts)
                        ? new(reader.Name, IsVisible: false, IsFilled: true, HasData: false, HasWanted: false)
                        : Look(reader, options)
                );

            var ledger = new Ledger("row");
            Survey chosen = options.Sheet is { } asked ? Find(sheets, asked, source) : Choose(sheets, source, ledger);
            if (parts?.Of(chosen.Name).Stray is { } stray)
                throw new InputException(
                    $"{source}: the sheet '{chosen.Name}' has a stray cell at {stray}, far from its table. Delete that cell's row and column, or save the table as CSV."
                );
            ledger.Sheet = chosen.Name;
            reader.Reset();
            for (int i = 0; i < sheets.IndexOf(chosen); i++)
                reader.NextResult();
            return new SheetReader(reader, parts?.Of(chosen.Name).Faults ?? [], options).Read(source, ledger);
        }
        catch (InvalidPasswordException e)
        {
            throw new InputException($"{source} has a password. Save it without one, or as CSV.", e);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new InputException(
                $"{source} is not a readable .xlsx or .xls workbook. Save it again as .xlsx or CSV. ({e.Message})",
                e
            );
        }
    }

    private static bool IsSprawling(IExcelDataReader reader, SheetParts? parts) =>
        reader.FieldCount > WidestUnscanned && parts?.Of(reader.Name).Stray is not null;

    // The reader's own exception covers only some damage.
    private static bool IsDamage(Exception e) =>
        e
            is ExcelReaderException
                or InvalidDataException
                or IOException
                or XmlException
                or FormatException
                or OverflowException
                or InvalidOperationException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or NotSupportedException
                or (ArgumentException and not InputException);

    private static Survey Look(IExcelDataReader reader, ReadOptions options)
    {
        int rows = 0;
        bool hasNumbers = false;
        bool hasWanted = false;
        while (rows < RowsSurveyed && reader.Read())
        {
            object[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<object>()];
            rows += cells.Length > 0 ? 1 : 0;
            hasNumbers |= cells.Any(cell => cell is not string text || NumberText.IsNumber(text));
            hasWanted |= cells.OfType<string>().Select(Table.Key).Intersect(options.Wanted.Select(Table.Key)).Any();
        }
        // A few lines of text are a cover sheet.
        return new Survey(reader.Name, reader.VisibleState is null or "visible", rows > 0, hasNumbers || rows > 15, hasWanted);
    }

    private static Survey Choose(List<Survey> sheets, string source, Ledger ledger)
    {
        Survey[] filled = [.. sheets.Where(sheet => sheet.IsFilled)];
        Survey chosen =
            filled.OrderByDescending(sheet => (sheet.IsVisible, sheet.HasWanted, sheet.HasData)).FirstOrDefault()
            ?? throw new InputException($"{source} is empty.");
        if (filled.Length > 1)
            ledger.Guesses.Add($"{source} has several sheets with data; '{chosen.Name}' was read. Choose another with --sheet.");
        return chosen;
    }

    private static Survey Find(List<Survey> sheets, string asked, string source) =>
        sheets.Find(sheet => Table.Key(sheet.Name) == Table.Key(asked))
        ?? (int.TryParse(asked, CultureInfo.InvariantCulture, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw Spelling.Unknown("sheet", asked, sheets.Select(sheet => sheet.Name), $" (--sheet) in {source}");

    private sealed record Survey(string Name, bool IsVisible, bool IsFilled, bool HasData, bool HasWanted);
}

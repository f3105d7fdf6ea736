using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files.Sheets;

/// <summary>Chooses one sheet of an .xlsx or .xls workbook.</summary>
internal static class Workbook
{
    private const int RowsSurveyed = 300;

    public static Table Read(TextFile file, ReadOptions options)
    {
        string source = file.Source;
        if (options.Delimiter is not null)
            throw new InputException($"--delimiter is for text files, and {source} is a workbook.");
        try
        {
            using ZipArchive? archive = file.Beginning(1) == "P" ? new ZipArchive(file.Open()) : null;
            if (archive is not null && archive.GetEntry("xl/workbook.bin") is null)
                return Read(new XmlBook(archive, source).Sheets(), source, options);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new BufferedStream(file.Open()));
            return Read(new BinaryBook(reader, source).Sheets(), source, options);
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

    private static Table Read(List<Sheet> sheets, string source, ReadOptions options)
    {
        var ledger = new Ledger("row");
        Sheet chosen = options.Sheet is { } asked ? Find(sheets, asked, source) : Choose(sheets, source, options, ledger);
        ledger.Sheet = chosen.Name;
        return new SheetReader(chosen, options).Read(source, ledger);
    }

    // Damage shows in many ways.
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

    private static Survey Look(Sheet sheet, HashSet<string> wanted)
    {
        SheetRow[] rows = [.. sheet.Rows.Where(row => row.Cells.Count > 0).Take(RowsSurveyed)];
        object[] cells = [.. rows.SelectMany(row => row.Cells).Select(cell => cell.Value)];
        bool hasNumbers = cells.Any(cell => cell is not string text || NumberText.IsNumber(text));

        // A few lines of text are a cover sheet.
        return new(
            sheet,
            rows.Length > 0,
            hasNumbers || rows.Length > 15,
            wanted.Overlaps(cells.OfType<string>().Select(Table.Key))
        );
    }

    private static Sheet Choose(List<Sheet> sheets, string source, ReadOptions options, Ledger ledger)
    {
        HashSet<string> wanted = [.. options.Wanted.Select(Table.Key)];
        Survey[] filled = [.. sheets.Select(sheet => Look(sheet, wanted)).Where(survey => survey.IsFilled)];
        Sheet chosen =
            filled.OrderByDescending(survey => (survey.Sheet.IsVisible, survey.HasWanted, survey.HasData)).FirstOrDefault()?.Sheet
            ?? throw new InputException($"{source} is empty.");
        if (filled.Length > 1)
            ledger.Guesses.Add($"{source} has several sheets with data; '{chosen.Name}' was read. Choose another with --sheet.");
        return chosen;
    }

    private static Sheet Find(List<Sheet> sheets, string asked, string source) =>
        sheets.Find(sheet => Table.Key(sheet.Name) == Table.Key(asked))
        ?? (int.TryParse(asked, CultureInfo.InvariantCulture, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw Spelling.Unknown("sheet", asked, sheets.Select(sheet => sheet.Name), $" (--sheet) in {source}");

    private sealed record Survey(Sheet Sheet, bool IsFilled, bool HasData, bool HasWanted);
}

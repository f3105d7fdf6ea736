using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using MiniExcelLibs;

namespace GofNotebooks.Data.Files;

/// <summary>One sheet of an .xlsx workbook. Cells give their stored values, not their displayed ones.</summary>
internal static class Workbook
{
    private const string SharedStrings = "xl/sharedStrings.xml";

    public static Table Read(ArraySegment<byte> bytes, string source, ReadOptions options)
    {
        if (options.Delimiter is not null)
            throw new InputException($"--delimiter is for text files, and {source} is a workbook.");
        MemoryStream Open() => new(bytes.Array!, 0, bytes.Count);
        IEnumerable<IDictionary<string, object?>> Rows(string sheet) =>
            MiniExcel.Query(Open(), sheetName: sheet, excelType: ExcelType.XLSX).Cast<IDictionary<string, object?>>();
        try
        {
            using (var archive = new ZipArchive(Open()))
            {
                DataLimits.CheckBytes(archive.Entries.Sum(entry => Math.Min(entry.Length, DataLimits.Bytes + 1L)), source, "unpacks to");
                CheckParts(archive);
            }
            List<string> sheets = MiniExcel.GetSheetNames(Open());
            string[] filled = options.Sheet is null
                ? [.. sheets.Where(sheet => Rows(sheet).Take(100).Any(row => row.Values.Any(cell => cell is not null)))]
                : [];
            string chosen = options.Sheet is { } asked ? Find(sheets, asked, source) : filled.FirstOrDefault() ?? sheets[0];
            Table table = Build(Rows(chosen), source, options);
            if (filled.Length > 1)
                table.Notes.Add($"{source} has several sheets with data; '{chosen}' was read. Choose another with --sheet.");
            return table;
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new InputException(
                $"{source} is not a readable .xlsx workbook. Save it again as .xlsx or CSV. ({e.Message})",
                e
            );
        }
    }

    // The reader takes for granted that every sheet has a name and a part, and that the shared strings are there.
    private static void CheckParts(ZipArchive archive)
    {
        XElement[] Elements(string part, string name)
        {
            using Stream stream = archive.GetEntry(part)?.Open() ?? throw new InvalidDataException($"It lacks {part}.");
            return [.. XDocument.Load(stream).Descendants().Where(element => element.Name.LocalName == name)];
        }
        static string? Attribute(XElement element, string name) => element.Attributes().FirstOrDefault(a => a.Name.LocalName == name)?.Value;

        XElement[] links = Elements("xl/_rels/workbook.xml.rels", "Relationship");
        foreach (XElement sheet in Elements("xl/workbook.xml", "sheet"))
        {
            XElement? link = Array.Find(links, link => Attribute(link, "Id") == Attribute(sheet, "id"));
            string? target = link is null ? null : Attribute(link, "Target");
            if (Attribute(sheet, "name") is null || target is null || !archive.Entries.Any(entry => $"/{entry.FullName}".EndsWith(target, StringComparison.Ordinal)))
                throw new InvalidDataException("One of its sheets is missing.");
        }
        if (archive.GetEntry(SharedStrings) is null && links.Any(link => Attribute(link, "Target")?.EndsWith("sharedStrings.xml", StringComparison.Ordinal) == true))
            throw new InvalidDataException($"It lacks {SharedStrings}.");
    }

    // The reader has no exception of its own for a damaged file.
    private static bool IsDamage(Exception e) =>
        e
            is InvalidDataException
                or XmlException
                or FormatException
                or OverflowException
                or InvalidOperationException
                or KeyNotFoundException
                or NotSupportedException
                or (ArgumentException and not InputException);

    private static string Find(List<string> sheets, string asked, string source) =>
        sheets.Find(sheet => Table.Key(sheet) == Table.Key(asked))
        ?? (int.TryParse(asked, CultureInfo.InvariantCulture, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw Spelling.Unknown("sheet", asked, sheets, $" (--sheet) in {source}");

    private static Table Build(IEnumerable<IDictionary<string, object?>> rows, string source, ReadOptions options)
    {
        var builder = new TableBuilder(source, options, "row");
        foreach ((int index, IDictionary<string, object?> row) in rows.Index().Skip(options.Skip))
        {
            if ((index + 1L) * row.Count > DataLimits.SheetCells)
                throw new InputException(
                    $"The used range of {source} has more than the limit of {Text.Count(DataLimits.SheetCells)} cells. Save the data as CSV."
                );
            builder.BeginRow(index + 1, row.Count);
            foreach (object? cell in row.Values)
            {
                if (cell is double)
                    builder.DecimalMark = '.';
                builder.Add(
                    cell is DateTime date
                        ? date.ToString("s", CultureInfo.InvariantCulture)
                        : Convert.ToString(cell, CultureInfo.InvariantCulture)
                );
            }
            builder.EndRow();
        }
        return builder.Finish();
    }
}

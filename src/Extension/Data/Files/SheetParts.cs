using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace GofNotebooks.Data.Files;

/// <summary>What ExcelDataReader leaves to us in an .xlsx file: whether its parts are all there, and the cells that it reads as empty.</summary>
internal sealed class SheetParts : IDisposable
{
    public const string UnsavedFormula = "=…";

    // ExcelDataReader visits every place up to the last row and column, filled or not.
    private const double MostEmpty = 5e7;

    private const string SharedStrings = "xl/sharedStrings.xml";

    private readonly ZipArchive _archive;
    private readonly Dictionary<string, ZipArchiveEntry> _sheets = [];

    private readonly Dictionary<string, SheetScan> _scans = [];

    /// <exception cref="InvalidDataException">A part is missing.</exception>
    public SheetParts(Stream stream, string source)
    {
        _archive = new ZipArchive(stream);
        if (_archive.GetEntry("xl/workbook.bin") is not null)
            return;
        XElement[] links = Elements("xl/_rels/workbook.xml.rels", "Relationship");
        foreach (XElement sheet in Elements("xl/workbook.xml", "sheet"))
        {
            if (sheet.Name.NamespaceName.Contains("purl.oclc.org", StringComparison.Ordinal))
                throw OtherFormats.StrictWorkbook(source);

            string? target = links
                .Where(link => Attribute(link, "Id") == Attribute(sheet, "id"))
                .Select(link => Attribute(link, "Target"))
                .FirstOrDefault();
            ZipArchiveEntry? part = _archive.Entries.FirstOrDefault(entry =>
                target is not null && $"/{entry.FullName}".EndsWith(target, StringComparison.OrdinalIgnoreCase)
            );
            if (Attribute(sheet, "name") is not { } name || part is null)
                throw new InvalidDataException("One of its sheets is missing.");
            _sheets[name] = part;
        }
        if (
            _archive.GetEntry(SharedStrings) is null
            && links.Any(link => Attribute(link, "Target")?.EndsWith("sharedStrings.xml", StringComparison.Ordinal) == true)
        )
            throw new InvalidDataException($"It lacks {SharedStrings}.");
    }

    public SheetScan Of(string sheet) => _scans.TryGetValue(sheet, out SheetScan? known) ? known : _scans[sheet] = Scan(sheet);

    public void Dispose() => _archive.Dispose();

    private SheetScan Scan(string sheet)
    {
        Dictionary<(int, int), string> faults = [];
        if (!_sheets.TryGetValue(sheet, out ZipArchiveEntry? part))
            return new(faults, null);
        long cells = 0;
        (int Column, string? Name) rightmost = (0, null);
        using Stream stream = part.Open();
        using var reader = XmlReader.Create(stream);
        int row = -1;
        int column = -1;
        string? type = null;
        while (reader.Read())
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : "")
            {
                case "row":
                    row = int.TryParse(reader.GetAttribute("r"), CultureInfo.InvariantCulture, out int number)
                        ? number - 1
                        : row + 1;
                    column = -1;
                    break;
                case "c":
                    column =
                        reader
                            .GetAttribute("r")
                            ?.TakeWhile(char.IsAsciiLetterUpper)
                            .Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1
                        ?? column + 1;
                    type = reader.GetAttribute("t");
                    cells++;
                    rightmost =
                        column > rightmost.Column ? (column, reader.GetAttribute("r") ?? $"column {column + 1}") : rightmost;

                    break;
                // A formula whose saved value is text may well be the empty text.
                case "f" when type != "str" && reader.Prefix != "xm":
                    faults[(row, column)] = UnsavedFormula;
                    break;
                case "v" when !reader.IsEmptyElement && reader.Read() && reader.NodeType == XmlNodeType.Text:
                    if (type == "e")
                        faults[(row, column)] = reader.Value;
                    else
                        faults.Remove((row, column));
                    break;
            }
        }
        return new(faults, (row + 1.0) * (rightmost.Column + 1) > MostEmpty + 20.0 * cells ? rightmost.Name : null);
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(a => a.Name.LocalName == name)?.Value;

    private XElement[] Elements(string part, string name)
    {
        using Stream stream = _archive.GetEntry(part)?.Open() ?? throw new InvalidDataException($"It lacks {part}.");
        return [.. XDocument.Load(stream).Descendants().Where(element => element.Name.LocalName == name)];
    }
}

/// <param name="Faults">A sheet's errors and its formulas with no saved value, by row and column from 0.</param>
/// <param name="Stray">A cell so far from the others that the sheet cannot be read.</param>
internal sealed record SheetScan(Dictionary<(int Row, int Column), string> Faults, string? Stray);

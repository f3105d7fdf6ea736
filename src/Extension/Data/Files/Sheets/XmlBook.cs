using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace GofNotebooks.Data.Files.Sheets;

/// <summary>
/// The sheets of an .xlsx workbook (ECMA-376). ExcelDataReader would visit every place up to the last row and column, and take
/// errors and unsaved formulas for empty cells.
/// </summary>
internal sealed class XmlBook
{
    public const string UnsavedFormula = "=…";

    private const int MostRows = 1 << 20;

    private readonly ZipArchive _archive;
    private readonly XElement[] _links;
    private readonly XElement _book;
    private readonly NumberFormats _formats;
    private readonly List<string> _texts = [];

    /// <exception cref="InvalidDataException">A part is missing.</exception>
    public XmlBook(ZipArchive archive, string source)
    {
        _archive = archive;
        _book = Load("xl/workbook.xml");
        if (_book.Name.NamespaceName.Contains("purl.oclc.org", StringComparison.Ordinal))
            throw OtherFormats.StrictWorkbook(source);
        _links = [.. Load("xl/_rels/workbook.xml.rels").Elements()];
        bool countsFrom1904 = Named(_book, "workbookPr").Any(settings => Attribute(settings, "date1904") is "1" or "true");
        _formats = new(PartOfType("styles") is { } styles ? Load(styles) : null, countsFrom1904);
        foreach (XmlReader item in PartOfType("sharedStrings") is { } texts ? Elements(texts, "si") : [])
            _texts.Add(RichText(item));
    }

    public static IEnumerable<XElement> Named(XElement? within, string name) =>
        within?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public List<Sheet> Sheets() => [.. Named(_book, "sheet").Select(SheetOf)];

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static int Whole(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    // Of a name such as AB12.
    private static int ColumnOf(string cell) =>
        cell.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => checked(26 * sum + letter - 'A' + 1)) - 1;

    private static int RowOf(string cell) => Whole(cell.AsSpan(cell.Count(char.IsAsciiLetterUpper))) - 1;

    // The runs of a text, without its guide to pronunciation. Control characters are written as _x000D_.
    private static string RichText(XmlReader reader)
    {
        string text = "";
        bool isGuide = false;
        foreach (string name in Inside(reader))
        {
            isGuide |= name == "rPh";
            text += name == "t" && !isGuide ? Content(reader) : "";
        }
        return XmlConvert.DecodeName(text);
    }

    // Moves to each element within the one that the reader is at, and gives its name.
    private static IEnumerable<string> Inside(XmlReader reader)
    {
        int depth = reader.IsEmptyElement ? -1 : reader.Depth;
        while (depth >= 0 && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
                yield return reader.LocalName;
        }
    }

    private static string Content(XmlReader reader) =>
        reader.IsEmptyElement || !reader.Read() ? "" : reader.ReadContentAsString();

    private Sheet SheetOf(XElement sheet)
    {
        XElement? link = Array.Find(_links, link => Attribute(link, "Id") == Attribute(sheet, "id"));
        if (Attribute(sheet, "name") is not { } name || link is null)
            throw new InvalidDataException("One of its sheets is missing.");
        string part = PartOf(link);
        IEnumerable<Merge> merges =
            from merge in Elements(part, "mergeCell")
            let corners = (merge.GetAttribute("ref") ?? "").Split(':')
            select new Merge(ColumnOf(corners[0]), RowOf(corners[0]), RowOf(corners[^1]));
        return new(XmlConvert.DecodeName(name), Attribute(sheet, "state") is null or "visible", Rows(part), merges);
    }

    // Rows and cells need not say where they are, if they come next.
    private IEnumerable<SheetRow> Rows(string part)
    {
        int index = -1;
        foreach (XmlReader reader in Elements(part, "row"))
        {
            int previous = index;
            index = reader.GetAttribute("r") is { } number ? Whole(number) - 1 : index + 1;
            var row = new SheetRow(index, reader.GetAttribute("hidden") is "1" or "true" || reader.GetAttribute("ht") == "0", []);
            int column = -1;
            foreach (string _ in Inside(reader).Where(name => name == "c"))
            {
                column = reader.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                if (index <= previous || index >= MostRows || column is < 0 or >= DataLimits.Columns)
                    throw new InvalidDataException("A cell is out of place.");
                if (CellAt(reader, column) is { } cell)
                    row.Cells.Add(cell);
            }
            yield return row;
        }
    }

    private SheetCell? CellAt(XmlReader reader, int column)
    {
        string? type = reader.GetAttribute("t");
        int style = Whole(reader.GetAttribute("s") ?? "0");
        bool hasFormula = false;
        string value = "";
        foreach (string name in Inside(reader))
        {
            hasFormula |= name == "f";
            if (name == "v")
                value = Content(reader);
            else if (name == "is")
                value = RichText(reader);
        }

        // A formula whose saved value is text may well be the empty text.
        if (value == "")
            return hasFormula && type is not ("str" or "inlineStr") ? new(column, UnsavedFormula) : null;
        return type switch
        {
            "s" => new(column, _texts[Whole(value)]),
            "b" => new(column, value is "1" or "true"),
            null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                _formats.Cell(column, number, style),
            _ => new(column, value),
        };
    }

    private IEnumerable<XmlReader> Elements(string part, string name)
    {
        using Stream stream = Open(part);
        using var reader = XmlReader.Create(stream);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
                yield return reader;
        }
    }

    private string? PartOfType(string type) =>
        Array.Find(_links, link => Attribute(link, "Type")?.EndsWith($"/{type}", StringComparison.Ordinal) == true) is { } link
            ? PartOf(link)
            : null;

    private static string PartOf(XElement link) =>
        Attribute(link, "Target") is ['/', .. string whole] ? whole : $"xl/{Attribute(link, "Target")}";

    private XElement Load(string part)
    {
        using Stream stream = Open(part);
        using var reader = XmlReader.Create(stream);
        return XElement.Load(reader);
    }

    private Stream Open(string part) =>
        _archive
            .Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase))
            ?.Open()
        ?? throw new InvalidDataException($"It lacks {part}.");
}

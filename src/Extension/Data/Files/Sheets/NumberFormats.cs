using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GofNotebooks.Data.Files.Sheets;

/// <summary>An .xlsx workbook stores dates and times as numbers of days. Only a cell's format says that it is one.</summary>
internal sealed partial class NumberFormats
{
    private const double LastDay = 2_950_000;

    private readonly bool _countsFrom1904;

    // Each style's format, in lower case and without its literal text.
    private readonly string[] _codes;

    public NumberFormats(XElement? styles, bool countsFrom1904)
    {
        ILookup<int?, string?> custom = XmlBook
            .Named(XmlBook.Named(styles, "numFmts").FirstOrDefault(), "numFmt")
            .ToLookup(format => (int?)format.Attribute("numFmtId"), format => (string?)format.Attribute("formatCode"));
        _countsFrom1904 = countsFrom1904;
        _codes =
        [
            .. from style in XmlBook.Named(XmlBook.Named(styles, "cellXfs").FirstOrDefault(), "xf")
            let id = (int?)style.Attribute("numFmtId") ?? 0
            select Literal().Replace(custom[id].FirstOrDefault() ?? BuiltIn(id), "").ToLowerInvariant(),
        ];
    }

    public SheetCell Cell(int column, double value, int style)
    {
        ReadOnlySpan<char> code = _codes.ElementAtOrDefault(style);
        if (!code.ContainsAny("ymdhs") || !(Math.Abs(value) < LastDay))
            return new(column, value, code.EndsWith('%'));

        // A time may be shown without the date that it has. Brackets mark a duration of any length.
        bool isTime =
            code.Contains('[') || value < 1 || (value < 366 && !code.ContainsAny('y', 'd') && code.ContainsAny('h', 's'));
        if (isTime)
            return new(column, TimeSpan.FromDays(value));
        return new(column, DateTime.FromOADate(_countsFrom1904 ? value + 1462 : value));
    }

    // As far as it matters here (ECMA-376, part 1, 18.8.30).
    private static string BuiltIn(int id) =>
        id switch
        {
            9 or 10 => "0%",
            46 => "[h]:mm:ss",
            (>= 18 and <= 21) or 32 or 33 or 45 or 47 => "h:mm:ss",
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => "",
        };

    // Quoted and escaped text, padding, colours and locales, and the format for any number.
    [GeneratedRegex(
        @"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Literal();
}

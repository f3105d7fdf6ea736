using System.Text.RegularExpressions;

namespace GofNotebooks.Data.Files;

/// <summary>The formats that are not read, each known by how it begins, with the way to convert it.</summary>
internal static partial class OtherFormats
{
    private const string Unpack = "Unpack it first";
    private const string SaveAgain = "Open it in a spreadsheet program, and save it as .xlsx or CSV";

    // The first bytes, as Latin-1.
    private static readonly (string Pattern, string Name, string Remedy)[] Known =
    [
        (@"^BZh\d1AY&SY", "a bzip2 (.bz2) file", Unpack),
        ("^\u00FD7zXZ", "an xz file", Unpack),
        ("^\\(\u00B5/\u00FD", "a Zstandard file", Unpack),
        ("^7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        ("^Rar!\u001A", "a RAR archive", Unpack),
        ("^(ARROW1|FEA1\0)", "an Arrow (Feather) file", Pandas("read_feather")),
        ("^\u00FF{4}", "an Arrow stream", "Save its table as Parquet or CSV"),
        ("^\u0089HDF", "an HDF5 file", Pandas("read_hdf")),
        ("^\u0093NUMPY", "a NumPy file", "In Python, numpy.savetxt(\"data.csv\", numpy.load(FILE)) converts it"),
        ("^SQLite format", "an SQLite database", "sqlite3 -csv -header FILE \"select * from TABLE\" converts it"),
        ("^%PDF-", "a PDF document", "Copy its table into a spreadsheet, and save that as CSV"),
        (@"^\$FL[23]@", "an SPSS file", Pandas("read_spss")),
        ("^(<stata_dta>|[\u0069-\u0073][\u0001\u0002]\u0001)", "a Stata file", Pandas("read_stata")),
        ("^(\0{12}\u00C2\u00EA\u0081`|HEADER RECORD\\*{7})", "a SAS file", Pandas("read_sas")),
        (
            "^([XB]\n\0\0|A\r?\n[23]\r?\n[0-9]{6}\r?\n[0-9]{6}\r?\n)",
            "an R data (RDS) file",
            "In R, write.csv(readRDS(FILE), \"data.csv\") converts it"
        ),
        ("^RD[XA][23]\n", "an R data file", "In R, load it, and save the table with write.csv"),
    ];

    public static InputException OpenDocument(string source) => Refusal(source, "an OpenDocument (.ods) file", SaveAgain);

    public static InputException StrictWorkbook(string source) =>
        Refusal(source, "a Strict Open XML workbook", "Save it as an ordinary Excel workbook, or as CSV");

    public static void RefuseBinary(string start, string source)
    {
        if (Array.Find(Known, format => Regex.IsMatch(start, format.Pattern)) is (not null, string name, string remedy))
            throw Refusal(source, name, remedy);
    }

    public static void RefuseText(string start, string source)
    {
        if (WebPage().IsMatch(start))
            throw Refusal(source, "an HTML page, whatever its name", SaveAgain);
        if (Xml().IsMatch(start))
            throw Refusal(source, "an XML file", Pandas("read_xml"));
        if (Arff().IsMatch(start))
            throw Refusal(source, "an ARFF file", "Save it from Weka as CSV, or delete its lines up to @data");
    }

    private static string Pandas(string reader) => $"In Python, pandas.{reader}(FILE).to_csv(\"data.csv\") converts it";

    private static InputException Refusal(string source, string format, string remedy) =>
        new($"{source} is {format}, which cannot be read here. {remedy}.");

    [GeneratedRegex(
        @"^(MIME-Version:|(<\?xml[^>]*>\s*)?<(!doctype html|!--|html|head|meta|style|body|div|table)\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WebPage();

    [GeneratedRegex(@"^<(\?xml|[A-Za-z][\w:.-]*( [^<>]*)?>\s*<[A-Za-z][\w:.-]*[ >](?s:.)*(</|/>))")]
    private static partial Regex Xml();

    [GeneratedRegex(@"^@relation\s", RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant)]
    private static partial Regex Arff();
}

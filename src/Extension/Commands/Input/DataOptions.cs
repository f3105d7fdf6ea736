using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Files;
using GofNotebooks.Data.Sets;

namespace GofNotebooks.Commands.Input;

/// <summary>The options that say where data is and how to read it.</summary>
internal static class DataOptions
{
    public static readonly Option Data = Source("--data", "A variable, a file, an example data set, or - for standard input.");
    public static readonly Option Bins = new(
        "--bins",
        "K",
        "Group raw values into K equal bins first: the fast route for huge samples."
    );
    public static readonly Option Sheet = new("--sheet", "NAME", "The sheet of a workbook, by name or number.");
    public static readonly Option Delimiter = new(
        "--delimiter",
        "SIGN",
        "What separates columns: comma, semicolon, tab, space, none, or the sign itself."
    )
    {
        Suggestions = () => ["comma", "semicolon", "tab", "space", "none"],
    };
    public static readonly Option Decimal = new("--decimal", "point|comma", "The decimal mark.");
    public static readonly Option Encoding = new("--encoding", "NAME", "The text encoding, such as windows-1250.");
    public static readonly Option Header = new("--header", "yes|no", "Whether the first row names the columns.");
    public static readonly Option Skip = new("--skip", "LINES", "Ignore this many lines at the top.");

    public static readonly Option Missing = new("--na", "LIST", "Further codes for a missing value, such as -999,ND.");
    public static readonly Option Comments = new(
        "--comments",
        "yes|no",
        "Whether all lines that begin with # are comments, or none."
    );
    public static readonly Option Stack = new("--stack", null, "Read all the cells as one column, row by row.");

    public static OptionGroup Reading =>
        new("Reading a file", Sheet, Delimiter, Decimal, Encoding, Header, Skip, Missing, Comments, Stack);

    public static Option Source(string name, string help) => new(name, "SOURCE", help) { Suggestions = () => DataSets.Names };

    public static ReadOptions Read(Arguments arguments)
    {
        int skip = arguments.Integer(Skip) ?? 0;
        if (skip < 0)
            throw arguments.Wrong(Skip, "at least 0");
        return new()
        {
            Sheet = arguments.Text(Sheet),
            Encoding = arguments.Text(Encoding),
            Skip = skip,
            MissingCodes = arguments.List(Missing) is { } codes ? new(codes) : null,
            Comments = arguments.Choice(Comments) is { } comments ? comments == "yes" : null,
            Stacks = arguments.Has(Stack),
            Header = arguments.Choice(Header) is { } header ? header == "yes" : null,
            DecimalMark = ReadDecimalMark(arguments),
            Delimiter = ReadDelimiter(arguments),
        };
    }

    private static char? ReadDecimalMark(Arguments arguments) =>
        arguments.Text(Decimal) switch
        {
            null => null,
            "." => '.',
            "," => ',',
            _ => arguments.Choice(Decimal) == "point" ? '.' : ',',
        };

    private static char? ReadDelimiter(Arguments arguments) =>
        arguments.Text(Delimiter)?.ToLowerInvariant() switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" => Delimiters.Spaces,
            "none" => Delimiters.None,
            [char sign] when Delimiters.IsUsable(sign) => sign,
            _ => throw arguments.Wrong(Delimiter, "comma, semicolon, tab, space, none, or one sign such as |"),
        };
}

using GofNotebooks.Data;
using GofNotebooks.Data.Files;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Commands;

/// <summary>The options that say where data is and how to read it.</summary>
internal static class DataOptions
{
    public static readonly Option Data = Source("--data", "A variable, a file, an example data set, or - for standard input.");
    public static readonly Option Column = new(
        "--column",
        "NAME",
        "The column of values, by name or number. Not needed if only one is numeric."
    );
    public static readonly Option Counts = new(
        "--counts",
        "NAME",
        "The column, or variable, that says how often each value was seen."
    );
    public static readonly Option Weights = new("--weights", "NAME", "The column, or variable, of importance weights.");
    public static readonly Option Lower = new(
        "--lower",
        "NAME",
        "The column of a histogram's lower bin ends. The first may be -inf or empty."
    );
    public static readonly Option Upper = new(
        "--upper",
        "NAME",
        "The column of its upper bin ends. The last may be inf or empty."
    );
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

    public static Option[] Reading => [Sheet, Delimiter, Decimal, Encoding, Header, Skip, Missing, Comments, Stack];

    public static Option Source(string name, string help) => new(name, "SOURCE", help) { Suggestions = () => DataSets.Names };

    /// <summary>The table that an option names. <paramref name="columns"/> are the options that will name its columns.</summary>
    public static Table Open(Option option, Arguments arguments, CommandContext context, params Option[] columns)
    {
        string name = arguments.Text(option)!;
        object? variable = context.Variable(name);
        if (variable is not (null or string or FileInfo))
        {
            return Array.Find(Reading, arguments.Has) is { } unused && option == Data
                ? throw new InputException($"{unused.Name} is for files, and '{name}' is a variable.")
                : VariableTable.From(name, variable);
        }

        name = variable?.ToString() ?? name;
        ReadOptions options = Read(arguments) with { Wanted = [.. columns.Select(arguments.Text).OfType<string>()] };
        if (name == "-" && context.StandardInput is not null)
            return TableFile.Read(context.StandardInput(), "standard input", options);
        if (File.Exists(name))
            return TableFile.Read(name, options);
        using Stream? example = DataSets.Open(name);
        return example is not null ? TableFile.Read(example, name, options) : throw NotFound(option, name, context);
    }

    /// <summary>The column that an option names, which may also be a variable of the table's length.</summary>
    public static Column? Find(Option option, Table table, Arguments arguments, CommandContext context)
    {
        if (arguments.Text(option) is not { } name)
            return null;
        if (
            table.Columns.Any(column => Table.Key(column.Name) == Table.Key(name))
            || context.Variable(name) is not System.Collections.IEnumerable variable
            || variable is string
        )
            return table.Find(name, option.Name);
        Table other = VariableTable.From(name, variable);
        return other.Rows == table.Rows
            ? ColumnChoice.Single(other, option.Name, [])
            : throw new InputException(
                $"{option.Name}: the lengths differ. {table.Source} has {Text.Count(table.Rows, "value")} but '{name}' has {Text.Count(other.Rows)}."
            );
    }

    /// <summary>One sample from a table, with the columns that the options name.</summary>
    public static Selection Select(
        Table table,
        Arguments arguments,
        CommandContext context,
        Option values,
        Option counts,
        Option weights,
        params Column?[] taken
    )
    {
        Column? Named(Option option) => Find(option, table, arguments, context);
        arguments.Needs(Lower, Upper, counts);
        arguments.Needs(Upper, Lower);
        var selection = new Selection(table, Named(values))
        {
            Counts = Named(counts) ?? (table.IsTally && !arguments.Has(weights) ? table.Columns[1] : null),
            Weights = Named(weights),
            Lower = Named(Lower),
            Upper = Named(Upper),
        };
        if (selection is { Counts: null, Weights: null, Lower: null } && taken.Length == 0)
            selection = AsFrequencyTable(selection);
        return selection.Values is not null || selection.Lower is not null
            ? selection
            : selection with
            {
                Values = ColumnChoice.Single(table, Column.Name, [selection.Counts, selection.Weights, .. taken]),
            };
    }

    /// <summary>Whether a column's name says that it holds counts.</summary>
    public static bool IsNamedAsCounts(Column? column) => Table.Key(column!.Name) is "COUNT" or "COUNTS" or "FREQUENCY" or "FREQ";

    // Classes beside one numeric column: its numbers are their counts, or else values that the classes only label.
    private static Selection AsFrequencyTable(Selection selection)
    {
        Table table = selection.Table;
        if (
            table.Columns.Count > 5
            || table.Columns.FirstOrDefault(column => ClassLabels.AreIn(column, table)) is not { } classes
            || (selection.Values ?? classes) != classes
        )
            return selection;
        Column[] numeric = [.. table.Columns.Where(column => column != classes && column.LooksNumeric && !column.IsRowNames)];
        if (Array.Find(numeric, IsNamedAsCounts) is { } counts)
        {
            table.Notes.Add($"{table.Source} was read as a frequency table, with its counts in '{counts.Name}'.");
            return selection with { Values = classes, Counts = counts };
        }
        bool isTable = Enumerable.Range(0, table.Rows).Select(classes.Label).Distinct().Count() == table.Rows;
        if (isTable && numeric is [Column only])
            throw new InputException(
                $"{table.Source} looks like a frequency table. If it is, give --counts {only.Name}; to test the numbers in '{only.Name}' themselves, give --column {only.Name}."
            );
        return selection;
    }

    private static ReadOptions Read(Arguments arguments)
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

    private static InputException NotFound(Option option, string name, CommandContext context)
    {
        if (Directory.Exists(name))
            return new InputException($"{option.Name}: '{name}' is a folder, not a file.");
        string folder = name.Contains('\0') ? "" : Path.GetDirectoryName(name) ?? "";
        string searched = folder == "" ? "." : folder;
        IEnumerable<string> files = Directory.Exists(searched)
            ? Directory
                .EnumerateFiles(searched, "*", new EnumerationOptions())
                .Take(2000)
                .Select(file => Path.Combine(folder, Path.GetFileName(file)))
            : [];
        string? nearest = Spelling.Nearest(name, [.. context.VariableNames(), .. files, .. DataSets.Names])
            ?? DataSets.Names.FirstOrDefault(set => name.StartsWith(set, StringComparison.OrdinalIgnoreCase));
        return new InputException(
            $"{option.Name}: there is no {(context.IsNotebook ? "variable, file" : "file")} or example data set named '{PlainText.OneLine(name[..Math.Min(name.Length, 300)])}'. "
                + (nearest is null ? $"The example data sets are {Text.List(DataSets.Names)}." : $"Did you mean '{nearest}'?")
        );
    }
}

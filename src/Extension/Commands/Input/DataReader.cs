using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Files;
using GofNotebooks.Data.Selections;
using GofNotebooks.Data.Sets;
using GofNotebooks.Data.Tables;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Commands.Input;

/// <summary>Finds the tables and columns that a command's options name.</summary>
internal sealed class DataReader(Arguments arguments, CommandContext context)
{
    /// <summary>The tables that have been opened, which the tests of many columns share.</summary>
    public Dictionary<Option, Table> Opened { get; init; } = [];

    /// <summary>The one sample of <c>--data</c>, followed by its expected counts if a column has them.</summary>
    public ReadData ReadSample(Labels labels, bool isWhole, (string Name, Func<int, bool> Includes)? group = null)
    {
        string source = arguments.Text(DataOptions.Data)!;
        if (context.Variable(source) is Sample ready)
        {
            return Array.Find(ColumnOptions.All, arguments.Has) is { } unused
                ? throw new InputException($"{unused.Name} names a column, but '{source}' is a Sample already.")
                : new([ready], [source], []);
        }
        Table table = Open(DataOptions.Data, ColumnOptions.All);
        Column[] taken = Find(ColumnOptions.By, table) is { } by ? [by] : [];
        Selection selection = Select(table, [], taken) with
        {
            Labels = labels,
            IsWhole = isWhole,
            Includes = group?.Includes,
            Group = group?.Name,
        };
        string name = group is null ? selection.Name : $"{selection.Name} in {selection.Group}";
        var builder = new SampleBuilder(selection);
        Sample sample = builder.Build();
        FrequencyTable.NoteUnusedCounts(selection);
        if (!selection.Has(Role.Expected))
            return new([sample], [name], table.Notes);
        return new([sample, builder.Expected(sample)], [name], [.. table.Notes.Distinct()]);
    }

    /// <summary>The table that an option names. <paramref name="columns"/> are the options that will name its columns.</summary>
    public Table Open(Option option, params Option[] columns) =>
        Opened.TryGetValue(option, out Table? table) ? table : Opened[option] = Read(option, columns);

    /// <summary>The column that an option names, which may also be a variable of the table's length.</summary>
    public Column? Find(Option option, Table table)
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
                $"{option.Name}: the lengths differ. "
                    + $"{table.Source} has {Text.Count(table.Rows, "value")} but '{name}' has {Text.Count(other.Rows)}."
            );
    }

    /// <summary>A sample's columns: those that the options name, and the values if they are left to be found.</summary>
    /// <param name="table">Where to look.</param>
    /// <param name="own">Options that take the place of the usual ones, for one of two samples.</param>
    /// <param name="taken">Columns that have another use.</param>
    public Selection Select(Table table, Dictionary<Role, Option> own, params Column?[] taken)
    {
        Dictionary<Role, Column> columns = [];
        void Take((Role Role, Option Option)[] options)
        {
            foreach ((Role role, Option usual) in options)
            {
                if (Find(own.GetValueOrDefault(role, usual), table) is { } column)
                    columns[role] = column;
            }
        }

        Take(ColumnOptions.Qualifiers);
        taken = [.. taken, .. columns.Values];
        arguments.Needs(ColumnOptions.Lower, ColumnOptions.Upper);
        arguments.Exclusive(ColumnOptions.Lower, ColumnOptions.Events, ColumnOptions.Censored, ColumnOptions.Below);
        arguments.Exclusive(ColumnOptions.Events, ColumnOptions.Censored);
        arguments.Needs(ColumnOptions.Upper, ColumnOptions.Lower);
        Take(ColumnOptions.Amounts);
        if (table.IsTally && !columns.ContainsKey(Role.Weights))
            columns.TryAdd(Role.Counts, table.Columns[1]);

        bool hasValuesAlone = taken.Length == 0 && columns.Keys.All(role => role == Role.Values);
        if (hasValuesAlone && FrequencyTable.Find(table, columns.GetValueOrDefault(Role.Values)) is { } found)
            (columns[Role.Values], columns[Role.Counts]) = found;
        if (!columns.ContainsKey(Role.Values) && !columns.ContainsKey(Role.Lower))
        {
            Column?[] others = [columns.GetValueOrDefault(Role.Counts), .. columns.Values, .. taken];
            // A table of only observed and expected counts has a class to each row.
            bool isBare = columns.ContainsKey(Role.Expected) && table.Columns.All(others.Contains);
            columns[Role.Values] = isBare
                ? new NumberColumn("row", [.. Enumerable.Range(1, table.Rows).Select(row => (double)row)])
                : ColumnChoice.Single(table, ColumnOptions.Column.Name, others);
        }
        return new Selection(table, columns) { Order = arguments.List(ColumnOptions.Order) };
    }

    private Table Read(Option option, Option[] columns)
    {
        string name = arguments.Text(option)!;
        object? variable = context.Variable(name);
        if (variable is not (null or string or FileInfo))
        {
            return Array.Find(DataOptions.Reading.Options, arguments.Has) is { } unused && option == DataOptions.Data
                ? throw new InputException($"{unused.Name} is for files, and '{name}' is a variable.")
                : VariableTable.From(name, variable);
        }

        name = variable?.ToString() ?? name;
        ReadOptions options = DataOptions.Read(arguments) with { Wanted = [.. columns.Select(arguments.Text).OfType<string>()] };
        if (name == "-" && context.StandardInput is not null)
            return TableFile.Read(context.StandardInput(), "standard input", options);
        if (File.Exists(name))
            return TableFile.Read(name, options);
        using Stream? example = DataSets.Open(name);
        return example is not null ? TableFile.Read(example, name, options) : throw NotFound(option, name);
    }

    private InputException NotFound(Option option, string name)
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
        string? nearest =
            Spelling.Nearest(name, [.. context.VariableNames(), .. files, .. DataSets.Names])
            ?? DataSets.Names.FirstOrDefault(set => name.StartsWith(set, StringComparison.OrdinalIgnoreCase));
        return new InputException(
            $"{option.Name}: there is no {context.DataSources} named '{PlainText.OneLine(name[..Math.Min(name.Length, 300)])}'. "
                + (nearest is null ? $"The example data sets are {Text.List(DataSets.Names)}." : $"Did you mean '{nearest}'?")
        );
    }
}

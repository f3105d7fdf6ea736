using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Selections;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Commands.Input;

/// <summary>Finds the columns that a command is to test one by one. Their tables are opened once.</summary>
internal sealed class ManyReader(Arguments arguments, CommandContext context, Option[] sources, Option[] columns)
{
    private readonly DataReader _reader = new(arguments, context);

    public Dictionary<Option, Table> Opened => _reader.Opened;

    /// <summary>All that has been noted in reading, so far.</summary>
    public IEnumerable<string> Notes => Opened.Values.SelectMany(table => table.Notes).Distinct();

    /// <summary>Null if <c>--column</c> names at most one. A column that has that very name, commas and all, is that one.</summary>
    public string[]? Columns()
    {
        string? text = arguments.Text(ColumnOptions.Column);
        bool isAll = "all".Equals(text, StringComparison.OrdinalIgnoreCase);
        if (text is null || !(isAll || text.Contains(',')) || context.Sharing is { IsTask: true })
            return null;
        Table[] tables = [.. sources.Select(source => _reader.Open(source, columns))];
        if (tables.Any(table => table.Columns.Any(column => Table.Key(column.Name) == Table.Key(text))))
            return null;
        RefuseCluster();
        return isAll ? [.. tables.SelectMany(Free).DistinctBy(Table.Key)] : [.. arguments.List(ColumnOptions.Column)!.Distinct()];
    }

    /// <summary>The groups of <c>--by</c>, in the one table.</summary>
    public (string Name, Func<int, bool> Includes)[] Groups()
    {
        RefuseCluster();
        Table table = _reader.Open(sources[0], columns);
        return Data.Selections.Groups.Pick(
            table,
            _reader.Find(ColumnOptions.By, table)!,
            arguments.List(ColumnOptions.GroupNames),
            Limits.Tests
        );
    }

    // Those that no other option names, and that do more than number the rows.
    private IEnumerable<string> Free(Table table)
    {
        Column?[] taken = [.. columns.Except([ColumnOptions.Column, .. sources]).Select(option => _reader.Find(option, table))];
        ILookup<bool, Column> namesRows = table
            .Columns.Except(taken)
            .OfType<Column>()
            .ToLookup(column => ColumnChoice.NamesRows(column, table));
        foreach (Column id in namesRows[true].Where(column => !column.IsRowNames))
            table.Notes.Add($"'{id.Name}' only numbers the rows, and was not tested.");
        return namesRows[false].Select(column => column.Name);
    }

    private void RefuseCluster()
    {
        if (context.Sharing is not null)
            throw new InputException("--cluster runs one test. Give it one column, and no --by with a distribution.");
    }
}

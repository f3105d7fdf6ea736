using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Selections;
using GofNotebooks.Data.Tables;
using GofNotebooks.Questions.Groups;
using static GofNotebooks.Commands.Input.ColumnOptions;

namespace GofNotebooks.Commands.Input;

/// <summary>Finds the samples that are to be compared: two sources, two columns, or the groups of one table.</summary>
internal sealed class SidesReader(Arguments arguments, CommandContext context, Dictionary<Option, Table> opened)
{
    public static readonly Option X = DataOptions.Source(
        "--x",
        "The first sample: a variable or a file, or with --data a column."
    );
    public static readonly Option Y = DataOptions.Source("--y", "The second sample.");
    public static readonly Option Paired = new(
        "--paired",
        null,
        "The samples are measurements of the same subjects, in the same order or matched by --id."
    );
    public static readonly Option XCounts = new("--x-counts", "NAME", "The column, or variable, of the first sample's counts.");
    public static readonly Option YCounts = new("--y-counts", "NAME", "The second sample's counts.");
    public static readonly Option XWeights = new(
        "--x-weights",
        "NAME",
        "The column, or variable, of the first sample's importance weights."
    );
    public static readonly Option YWeights = new("--y-weights", "NAME", "The second sample's weights.");

    public static readonly Option[] Columns =
    [
        ColumnOptions.Column,
        By,
        Counts,
        XCounts,
        YCounts,
        Weights,
        XWeights,
        YWeights,
        Lower,
        Upper,
        Events,
        Censored,
        Below,
        Entry,
        Id,
    ];

    private readonly DataReader _reader = new(arguments, context) { Opened = opened };
    private readonly List<Table> _tables = [];

    public ReadData Read()
    {
        Side[] sides = arguments.Has(By) ? Grouped() : Separate();
        string[] names =
            sides is [var first, var second] && first.Name == second.Name
                ? [$"{first.Name} (x)", $"{second.Name} (y)"]
                : [.. sides.Select(side => side.Name)];
        double[][] pairs = arguments.Has(Paired) ? Pairs(sides) : [];
        Sample[] samples = arguments.Has(Paired) ? [] : Array.ConvertAll(sides, side => side.ToSample());
        bool areRead = Array.TrueForAll(sides, side => side.Selection is not null);
        if (areRead && MissingShares.Note([.. names.Zip(sides, (name, side) => (name, side.Selection!))]) is { } missing)
            _tables[0]
                .Notes.Add(
                    sides[0].Selection!.Main.Name == sides[1].Selection!.Main.Name && arguments.Has(ColumnOptions.Column)
                        ? $"In {sides[0].Selection!.Name}, {missing}"
                        : missing
                );
        return new(samples, names, [.. _tables.SelectMany(table => table.Notes).Distinct()]) { Pairs = pairs };
    }

    private static double[][] Pairs(Side[] sides) =>
        sides is [{ Selection: { } first }, { Selection: { } second }]
            ? Pairing.Of(first, second, [sides[0].Name, sides[1].Name])
            : throw new InputException(
                "--paired needs two columns, variables, files or groups. A Sample has lost the order of its values."
            );

    private Side[] Grouped()
    {
        Table table = _reader.Open(DataOptions.Data, Columns);
        _tables.Add(table);
        Column by = _reader.Find(By, table)!;
        Selection all = _reader.Select(table, [], by);
        return Array.ConvertAll(
            Groups.Pick(table, by, arguments.List(GroupNames), GroupsQuestion.MostGroups),
            group => new Side(group.Name, all with { Includes = group.Includes, Group = group.Name })
        );
    }

    private Side[] Separate()
    {
        bool hasSideColumns = arguments.Has(XCounts) || arguments.Has(XWeights) || arguments.Has(YWeights);
        if (!arguments.Has(X) && !(arguments.Has(DataOptions.Data) && hasSideColumns))
            throw new InputException(
                "Two samples are needed: give --x and --y, or --data with --by, or --data with --x-counts and --y-counts."
            );
        if (!arguments.Has(X))
        {
            arguments.Needs(XCounts, YCounts);
            arguments.Needs(YCounts, XCounts);
        }
        if (arguments.Has(DataOptions.Data))
        {
            arguments.Exclusive(X, ColumnOptions.Column, Lower);
            _tables.Add(_reader.Open(DataOptions.Data, [X, Y, .. Columns]));
        }
        return [SideOf(X, XCounts, XWeights), SideOf(Y, YCounts, YWeights)];
    }

    private Side SideOf(Option values, Option counts, Option weights)
    {
        Dictionary<Role, Option> own = new()
        {
            [Role.Counts] = arguments.Has(Counts) ? Counts : counts,
            [Role.Weights] = arguments.Has(Weights) ? Weights : weights,
        };
        if (!arguments.Has(values))
            return OfSharedValues(own);
        if (!arguments.Has(DataOptions.Data))
            return OfOwnSource(values, own);
        own[Role.Values] = values;
        Selection selection = _reader.Select(_tables[0], own);
        return new Side(selection.Name, selection);
    }

    // The samples differ only in their counts or weights.
    private Side OfSharedValues(Dictionary<Role, Option> own)
    {
        Column?[] taken = Array.ConvertAll([XCounts, YCounts, XWeights, YWeights], option => _reader.Find(option, _tables[0]));
        Selection selection = _reader.Select(_tables[0], own, taken);
        string name = (selection[Role.Counts] ?? selection[Role.Weights])?.Name ?? "unweighted";
        return new Side(name, selection with { Group = name });
    }

    private Side OfOwnSource(Option source, Dictionary<Role, Option> own)
    {
        string given = arguments.Text(source)!;
        if (context.Variable(given) is Sample ready && !own.Values.Any(arguments.Has))
            return new Side(given, null, arguments.List(Order) is { } order ? ready.InOrder(order) : ready);
        Table table = _reader.Open(source, Columns);
        _tables.Add(table);
        string name = Path.GetFileName(table.Source.Trim('\''));
        return new Side(name, _reader.Select(table, own) with { Group = name });
    }

    /// <summary>A sample, as columns that are still to be read or as a variable that is one already.</summary>
    private sealed record Side(string Name, Selection? Selection, Sample? Ready = null)
    {
        public Sample ToSample() => Ready ?? new SampleBuilder(Selection! with { Labels = Labels.IfText }).Build();
    }
}

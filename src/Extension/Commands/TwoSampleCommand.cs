using GofNotebooks.Data;
using static GofNotebooks.Commands.CommonOptions;
using static GofNotebooks.Commands.DataOptions;

namespace GofNotebooks.Commands;

internal sealed class TwoSampleCommand()
    : CoreCommand("twosample", "#!twosample", "Test whether two samples, or several groups, differ.")
{
    private static readonly Option X = Source("--x", "The first sample: a variable or a file, or with --data a column.");
    private static readonly Option Y = Source("--y", "The second sample.");
    private static readonly Option By = new("--by", "NAME", "The column that says which group each row is in.");
    private static readonly Option GroupNames = new("--groups", "A,B", "The groups to compare. Default: all.");
    private static readonly Option Paired = new(
        "--paired",
        null,
        "The samples are measurements of the same subjects, in the same order."
    );
    private static readonly Option XCounts = new("--x-counts", "NAME", "The column, or variable, of the first sample's counts.");
    private static readonly Option YCounts = new("--y-counts", "NAME", "The second sample's counts.");
    private static readonly Option XWeights = new(
        "--x-weights",
        "NAME",
        "The column, or variable, of the first sample's importance weights."
    );
    private static readonly Option YWeights = new("--y-weights", "NAME", "The second sample's weights.");

    private static readonly Option[] Columns =
    [
        DataOptions.Column,
        By,
        Counts,
        XCounts,
        YCounts,
        Weights,
        XWeights,
        YWeights,
        Lower,
        Upper,
    ];

    public override Option[] Options =>
        [
            X,
            Y,
            DataOptions.Data,
            .. Columns,
            GroupNames,
            Paired,
            DataOptions.Bins,
            Kind,
            PValues,
            Explain,
            .. Simulation,
            .. Reading,
            .. Output.Options,
        ];

    public override string[] Examples =>
        [
            "--data michelson --column speed --by experiment --groups 1,2",
            "--x before.csv --y after.csv",
            "--data survey.csv --column score --x-counts men --y-counts women",
        ];

    protected override IResult Execute(Arguments arguments, CommandContext context)
    {
        arguments.Needs(X, Y);
        arguments.Needs(Y, X);
        arguments.Needs(GroupNames, By);
        arguments.Needs(By, DataOptions.Data);
        arguments.Exclusive(By, X, XCounts, YCounts, XWeights, YWeights);
        arguments.Exclusive(Counts, XCounts, YCounts);
        arguments.Exclusive(Weights, XWeights, YWeights);
        arguments.Exclusive(DataOptions.Column, Lower, Upper);
        string? kind = arguments.Choice(Kind);
        TwoSampleOptions options = Apply(
            new TwoSampleOptions
            {
                Bins = arguments.Integer(DataOptions.Bins),
                Discrete = kind == "discrete",
                PValues = ReadPValues(arguments),
            },
            arguments,
            context,
            twoSample: true
        );

        arguments.Exclusive(Paired, Counts, XCounts, YCounts, Weights, XWeights, YWeights, Lower);
        ReadData read = context.Read(() => Load(arguments, context));
        TestResult result = read.Pairs is [var x, var y] ? PairedSamples.Test(x, y, options) : Test(read.Samples, options, kind);
        return result.Annotated(read.Names, read.Notes);
    }

    private static ReadData Load(Arguments arguments, CommandContext context)
    {
        List<Table> tables = [];
        Side[] sides = arguments.Has(By) ? Grouped(arguments, context, tables) : Separate(arguments, context, tables);
        string[] names =
            sides is [var first, var second] && first.Name == second.Name
                ? [$"{first.Name} (x)", $"{second.Name} (y)"]
                : [.. sides.Select(side => side.Name)];
        double[][] pairs = arguments.Has(Paired) ? Pairs(sides) : [];
        Sample[] samples = arguments.Has(Paired) ? [] : [.. sides.Select(side => side.Ready ?? side.Selection!.ToSample())];
        return new(samples, names, [.. tables.SelectMany(table => table.Notes).Distinct()]) { Pairs = pairs };
    }

    private static TestResult Test(Sample[] samples, TwoSampleOptions options, string? kind)
    {
        if (kind == "continuous" && (options.Bins is not null || samples.Any(sample => sample.Counts is not null)))
            throw new InputException("--kind continuous contradicts counts and --bins, which make the data discrete.");
        return samples is [Sample x, Sample y] ? TwoSample.Test(x, y, options) : SeveralSamples.Test(samples, options);
    }

    private static double[][] Pairs(Side[] sides)
    {
        if (sides is not [{ Selection: { } first }, { Selection: { } second }])
            throw new InputException(
                "--paired needs two columns, variables, files or groups. A Sample has lost the order of its values."
            );
        double[] x = first.InOrder();
        double[] y = second.InOrder();
        if (x.Length != y.Length)
            throw new InputException(
                $"--paired: the lengths differ. {sides[0].Name} has {Text.Count(x.Length, "value")} but {sides[1].Name} has {Text.Count(y.Length)}."
            );
        int[] whole = [.. Enumerable.Range(0, x.Length).Where(i => !double.IsNaN(x[i]) && !double.IsNaN(y[i]))];
        if (whole.Length < x.Length)
            first.Table.Notes.Add($"Skipped {Text.Count(x.Length - whole.Length, "pair")} with a missing value.");
        if (first.Includes is not null)
            first.Table.Notes.Add("The groups' values were paired in the order of their rows.");
        return
        [
            [.. whole.Select(i => x[i])],
            [.. whole.Select(i => y[i])],
        ];
    }

    private static Side[] Grouped(Arguments arguments, CommandContext context, List<Table> tables)
    {
        Table table = Open(DataOptions.Data, arguments, context, Columns);
        tables.Add(table);
        Column by = Find(By, table, arguments, context)!;
        Selection all = Select(table, arguments, context, DataOptions.Column, Counts, Weights, by) with { AllowsLabels = true };
        return Array.ConvertAll(Groups.Pick(table, by, arguments.List(GroupNames)), group =>
        {
            string name = NumberText.IsNumber(group.Name) ? $"{by.Name} {group.Name}" : group.Name;
            return new Side(name, all with { Includes = group.Includes, Group = name });
        });
    }

    private static Side[] Separate(Arguments arguments, CommandContext context, List<Table> tables)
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
            arguments.Exclusive(X, DataOptions.Column, Lower);
            tables.Add(Open(DataOptions.Data, arguments, context, [X, Y, .. Columns]));
        }

        Side SideOf(Option values, Option counts, Option weights)
        {
            counts = arguments.Has(Counts) ? Counts : counts;
            weights = arguments.Has(Weights) ? Weights : weights;
            string? given = arguments.Text(values);
            if (!arguments.Has(DataOptions.Data))
            {
                if (context.Variable(given!) is Sample ready && !Array.Exists([counts, weights], arguments.Has))
                    return new Side(given!, null, ready);
                tables.Add(Open(values, arguments, context, Columns));
            }
            Table table = tables[^1];
            bool isColumn = given is not null && arguments.Has(DataOptions.Data);
            Column?[] others = given is null
                ? [.. new[] { XCounts, YCounts, XWeights, YWeights }.Select(option => Find(option, table, arguments, context))]
                : [];
            Selection selection = Select(
                table,
                arguments,
                context,
                isColumn ? values : DataOptions.Column,
                counts,
                weights,
                others
            ) with
            {
                AllowsLabels = true,
            };
            if (isColumn)
                return new Side(selection.Describe(selection.Values!), selection);
            string name = given is not null
                ? Path.GetFileName(table.Source.Trim('\''))
                : (selection.Counts ?? selection.Weights)?.Name ?? "unweighted";
            return new Side(name, selection with { Group = name });
        }
        return [SideOf(X, XCounts, XWeights), SideOf(Y, YCounts, YWeights)];
    }

    /// <summary>A sample, as columns that are still to be read or as a variable that is one already.</summary>
    private sealed record Side(string Name, Selection? Selection, Sample? Ready = null);
}

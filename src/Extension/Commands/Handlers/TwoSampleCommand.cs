using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Cells;
using static GofNotebooks.Commands.Handlers.CommonOptions;
using static GofNotebooks.Commands.Input.ColumnOptions;
using static GofNotebooks.Commands.Input.SidesReader;

namespace GofNotebooks.Commands.Handlers;

internal sealed class TwoSampleCommand()
    : CoreCommand("twosample", "#!twosample", "Test whether two samples, or several groups, differ.")
{
    private static readonly Option Quantile = new(
        "--quantile",
        "LIST",
        "Also give the difference at these levels, such as 0.99, with an interval."
    );

    public override OptionGroup[] Groups =>
        [
            new("Most used", X, Y, DataOptions.Data, ColumnOptions.Column, By, Paired, CommonOptions.Margin),
            new("How the data was recorded", [.. Columns, Order, DataOptions.Bins, Kind]),
            new("What else to ask", Quantile, GroupNames, Explain),
            .. Simulation(PValues),
            DataOptions.Reading,
            Output.Group,
        ];

    public override string[] Examples =>
        [
            "--data michelson --column speed --by experiment --groups 1,2",
            "--x before.csv --y after.csv --column all --margin 2%",
            "--data lung --column days --events died --by sex",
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
        arguments.Exclusive(ColumnOptions.Column, Lower, Upper);
        string? kind = arguments.Choice(Kind);
        TwoSampleOptions options = Apply(
            new TwoSampleOptions
            {
                Bins = arguments.Integer(DataOptions.Bins),
                Discrete = kind == "discrete",
                PValues = ReadPValues(arguments),
                Quantiles = ReadNumbers(arguments, Quantile),
                Margin = ReadMargin(arguments),
            },
            arguments,
            context,
            twoSample: true
        );

        arguments.Exclusive(
            Paired,
            Counts,
            XCounts,
            YCounts,
            Weights,
            XWeights,
            YWeights,
            Lower,
            Events,
            Censored,
            Below,
            Entry,
            Order
        );
        arguments.Needs(Id, Paired);
        var many = new ManyReader(arguments, context, arguments.Has(DataOptions.Data) ? [DataOptions.Data] : [X, Y], Columns);
        TestResult Compare(ReadData read, TwoSampleOptions own) =>
            read.Pairs is [var x, var y] ? PairedSamples.Test(x, y, own) : Test(read.Samples, own, kind);
        if ((arguments.Has(DataOptions.Data) || arguments.Has(X) ? many.Columns() : null) is not { } columns)
        {
            ReadData read = context.Read(() => new SidesReader(arguments, context, many.Opened).Read());
            return Compare(read, options)
                .Annotated(
                    read.Names,
                    read.Notes,
                    NumberText.IsNumber(arguments.Text(ColumnOptions.Column) ?? "") ? null : arguments.Text(ColumnOptions.Column)
                );
        }
        if (arguments.Has(Explain))
            throw new InputException("--explain describes one test. Give --column one name.");
        TestResult One(string column, TwoSampleOptions own)
        {
            ReadData read = new SidesReader(arguments.With(ColumnOptions.Column, column), context, many.Opened).Read();
            return Compare(read, own).Annotated(read.Names, [], column);
        }
        return TestSet.Run(columns, options, One).Annotated(many.Notes);
    }

    private static TestResult Test(Sample[] samples, TwoSampleOptions options, string? kind)
    {
        if (kind == "continuous" && (options.Bins is not null || samples.Any(sample => sample.Counts is not null)))
            throw new InputException("--kind continuous contradicts counts and --bins, which make the data discrete.");
        return samples is [Sample x, Sample y] ? TwoSample.Test(x, y, options) : SeveralSamples.Test(samples, options);
    }
}

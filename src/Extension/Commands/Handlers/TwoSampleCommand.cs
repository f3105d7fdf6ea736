using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Samples.Recordings;
using static GofNotebooks.Commands.Handlers.CommonOptions;
using static GofNotebooks.Commands.Input.ColumnOptions;
using static GofNotebooks.Commands.Input.SidesReader;

namespace GofNotebooks.Commands.Handlers;

internal sealed class TwoSampleCommand()
    : CoreCommand("twosample", "#!twosample", "Test whether two samples, or several groups, differ.")
{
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
            .. DataOptions.Reading,
            .. Output.Options,
        ];

    public override string[] Examples =>
        [
            "--data michelson --column speed --by experiment --groups 1,2",
            "--x before.csv --y after.csv",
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
            },
            arguments,
            context,
            twoSample: true
        );

        arguments.Exclusive(Paired, Counts, XCounts, YCounts, Weights, XWeights, YWeights, Lower, Events, Censored, Below, Entry);
        ReadData read = context.Read(() => new SidesReader(arguments, context).Read());
        TestResult result = read.Pairs is [var x, var y] ? PairedSamples.Test(x, y, options) : Test(read.Samples, options, kind);
        return result.Annotated(read.Names, read.Notes);
    }

    private static TestResult Test(Sample[] samples, TwoSampleOptions options, string? kind)
    {
        if (kind == "continuous" && (options.Bins is not null || samples.Any(sample => sample.Counts is not null)))
            throw new InputException("--kind continuous contradicts counts and --bins, which make the data discrete.");
        return samples is [Sample x, Sample y] ? TwoSample.Test(x, y, options) : SeveralSamples.Test(samples, options);
    }
}

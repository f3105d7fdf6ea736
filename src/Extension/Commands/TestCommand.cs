using GofNotebooks.Data;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Discrete;
using static GofNotebooks.Commands.CommonOptions;
using static GofNotebooks.Commands.DataOptions;

namespace GofNotebooks.Commands;

internal sealed class TestCommand() : CoreCommand("test", "#!gof", "Test whether data fits a distribution.")
{
    private static readonly Option Null = new(
        "--null",
        "LAW",
        "The distribution, such as normal, \"gamma(2, ?)\" or a variable. Several distributions, or auto, are ranked."
    )
    {
        Repeats = true,
        Suggestions = () => ["auto", .. Catalogue.Names],
    };
    private static readonly Option Resolution = new(
        "--resolution",
        "STEP",
        "The step to which continuous data was rounded, or 0 if it is exact. The verdict finds it by itself."
    );
    private static readonly Option Events = new(
        "--events",
        "NAME",
        "The column that is 1 where a value was observed, and 0 where it is only known to be larger."
    );
    private static readonly Option Censored = new("--censored", "NAME", "The same, but 1 where the value is censored.");
    private static readonly Option Quantile = new(
        "--quantile",
        "LIST",
        "Also give the fitted quantile at these levels, such as 0.99, with an interval."
    );
    private static readonly Option Rate = new("--rate", "MEAN", "The expected sample size, when that is itself a Poisson count.");
    private static readonly Option DrawnFrom = LawOption(
        "--drawn-from",
        "The distribution that weighted data was drawn from. It allows estimation."
    );

    public override Option[] Options =>
        [
            DataOptions.Data,
            Null,
            DataOptions.Column,
            Counts,
            Weights,
            Lower,
            Upper,
            Events,
            Censored,
            Quantile,
            DataOptions.Bins,
            Resolution,
            Rate,
            DrawnFrom,
            CommonOptions.Estimator,
            PValues,
            Explain,
            .. Simulation,
            .. Reading,
            .. Output.Options,
        ];

    public override string[] Examples =>
        [
            "--data precipitation --null normal",
            "--data michelson --column speed --null \"normal(792.458, ?)\" --resolution 10",
            "--data horse-kicks --column deaths --counts count --null poisson",
            "--data precipitation --null auto",
        ];

    protected override IResult Execute(Arguments arguments, CommandContext context)
    {
        string source = arguments.Required(DataOptions.Data, "heights.csv");
        string text = arguments.Required(Null, "normal");
        arguments.Exclusive(DataOptions.Column, Lower, Upper);
        arguments.Exclusive(Events, Censored);
        List<Law>? laws = text.Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? null
            : Parse(Null, () => LawParser.ParseList(text, context.LawOrNumber));
        if (laws is not [_] && arguments.Has(Explain))
            throw new InputException("--explain describes one test. Give --null one distribution.");
        GoodnessOfFitOptions options = Apply(
            new GoodnessOfFitOptions
            {
                Bins = arguments.Integer(DataOptions.Bins),
                Resolution = arguments.Number(Resolution),
                Rate = arguments.Number(Rate),
                Quantiles = [.. arguments.List(Quantile)?.Select(level => Arguments.ParseNumber(level, Quantile)) ?? []],
                DrawnFrom = ReadLaw(DrawnFrom, arguments, context),
                Estimator = ReadEstimator(arguments),
                PValues = ReadPValues(arguments),
            },
            arguments,
            context,
            twoSample: false
        );

        ReadData read = context.Read(() =>
            context.Variable(source) is Sample ready ? Ready(ready, source, arguments) : Load(arguments, context, laws)
        );
        return laws is [Law law]
            ? GoodnessOfFit.Test(read.Samples[0], law, options).Annotated(read.Names, read.Notes)
            : GoodnessOfFit.Rank(read.Samples[0], laws, options).Annotated(read.Names, read.Notes);
    }

    private static ReadData Ready(Sample sample, string name, Arguments arguments) =>
        Array.Find([DataOptions.Column, Counts, Weights, Lower, Upper, Events, Censored], arguments.Has) is { } unused
            ? throw new InputException($"{unused.Name} names a column, but '{name}' is a Sample already.")
            : new([sample], [name], []);

    private static ReadData Load(Arguments arguments, CommandContext context, List<Law>? laws)
    {
        Table table = Open(
            DataOptions.Data,
            arguments,
            context,
            DataOptions.Column,
            Counts,
            Weights,
            Lower,
            Upper,
            Events,
            Censored
        );
        Column? marks = Find(Events, table, arguments, context) ?? Find(Censored, table, arguments, context);
        Selection selection = Select(
            table,
            arguments,
            context,
            DataOptions.Column,
            Counts,
            Weights,
            marks is null ? [] : [marks]
        ) with
        {
            Marks = marks is null ? null : (marks, arguments.Has(Events)),
            AllowsLabels = laws is [{ Name: "categorical" } or { Name: "uniform" or "discreteuniform", IsFullySpecified: false }],
            IsWhole = laws?.TrueForAll(law => law.IsDiscrete) == true,
            IsLabels = laws is [{ Prototype: CategoricalLaw { IsLabelled: true } }],
        };
        Sample sample = selection.ToSample();
        Column? tally = table.Columns.Except([selection.Values, selection.Weights]).FirstOrDefault(IsNamedAsCounts);
        if (selection.Counts is null && tally is not null)
            table.Notes.Add(
                $"Each row was taken as one observation. If '{tally.Name}' says how often each value was seen, give --counts {tally.Name}."
            );
        return new([sample], [selection.Describe(selection.Values ?? selection.Counts!)], table.Notes);
    }
}

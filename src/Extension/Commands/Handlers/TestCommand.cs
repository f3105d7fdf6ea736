using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Selections;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Discrete;
using static GofNotebooks.Commands.Handlers.CommonOptions;
using static GofNotebooks.Commands.Input.ColumnOptions;

namespace GofNotebooks.Commands.Handlers;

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
        "The step to which continuous data was rounded, or 0 if it is exact. By default the test finds it."
    );
    private static readonly Option Quantile = new(
        "--quantile",
        "LIST",
        "Also give the fitted quantile at these levels, such as 0.99, with an interval."
    );
    private static readonly Option Beyond = new(
        "--beyond",
        "LIST",
        "Also give the fitted chance of exceeding these values, such as a reliability at a time, with an interval."
    );
    private static readonly Option Rate = new("--rate", "MEAN", "The expected sample size, when that is itself a Poisson count.");
    private static readonly Option DrawnFrom = LawOption(
        "--drawn-from",
        "The distribution that weighted data was drawn from. It allows estimation."
    );

    public override OptionGroup[] Groups =>
        [
            new("Most used", DataOptions.Data, ColumnOptions.Column, Null, By, Explain),
            new(
                "How the data was recorded",
                [.. ColumnOptions.All, Order, Resolution, CommonOptions.Rounding, DataOptions.Bins, Rate, DrawnFrom]
            ),
            new("What else to ask", Quantile, Beyond, CommonOptions.Margin, GroupNames),
            .. Simulation(CommonOptions.Estimator, PValues),
            DataOptions.Reading,
            Output.Group,
        ];

    public override string[] Examples =>
        [
            "--data precipitation --null normal",
            "--data michelson --column speed --null \"normal(792.458, ?)\" --resolution 10",
            "--data horse-kicks --column deaths --counts count --null poisson",
            "--data precipitation --null auto",
            "--data michelson --column speed --by experiment --null normal",
        ];

    protected override IResult Execute(Arguments arguments, CommandContext context)
    {
        arguments.Required(DataOptions.Data, "heights.csv");
        arguments.Exclusive(Expected, Null, Weights, Quantile, Beyond);
        arguments.Needs(Expected, Counts);
        arguments.Needs(GroupNames, By);
        arguments.Exclusive(Expected, Order);
        arguments.Exclusive(ColumnOptions.Column, Lower, Upper);
        List<Law>? laws = arguments.Has(Expected) ? [] : ReadLaws(arguments, context);
        if (laws is not ([] or [_]) && arguments.Has(Explain))
            throw new InputException("--explain describes one test. Give --null one distribution.");
        GoodnessOfFitOptions options = Apply(
            new GoodnessOfFitOptions
            {
                Bins = arguments.Integer(DataOptions.Bins),
                Resolution = arguments.Number(Resolution),
                Rounding = ReadRounding(arguments),
                Rate = arguments.Number(Rate),
                Quantiles = ReadNumbers(arguments, Quantile),
                Beyond = ReadNumbers(arguments, Beyond),
                Margin = ReadMargin(arguments),
                DrawnFrom = ReadLaw(DrawnFrom, arguments, context),
                Estimator = ReadEstimator(arguments),
                PValues = ReadPValues(arguments),
            },
            arguments,
            context,
            twoSample: false
        );

        var many = new ManyReader(arguments, context, [DataOptions.Data], [.. ColumnOptions.All, By]);
        string[]? columns = many.Columns();
        ReadData Read(string? column, (string, Func<int, bool>)? group) =>
            new DataReader(column is null ? arguments : arguments.With(ColumnOptions.Column, column), context)
            {
                Opened = many.Opened,
            }.ReadSample(LabelsFor(laws), isWhole: laws?.TrueForAll(law => law.IsDiscrete) == true, group);
        if (columns is null && !arguments.Has(By))
        {
            ReadData read = context.Read(() => Read(null, null));
            return laws is [] or [_]
                ? Test(read, laws, options).Annotated(read.Names, read.Notes, Ends(arguments))
                : GoodnessOfFit.Rank(read.Samples[0], laws, options).Annotated(read.Names, read.Notes);
        }
        if (laws is not ([] or [_]) || arguments.Has(Explain))
            throw new InputException("Many columns or groups are tested against one distribution, without auto or --explain.");

        (string Name, Func<int, bool> Includes)?[] groups = arguments.Has(By) ? [.. many.Groups()] : [null];
        Dictionary<string, Func<ReadData>> cases = [];
        foreach (string? column in columns ?? new string?[1])
        {
            foreach ((string Name, Func<int, bool> Includes)? group in groups)
                cases[string.Join(" in ", new[] { column, group?.Name }.OfType<string>())] = () => Read(column, group);
        }
        TestResult One(string name, GoodnessOfFitOptions own)
        {
            ReadData read = cases[name]();
            return Test(read, laws, own).Annotated(read.Names, []);
        }
        return TestSet.Run(cases.Keys, options, One).Annotated(many.Notes);
    }

    // With no law, the data has its expected counts beside it.
    private static GoodnessOfFitResult Test(ReadData read, List<Law> laws, GoodnessOfFitOptions options)
    {
        Law law = read.Samples is [_, Sample expected]
            ? new Law(CategoricalLaw.Proportional(expected.Counts!, expected.Labels))
            : laws[0];
        return GoodnessOfFit.Test(read.Samples[0], law, options);
    }

    // Null for auto.
    private static List<Law>? ReadLaws(Arguments arguments, CommandContext context)
    {
        string text = arguments.Required(Null, "normal");
        return text.Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? null
            : Parse(Null, () => LawParser.ParseList(text, context.LawOrNumber));
    }

    private static Labels LabelsFor(List<Law>? laws) =>
        laws switch
        {
            [{ Prototype: ICategories { IsLabelled: true } }] => Labels.All,
            [] or [{ Prototype: ICategories } or { Prototype: IEqualShares, IsFullySpecified: false }] => Labels.IfText,
            _ => Labels.None,
        };

    // Bins and intervals are named after their counts, but their axis is that of their ends.
    private static string? Ends(Arguments arguments) =>
        arguments.Has(ColumnOptions.Lower)
            ? $"{arguments.Text(ColumnOptions.Lower)} to {arguments.Text(ColumnOptions.Upper)}"
            : null;
}

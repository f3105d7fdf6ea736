using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using GofNotebooks.Distributions;
using GofNotebooks.Experiments;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using static GofNotebooks.Commands.Handlers.CommonOptions;

namespace GofNotebooks.Commands.Handlers;

internal sealed class PowerCommand() : CoreCommand("power", "#!power", "Find what a test can detect, or how much data it needs.")
{
    private const int DefaultSize = 500;
    private const int DefaultPoints = 11;

    private static readonly Option Null = LawOption("--null", "Goodness of fit: the distribution that is tested.");
    private static readonly Option Alt = LawOption(
        "--alt",
        "The distribution that the data really follows, or a variable holding a function. Default: the null."
    );
    private static readonly Option X = LawOption("--x", "Two samples: the first one's distribution, or a function.");
    private static readonly Option Y = LawOption("--y", "The second one's.");
    private static readonly Option Vary = new(
        "--vary",
        "NAME=FROM:TO:POINTS",
        "A name used in the distributions, or n, and its values. NAME=1,2,5 lists them."
    );
    private static readonly Option N = new("--n", "SIZE", $"The sample size. Default {DefaultSize}.");
    private static readonly Option M = new("--m", "SIZE", "The second sample's size. Default: the same as the first's.");
    private static readonly Option Target = new(
        "--target",
        "POWER",
        "Find the sample size that each method needs for this power."
    );
    private static readonly Option MaxN = new("--max-n", "SIZE", "The largest size that --target tries. Default 20000.");
    private static readonly Option BinCount = new(
        "--bins",
        "K",
        "Bin the data: K equal bins over the bulk of the distribution, or FROM:TO:K."
    );
    private static readonly Option Edges = new(
        "--edges",
        "LIST",
        "Bin the data on these edges. The outer two may be -inf and inf."
    );
    private static readonly Option Resolution = new("--resolution", "STEP", "Round the data to this step.");
    private static readonly Option CensorAbove = new(
        "--censor-above",
        "LIMIT",
        "Values above this number are censored, as when a life test ends. A distribution gives each value its own limit."
    );
    private static readonly Option CensorBelow = new("--censor-below", "LIMIT", "The same for values below a detection limit.");
    private static readonly Option DrawnFrom = LawOption(
        "--drawn-from",
        "Draw the (first) sample from this distribution, and weight it to represent its own."
    );
    private static readonly Option YDrawnFrom = LawOption("--y-drawn-from", "The same for the second sample.");

    public override OptionGroup[] Groups =>
        [
            new("Most used", Null, Alt, X, Y, N, Vary, Target),
            new("Sizes", M, MaxN, Runs),
            new(
                "How the data will be recorded",
                BinCount,
                Edges,
                Resolution,
                CommonOptions.Rounding,
                CensorAbove,
                CensorBelow,
                Kind,
                DrawnFrom,
                YDrawnFrom
            ),
            .. Simulation(CommonOptions.Estimator),
            Output.Group,
        ];

    public override string[] Examples =>
        [
            "--null \"normal(0, 1)\" --alt \"normal(a, 1)\" --vary a=0:0.4:25 --n 500",
            "--x \"normal(0, 1)\" --y \"t(5)\" --vary n=100:1000:10",
            "--null normal --alt \"t(5)\" --target 0.8",
        ];

    protected override IResult Execute(Arguments arguments, CommandContext context)
    {
        if (!arguments.Has(Null) && !arguments.Has(X) && !arguments.Has(Y))
            throw new InputException("Give --null and --alt for goodness of fit, or --x and --y for two samples.");
        arguments.Exclusive(Null, X, Y, M, YDrawnFrom);
        arguments.Needs(Alt, Null);
        arguments.Needs(X, Y);
        arguments.Needs(Y, X);
        arguments.Needs(MaxN, Target);
        arguments.Needs(CommonOptions.Rounding, Resolution);
        arguments.Exclusive(Target, Vary, N, M);
        arguments.Exclusive(BinCount, Edges);
        var defaults = new PowerOptions();
        PowerOptions options = Apply(
            defaults with
            {
                Runs = arguments.Integer(Runs) ?? defaults.Runs,
                MaxSize = arguments.Integer(MaxN) ?? defaults.MaxSize,
                Estimator = ReadEstimator(arguments),
            },
            arguments,
            context,
            twoSample: arguments.Has(X)
        );

        int size = arguments.Integer(N) ?? DefaultSize;
        if (arguments.Number(Target) is { } target)
            return Power.SampleSize(n => new Point(arguments, context, "n", n).Experiment(n), target, options);
        if (!arguments.Has(Vary))
            return Power.Of(new Point(arguments, context, "n", size).Experiment(size), options);

        (string name, double[] values) = ReadVary(arguments);
        if (name == "n")
            arguments.Exclusive(Vary, N);
        Point PointAt(double value) => new(arguments, context, name, value);
        int SizeAt(double value) => name == "n" ? (int)Math.Min(value, int.MaxValue) : size;

        Point probe = PointAt(values[0]);
        Design first = PowerEngine.At(value => probe.Experiment(SizeAt(value)), values[0], name);
        if (name != "n" && !probe.UsedValue)
            throw new InputException(
                $"--vary names '{name}', but no distribution uses it. Write it in place of a number, as in \"normal({name}, 1)\"."
            );
        string description = name == "n" ? first.Describe(withSizes: false) : AsTyped(arguments, first);
        return new PowerEngine(options, options.Start()).Curve(
                value => PointAt(value).Experiment(SizeAt(value)),
                values,
                name,
                description
            ) ?? throw new NothingDeliveredException();
    }

    // The experiment with the varying name still in its laws.
    private static string AsTyped(Arguments arguments, Design design)
    {
        string size = Text.Count(design.X.Size);
        if (design.Y is null)
            return $"{size} from {arguments.Text(Alt) ?? arguments.Text(Null)} against {arguments.Text(Null)}{design.Treatment}";
        return $"{size} from {arguments.Text(X)} against {Text.Count(design.Y.Size)} from {arguments.Text(Y)}{design.Treatment}";
    }

    private static (string Name, double[] Values) ReadVary(Arguments arguments)
    {
        if (
            arguments.Text(Vary)!.Split('=', StringSplitOptions.TrimEntries) is not [[var initial, ..] name, var range]
            || !char.IsLetter(initial)
        )
            throw arguments.Wrong(Vary, "like a=0:1:11 (from, to, points) or a=1,2,5");
        double[] numbers = Array.ConvertAll(range.Split(':', ','), part => Arguments.ParseNumber(part, Vary));
        double[] values = (range.Count(':'), numbers) switch
        {
            (0, _) => numbers,
            (1, [double from, double to]) => Parse(Vary, () => Power.Grid(from, to, DefaultPoints)),
            (2, [double from, double to, double count]) when double.IsInteger(count) => Parse(
                Vary,
                () => Power.Grid(from, to, (int)Math.Clamp(count, -1, int.MaxValue))
            ),
            _ => throw arguments.Wrong(Vary, "like a=0:1:11, where the last number is how many points"),
        };
        return (name, name == "n" ? [.. values.Select(value => Math.Round(value)).Distinct()] : values);
    }

    /// <summary>The command's laws with one value put in for the varying name.</summary>
    private sealed class Point(Arguments arguments, CommandContext context, string name, double value)
    {
        public bool UsedValue { get; private set; }

        public Experiment Experiment(int size)
        {
            Option data = arguments.Has(Alt) ? Alt : Null;
            Design design = arguments.Has(Null)
                ? new Design(SourceOf(data, size)) { Null = LawOf(Null) }
                : new Design(SourceOf(X, size)) { Y = SourceOf(Y, arguments.Integer(M) ?? size) };
            Experiment experiment = new Experiment(design).DrawnFrom(LawOf(DrawnFrom), LawOf(YDrawnFrom));
            if (BinEdges(design) is { } edges)
                experiment = Parse(arguments.Has(Edges) ? Edges : BinCount, () => experiment.Binned(edges));
            if (arguments.Number(Resolution) is { } step)
                experiment = experiment.Rounded(step, ReadRounding(arguments));
            experiment = Censored(Censored(experiment, CensorBelow, Censoring.Below), CensorAbove, Censoring.Above);
            string? kind = arguments.Choice(Kind);
            experiment = kind == "discrete" ? experiment.Discrete() : experiment;
            return kind is null || kind == "continuous" == (experiment.Design.Battery.Kind == DataKind.Continuous)
                ? experiment
                : throw new InputException(
                    $"--kind {kind} contradicts the distributions and bins, which make this {experiment.Design.Battery.Description}."
                );
        }

        private double Value()
        {
            UsedValue = true;
            return value;
        }

        private Experiment Censored(Experiment experiment, Option option, Censoring side)
        {
            if (arguments.Text(option) is not { } text)
                return experiment;
            if (text == name)
                return experiment.Censored(side, Value());
            bool isNumber = NumberText.IsNumber(text) || VariableTable.AsNumber(context.Variable(text)) is not null;
            if (isNumber)
                return experiment.Censored(side, arguments.Number(option)!.Value);
            Law limits = LawOf(option)!;
            return Parse(option, () => experiment.Censored(side, limits));
        }

        private Law? LawOf(Option option)
        {
            if (arguments.Text(option) is not { } text)
                return null;
            if (context.Variable(text) is Func<double, Law> family)
                return UserCode.Call(family, Value(), text);
            return Parse(option, () => LawParser.Parse(text, word => word == name ? Value() : context.LawOrNumber(word)));
        }

        private Source SourceOf(Option option, int size)
        {
            if (FunctionOf(context.Variable(arguments.Text(option)!)) is { } function)
                return Source.Of(function, size, SizeName(option));
            if (LawOf(option) is { IsFullySpecified: true } law)
                return Source.Of(law, size, SizeName(option));
            throw new InputException(
                $"{(option == Null ? "--alt is needed" : option.Name)}: data can be simulated only from a distribution with a value for every parameter, as in \"normal(0, 1)\"."
            );
        }

        private static Term SizeName(Option option) => option == Y ? Term.SecondSize : Term.Size;

        // A user's function draws a whole sample or one value, and may take the varying value last.
        private Func<Random, int, double[]>? FunctionOf(object? variable)
        {
            UsedValue |= variable is Func<Random, int, double, double[]> or Func<Random, double, double>;
            return variable switch
            {
                Func<Random, int, double[]> sample => sample,
                Func<Random, int, double, double[]> sample => (random, n) => sample(random, n, value),
                Func<Random, double> draw => (random, n) => [.. Enumerable.Range(0, n).Select(_ => draw(random))],
                Func<Random, double, double> draw => (random, n) => [.. Enumerable.Range(0, n).Select(_ => draw(random, value))],
                _ => null,
            };
        }

        private double[]? BinEdges(Design design)
        {
            if (arguments.Text(BinCount) is not { } text)
                return arguments.List(Edges)?.Select(edge => Arguments.ParseNumber(edge, Edges)).ToArray();
            double[] numbers = Array.ConvertAll(text.Split(':'), part => Arguments.ParseNumber(part, BinCount));
            if (numbers.Length is not (1 or 3) || !double.IsInteger(numbers[^1]))
                throw arguments.Wrong(BinCount, "a number of bins, or FROM:TO:K");
            Limits.Check(numbers[^1], 2, Limits.ChiSquareClasses, BinCount.Name);
            if (numbers is [double from, double to, double count])
                return Bins.EqualEdges(from, to, (int)count);

            Law law = design switch
            {
                { Null: { IsFullySpecified: true } tested } => tested,
                { X.Function: null } => design.X.Law,
                _ => throw new InputException("--bins needs a range here, as in --bins 0:1:20."),
            };
            double[] edges = Bins.EqualEdges(End(law, 0, 0.001), End(law, 1, 0.999), (int)numbers[0]);
            edges[0] = double.NegativeInfinity;
            edges[^1] = double.PositiveInfinity;
            return edges;
        }

        private static double End(Law law, double limit, double near) =>
            law.Quantile(limit) is var end && double.IsFinite(end) ? end : law.Quantile(near);
    }
}

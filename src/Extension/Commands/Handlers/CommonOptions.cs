using GofNotebooks.Cluster;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Distributions;
using GofNotebooks.Methods;

namespace GofNotebooks.Commands.Handlers;

/// <summary>The options that several commands share, and their meaning for Core.</summary>
internal static class CommonOptions
{
    public static readonly Option Help = new("--help", null, "Show this help.");
    public static readonly Option Methods = new(
        "--methods",
        "LIST",
        "all (the default), recommended, or names such as KS,AD. A variable holding a statistic of your own counts as a name."
    )
    {
        Suggestions = () => ["all", "recommended", .. BuiltInMethods.Names],
    };
    public static readonly Option Combine = new(
        "--combine",
        "LIST",
        "The methods behind the combined p-value. Default: the recommended set, or the names listed in --methods."
    )
    {
        Suggestions = () => BuiltInMethods.Names,
    };
    public static readonly Option Replicates = new(
        "--replicates",
        "B",
        "Samples simulated under the null hypothesis. Default 5000."
    );
    public static readonly Option Runs = new("--runs", "R", "Data sets simulated at each point. Default 1000.");
    public static readonly Option Alpha = new("--alpha", "LEVEL", "The significance level. Default 0.05.");
    public static readonly Option Seed = new("--seed", "N", "The same seed gives the same numbers. Default 12345.");
    public static readonly Option Threads = new("--threads", "N", "Default: one for each processor. It changes no result.");
    public static readonly Option TimeLimit = new(
        "--time-limit",
        "TIME",
        "End with a partial result after 90, 90s, 5m or 1h; or none. Default: 10m in a notebook, none in a shell."
    );
    public static readonly Option LargeClasses = new("--large-classes", "K", "Classes of the l chi-square methods. Default 50.");
    public static readonly Option SmallClasses = new("--small-classes", "K", "Classes of the s chi-square methods. Default 10.");
    public static readonly Option MinExpected = new(
        "--min-expected",
        "COUNT",
        "Chi-square merges classes that expect fewer. Default 5."
    );
    public static readonly Option Estimator = new(
        "--estimator",
        "ml|min-chisquare",
        "How the chi-square methods estimate parameters. Default ml, maximum likelihood."
    );
    public static readonly Option PValues = new(
        "--p-values",
        "auto|simulation|asymptotic",
        "auto takes shortcuts for very large samples, and in rankings for hopeless distributions. simulation takes none."
    );
    public static readonly Option Rounding = new(
        "--rounding",
        "nearest|down|up",
        "Which way values were rounded to their step. Ages in completed years are rounded down. Default nearest."
    );
    public static readonly Option Margin = new(
        "--margin",
        "SIZE",
        "Ask whether the difference matters: is it within this amount, or a share such as 2%, at the percentiles from 10 to 90 or those of --quantile?"
    );
    public static readonly Option Kind = new("--kind", "continuous|discrete", "Which set of methods, or which form of a study.");
    public static readonly Option Explain = new(
        "--explain",
        null,
        "Add the hypotheses, the methods and the p-value's origin in plain language."
    );

    /// <summary>The groups of every command that simulates, with its own further options on methods.</summary>
    public static OptionGroup[] Simulation(params Option[] own) =>
        [
            new("Methods", [Methods, Combine, Alpha, .. own, LargeClasses, SmallClasses, MinExpected]),
            new("Simulation", [Replicates, Seed, Threads, TimeLimit, .. ClusterOptions.All]),
        ];

    public static Option LawOption(string name, string help) => new(name, "LAW", help) { Suggestions = () => Catalogue.Names };

    /// <summary>Reads a law, and says which option it came from if it is refused.</summary>
    public static T Parse<T>(Option option, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (InputException e) when (UserCode.SourceOf(e) is null)
        {
            throw new InputException($"{option.Name}: {e.Message}", e);
        }
    }

    public static Law? ReadLaw(Option option, Arguments arguments, CommandContext context) =>
        arguments.Text(option) is { } text ? Parse(option, () => LawParser.Parse(text, context.LawOrNumber)) : null;

    public static Estimator ReadEstimator(Arguments arguments) =>
        arguments.Choice(Estimator) == "min-chisquare"
            ? GofNotebooks.Estimator.MinimumChiSquare
            : GofNotebooks.Estimator.MaximumLikelihood;

    public static RoundingDirection ReadRounding(Arguments arguments) =>
        Enum.Parse<RoundingDirection>(arguments.Choice(Rounding) ?? "nearest", ignoreCase: true);

    public static Margin? ReadMargin(Arguments arguments)
    {
        if (arguments.Text(Margin) is { } text && text.EndsWith('%'))
            return new(Arguments.ParseNumber(text, Margin), IsRelative: true);
        return arguments.Number(Margin) is { } amount ? new(amount) : null;
    }

    public static double[] ReadNumbers(Arguments arguments, Option option) =>
        [.. arguments.List(option)?.Select(item => Arguments.ParseNumber(item, option)) ?? []];

    public static PValueMode ReadPValues(Arguments arguments) =>
        arguments.Choice(PValues) switch
        {
            "simulation" => PValueMode.Simulation,
            "asymptotic" => PValueMode.Asymptotic,
            _ => PValueMode.Auto,
        };

    /// <summary>Fills in the shared options. <paramref name="twoSample"/> tells what a bare lambda of three arrays is for.</summary>
    public static T Apply<T>(T options, Arguments arguments, CommandContext context, bool twoSample)
        where T : SimulationOptions
    {
        var own = new OwnStatistics(context, twoSample);
        TimeSpan? limit = arguments.Has(TimeLimit) ? ReadTimeLimit(arguments) : context.DefaultTimeLimit;
        SimulationOptions filled = (SimulationOptions)options with
        {
            Methods = own.Resolve(arguments.List(Methods)),
            Combine = own.Resolve(arguments.List(Combine)),
            Statistics = own.Found,
            Replicates = arguments.Integer(Replicates) ?? options.Replicates,
            Alpha = arguments.Number(Alpha) ?? options.Alpha,
            Seed = ReadSeed(arguments) ?? options.Seed,
            Threads = arguments.Integer(Threads),
            // A cluster's limit is on the whole job, and comes as a stop.
            TimeLimit = context.Sharing is null ? limit : null,
            Sharing = context.Sharing,
            LargeClasses = arguments.Integer(LargeClasses) ?? options.LargeClasses,
            SmallClasses = arguments.Integer(SmallClasses) ?? options.SmallClasses,
            MinimumExpected = arguments.Number(MinExpected) ?? options.MinimumExpected,
            Progress = context.Progress,
            CancellationToken = context.Cancel,
            Stop = context.Stop,
        };
        filled.Check();
        return (T)filled;
    }

    // A seed may have more digits than a double keeps.
    private static long? ReadSeed(Arguments arguments) =>
        long.TryParse(arguments.Text(Seed), CultureInfo.InvariantCulture, out long seed) ? seed : arguments.Integer(Seed);

    public static TimeSpan? ReadTimeLimit(Arguments arguments)
    {
        string text = arguments.Text(TimeLimit)!.ToLowerInvariant();
        if (text == "none")
            return null;
        int split = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        double unit = text[split..].Trim() switch
        {
            "ms" => 0.001,
            "" or "s" or "sec" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => double.NaN,
        };
        return
            double.TryParse(text[..split], NumberStyles.Float, CultureInfo.InvariantCulture, out double count)
            && count * unit is > 1e-6 and < 1e9
            ? TimeSpan.FromSeconds(count * unit)
            : throw arguments.Wrong(TimeLimit, "a positive time such as 90s, 5m or 1h, or none");
    }
}

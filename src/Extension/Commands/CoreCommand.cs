using GofNotebooks.Cluster;
using GofNotebooks.Commands.Syntax;

namespace GofNotebooks.Commands;

/// <summary>A command that calls Core, whose errors and notes then name options by their flags.</summary>
internal abstract class CoreCommand(string name, string magic, string summary) : Command(name, magic, summary)
{
    public static IReadOnlyDictionary<Term, string> Flags { get; } =
        new Dictionary<Term, string>
        {
            [Term.Alpha] = "--alpha",
            [Term.AtNull] = "--at null",
            [Term.AtTable] = "--at table",
            [Term.Bins] = "--bins",
            [Term.Combine] = "--combine",
            [Term.DrawnFrom] = "--drawn-from",
            [Term.MinimumChiSquare] = "--estimator min-chisquare",
            [Term.LargeClasses] = "--large-classes",
            [Term.BinEnds] = "--lower and --upper",
            [Term.SecondSize] = "--m",
            [Term.MaxSize] = "--max-n",
            [Term.Methods] = "--methods",
            [Term.MinimumExpected] = "--min-expected",
            [Term.Size] = "--n",
            [Term.PValues] = "--p-values",
            [Term.Asymptotic] = "--p-values asymptotic",
            [Term.Simulation] = "--p-values simulation",
            [Term.WithPaper] = "--paper",
            [Term.Quantiles] = "--quantile",
            [Term.Beyond] = "--beyond",
            [Term.Rate] = "--rate",
            [Term.Replicates] = "--replicates",
            [Term.Resolution] = "--resolution",
            [Term.Rounding] = "--rounding",
            [Term.Below] = "--below",
            [Term.Margin] = "--margin",
            [Term.Order] = "--order",
            [Term.Runs] = "--runs",
            [Term.SmallClasses] = "--small-classes",
            [Term.Target] = "--target",
            [Term.Threads] = "--threads",
            [Term.TimeLimit] = "--time-limit",
            [Term.Weights] = "--weights",
            [Term.SecondDrawnFrom] = "--y-drawn-from",
        };

    public sealed override IResult Run(Arguments arguments, CommandContext context) =>
        ClusterOptions.Read(arguments) is { } cluster
            ? new ClusterRun(this, arguments, context, cluster).Run()
            : RunHere(arguments, context);

    /// <summary>In this process, whatever the options say.</summary>
    public IResult RunHere(Arguments arguments, CommandContext context) =>
        Vocabulary.Use(Flags, () => Execute(arguments, context));

    protected abstract IResult Execute(Arguments arguments, CommandContext context);
}

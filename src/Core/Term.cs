namespace GofNotebooks;

/// <summary>
/// An option or argument, as an error or a note names it. It prints as a C# caller writes it, unless a host that spells it
/// otherwise has set its own <see cref="Vocabulary"/>.
/// </summary>
internal sealed class Term(string inCode)
{
    public static readonly Term Methods = new("Methods");
    public static readonly Term Combine = new("Combine");
    public static readonly Term Replicates = new("Replicates");
    public static readonly Term Alpha = new("Alpha");
    public static readonly Term Threads = new("Threads");
    public static readonly Term TimeLimit = new("TimeLimit");
    public static readonly Term LargeClasses = new("LargeClasses");
    public static readonly Term SmallClasses = new("SmallClasses");
    public static readonly Term MinimumExpected = new("MinimumExpected");
    public static readonly Term Bins = new("Bins");
    public static readonly Term Resolution = new("Resolution");
    public static readonly Term Rounding = new("Rounding");
    public static readonly Term Below = new("Censoring.Below");
    public static readonly Term Quantiles = new("Quantiles");
    public static readonly Term Margin = new("Margin");
    public static readonly Term Order = new("Sample.InOrder");
    public static readonly Term Beyond = new("Beyond");
    public static readonly Term Rate = new("Rate");
    public static readonly Term DrawnFrom = new("DrawnFrom");
    public static readonly Term PValues = new("PValues");
    public static readonly Term Runs = new("Runs");
    public static readonly Term MaxSize = new("MaxSize");
    public static readonly Term SecondDrawnFrom = new("DrawnFrom");
    public static readonly Term Weights = new("weights");
    public static readonly Term BinEnds = new("Sample.Histogram");
    public static readonly Term MinimumChiSquare = new("Estimator.MinimumChiSquare");
    public static readonly Term Asymptotic = new("PValueMode.Asymptotic");
    public static readonly Term Simulation = new("PValueMode.Simulation");
    public static readonly Term Target = new("target");
    public static readonly Term Size = new("n");
    public static readonly Term SecondSize = new("m");
    public static readonly Term WithPaper = new("WithPaper");
    public static readonly Term AtTable = new("StudyPoints.Table");
    public static readonly Term AtNull = new("StudyPoints.Null");

    /// <summary>The option with a value for it.</summary>
    public string With(object value) => Vocabulary.NameOf(this) is { } name ? $"{name} {value}" : $"{inCode} = {value}";

    /// <summary>The same for a choice, which a host spells in small letters.</summary>
    public string With(Enum choice) =>
        Vocabulary.NameOf(this) is { } name
            ? $"{name} {choice.ToString().ToLowerInvariant()}"
            : $"{inCode} = {choice.GetType().Name}.{choice}";

    public override string ToString() => Vocabulary.NameOf(this) ?? inCode;
}

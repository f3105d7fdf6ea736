using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;

namespace GofNotebooks;

/// <summary>One test: its verdict, how the data differs, and the paper's methods.</summary>
public abstract class TestResult : IResult
{
    // Below this, plots of the two distribution functions cannot be told apart.
    private const double TinyGap = 0.01;

    private readonly Outcome _outcome;
    private readonly Func<IReadOnlyList<string>, IReadOnlyList<Finding>> _explain;

    // Findings cost more than a small test does, and a program may want only the p-value.
    private IReadOnlyList<Finding>? _findings;

    private protected TestResult(
        Outcome outcome,
        Gap gap,
        MethodFamily family,
        SimulationOptions options,
        IEnumerable<string> notes,
        Func<IReadOnlyList<string>, IReadOnlyList<Finding>> explain
    )
    {
        _outcome = outcome;
        _explain = explain;
        Gap = gap;
        Family = family;
        Alpha = options.Alpha;
        Seed = options.Seed;
        TableNotes = [.. Inapplicable(), .. outcome.IsSparse ? [SparseNote] : Array.Empty<string>()];
        Notes = [.. outcome.Warnings, .. notes, .. TableNotes, .. ReadingNotes()];
    }

    /// <summary>Each method's statistic and p-value.</summary>
    public IReadOnlyList<MethodResult> Methods => _outcome.Methods;

    /// <summary>The p-value to report: that of <see cref="Omnibus"/> or of <see cref="Combined"/>, as <see cref="Verdict"/> says.</summary>
    public double PValue => Decisive.PValue;

    /// <summary>The Monte Carlo standard error of <see cref="PValue"/>.</summary>
    public double StandardError => Decisive.StandardError;

    /// <summary>How <see cref="PValue"/> was found.</summary>
    public PValueSource Source => Decisive.Source;

    /// <summary>The omnibus test gives the verdict, unless the caller has chosen methods or statistics or it is not defined.</summary>
    public VerdictSource Verdict => _outcome.Verdict;

    /// <summary>The omnibus test. It is not defined for weighted data or unordered labels.</summary>
    public OmnibusResult? Omnibus => _outcome.Omnibus;

    /// <summary>The combined p-value of the chosen, or else the recommended, methods.</summary>
    public CombinedResult Combined => _outcome.Combined;

    /// <summary>After a rejection, up to three ways in which the data differs, the strongest first.</summary>
    public IReadOnlyList<Finding> Findings => _findings ??= Rejects ? _explain(Names) : [];

    /// <summary>The names of the methods behind the combined p-value.</summary>
    public IReadOnlyList<string> CombinedMethods => Combined.Methods;

    /// <summary>Whether <see cref="PValue"/> is at most <see cref="Alpha"/>.</summary>
    public bool Rejects => PValue <= Alpha;

    /// <summary>The significance level.</summary>
    public double Alpha { get; }

    /// <summary>The largest distance between the distribution functions. Unordered categories have none.</summary>
    public Gap Gap { get; }

    /// <summary>The number of replicates or permutations behind the methods' p-values.</summary>
    public int Replicates => _outcome.Replicates;

    /// <summary>The number of further replicates that could not be refitted or evaluated.</summary>
    public int FailedReplicates => _outcome.Failed;

    /// <summary>Whether the time limit ended the test before all its replicates were done.</summary>
    public bool IsPartial => _outcome.IsPartial;

    /// <summary>The seed, with which the test can be repeated.</summary>
    public long Seed { get; }

    /// <summary>What changes the reading of the result.</summary>
    public IReadOnlyList<string> Notes { get; private set; }

    /// <summary>The notes that concern only the table of methods.</summary>
    internal IReadOnlyList<string> TableNotes { get; }

    internal OverallResult Decisive => Verdict == VerdictSource.Omnibus ? Omnibus! : Combined;

    /// <summary>The number of replicates behind the verdict.</summary>
    internal int DecisiveReplicates => Verdict == VerdictSource.Omnibus ? Omnibus!.Replicates : Replicates;

    internal bool EndedEarly => _outcome.EndedEarly;

    internal bool IsSparse => _outcome.IsSparse;

    /// <summary>What is said of a test whose replicates were drawn at sparse ranks.</summary>
    internal static string SparseNote =>
        "The sample is large, so each replicate was drawn only at its outermost values and at evenly spread ranks between them. "
        + $"The statistics are those of all the data. {Term.Simulation} draws every value.";

    internal ReplicateLog Log => _outcome.Log;

    internal MethodFamily Family { get; }

    /// <summary>The samples' names, if they have any.</summary>
    internal IReadOnlyList<string> Names { get; private set; } = [];

    /// <summary>A method's result, by its name in any case.</summary>
    public MethodResult this[string method] =>
        Methods.FirstOrDefault(m => m.Name.Equals(method, StringComparison.OrdinalIgnoreCase))
        ?? throw Spelling.Unknown("method", method, Methods.Select(m => m.Name), " in this result");

    /// <summary>The verdict's p-value, then a line for each finding, method and note.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            [
                .. Verdict == VerdictSource.Omnibus ? [$"Omnibus p = {Text.Number(PValue, 4)}"] : Array.Empty<string>(),
                $"Combined p = {Text.Number(Combined.PValue, 4)} ({string.Join(", ", CombinedMethods)})",
                .. Findings.Select(finding => finding.Text),
                .. Methods.Select(m => $"{m}"),
                .. Notes,
            ]
        );

    /// <summary>A copy that knows what its samples are called, and begins with notes on how they were read.</summary>
    internal TestResult Annotated(IReadOnlyList<string> names, IEnumerable<string> notes)
    {
        var copy = (TestResult)MemberwiseClone();
        copy.Names = names;
        copy._findings = null;
        copy.Notes = [.. notes, .. Notes];
        return copy;
    }

    // Outliers and heaps hardly move a distribution function, and matter all the same.
    private bool HasStarkFinding() =>
        Verdict == VerdictSource.Omnibus
        && Findings.Any(finding => finding.Kind == "heaping" || finding.Observed / finding.Expected is < 0.8 or > 1.25);

    private IEnumerable<string> Inapplicable()
    {
        foreach (IGrouping<string?, MethodResult> group in Methods.Where(m => m.Reason is not null).GroupBy(m => m.Reason))
            yield return $"{Text.List(group.Select(m => m.Name))} {(group.Count() == 1 ? "does" : "do")} not apply: {group.Key}.";
    }

    private IEnumerable<string> ReadingNotes()
    {
        if (Rejects && Gap.Distance < TinyGap && Methods.All(m => !double.IsInfinity(m.Statistic)) && !HasStarkFinding())
        {
            yield return $"The difference is significant but tiny: the distribution functions are never more than {Text.Percent(Gap.Distance, 2)} "
                + "apart. Large samples detect gaps that may not matter.";
        }
        double least = Source switch
        {
            PValueSource.Simulation => 1.0 / (DecisiveReplicates + 1),
            PValueSource.Exact => 1.0 / DecisiveReplicates,
            _ => 0,
        };
        if (least > Alpha && CombinedMethods.Count > 0)
        {
            yield return $"No p-value can be below {Text.Number(least, 3)} here, so this test cannot reject at {Text.Percent(Alpha)}. "
                + (Source == PValueSource.Exact ? "The samples are too small." : $"Raise {Term.Replicates}.");
        }
    }
}

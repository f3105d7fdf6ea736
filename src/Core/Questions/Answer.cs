using GofNotebooks.Resampling;

namespace GofNotebooks.Questions;

/// <summary>All that any test's result holds.</summary>
internal sealed record Answer(Question Question, Outcome Outcome, SimulationOptions Options, Gap Gap, Explainer Explain)
{
    // Below this, plots of the two distribution functions cannot be told apart.
    private const double TinyGap = 0.01;

    /// <summary>What is said of a test whose replicates were drawn at sparse ranks.</summary>
    public static string SparseNote =>
        "The sample is large, so each replicate was drawn only at its outermost values and at evenly spread ranks between them. "
        + $"The statistics are those of all the data. {Term.Simulation} draws every value.";

    public MarginResult? Margin { get; init; }

    /// <summary>The samples' names, if they have any.</summary>
    public IReadOnlyList<string> Names { get; private init; } = [];

    /// <summary>What the samples' values are of, if that is known.</summary>
    public string? Quantity { get; private init; }

    /// <summary>The last of them may depend on the verdict's simulation error, which is found only now.</summary>
    public IReadOnlyList<string> Notes => IsUnsettled ? [.. Remarks, UnsettledNote] : Remarks;

    /// <summary>Those of the notes that concern only the table of methods.</summary>
    public IReadOnlyList<string> TableNotes { get; private init; } = [];

    /// <summary>The notes that hold whatever the level, and concern more than the table of methods.</summary>
    public IEnumerable<string> Cautions => Remarks.Except(TableNotes);

    public bool Rejects => Outcome.Decisive.PValue <= Options.Alpha;

    private IReadOnlyList<string> Remarks { get; init; } = [];

    // It is worded in advance, while a command's names for options hold.
    private string UnsettledNote { get; init; } = "";

    private bool IsUnsettled =>
        Outcome.Decisive is { Source: PValueSource.Simulation } verdict
        && LeastPValue <= Options.Alpha
        && Math.Abs(verdict.PValue - Options.Alpha) <= 2 * verdict.StandardError;

    private double LeastPValue =>
        Outcome.Decisive.Source switch
        {
            PValueSource.Simulation => 1.0 / (Outcome.DecisiveReplicates + 1),
            PValueSource.Exact => 1.0 / Outcome.DecisiveReplicates,
            _ => 0,
        };

    /// <summary>With a question's own notes, of which any may be null, among those that hold for every test.</summary>
    public Answer WithNotes(IEnumerable<string?> notes)
    {
        string[] table = [.. Inapplicable().Append(Outcome.IsSparse ? SparseNote : Outcome.TableNote).OfType<string>()];
        string?[] all = [.. Outcome.Warnings, .. notes, .. table, TinyDifference(), CannotReject()];
        return this with { TableNotes = table, Remarks = [.. all.OfType<string>()], UnsettledNote = Unsettled() };
    }

    /// <summary>With the samples' names, and first the notes on how they were read.</summary>
    public Answer Annotated(IReadOnlyList<string> names, IEnumerable<string> notes, string? quantity) =>
        this with
        {
            Names = names,
            Quantity = quantity,
            Remarks = [.. notes, .. Remarks],
        };

    private IEnumerable<string> Inapplicable() =>
        from method in Outcome.Methods
        where method.Reason is not null
        group method.Name by method.Reason into names
        select $"{Text.List(names)} {(names.Count() == 1 ? "does" : "do")} not apply: {names.Key}.";

    private string? TinyDifference()
    {
        bool isTiny =
            Rejects
            && Margin is null
            && Gap.Distance < TinyGap
            && Outcome.Methods.All(method => !double.IsInfinity(method.Statistic));
        if (!isTiny || HasStarkFinding())
            return null;
        return $"The difference is significant but tiny: the distribution functions are never more than {Text.Percent(Gap.Distance, 2)} "
            + "apart. Large samples detect gaps that may not matter.";
    }

    // Outliers and heaps hardly move a distribution function, and matter all the same.
    private bool HasStarkFinding() =>
        Outcome.Verdict == VerdictSource.Omnibus
        && Explain(Names).Any(finding => finding.Kind == "heaping" || finding.Observed / finding.Expected is < 0.8 or > 1.25);

    private string Unsettled()
    {
        string doubt =
            $"The p-value is within two simulation errors of {Text.Percent(Options.Alpha)}, "
            + "so another seed may give the other verdict.";
        return IsLimitedByPilot()
            ? $"{doubt} Most of that error does not shrink with more replicates: read the result as borderline."
            : $"{doubt} More replicates would settle it: raise {Term.Replicates}.";
    }

    private bool IsLimitedByPilot() =>
        Outcome is { Verdict: VerdictSource.Omnibus, Omnibus: { Replicates: >= ReplicateRun.WithLargestPilot } omnibus }
        && omnibus.StandardError > 2 * Outcome.StandardError(omnibus.PValue, omnibus.Replicates);

    private string? CannotReject()
    {
        double least = LeastPValue;
        if (least <= Options.Alpha || Outcome.Combined.Methods.Count == 0)
            return null;
        return $"No p-value can be below {Text.Number(least, 3)} here, so this test cannot reject at {Text.Percent(Options.Alpha)}. "
            + (Outcome.Decisive.Source == PValueSource.Exact ? "The samples are too small." : $"Raise {Term.Replicates}.");
    }
}

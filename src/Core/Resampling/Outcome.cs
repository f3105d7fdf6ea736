using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Resampling;

/// <summary>The p-values of one test, before it is dressed as a result.</summary>
internal sealed record Outcome(IReadOnlyList<MethodResult> Methods, CombinedResult Combined, VerdictSource Verdict)
{
    public OmnibusResult? Omnibus { get; init; }

    /// <summary>Of the replicates behind the fit that is reported.</summary>
    public ReplicateLog Log { get; init; } = new(0);

    public int Replicates { get; init; }

    public int Failed { get; init; }

    public bool IsPartial { get; init; }

    /// <summary>Whether the test ended before its last replicate, because its verdict was plain.</summary>
    public bool EndedEarly { get; init; }

    /// <summary>Whether the replicates were drawn at sparse ranks.</summary>
    public bool IsSparse { get; init; }

    /// <summary>A note that concerns only the table of methods.</summary>
    public string? TableNote { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public OverallResult Decisive => Verdict == VerdictSource.Omnibus ? Omnibus! : Combined;

    /// <summary>The number of replicates behind the verdict.</summary>
    public int DecisiveReplicates => Verdict == VerdictSource.Omnibus ? Omnibus!.Replicates : Replicates;

    public static double StandardError(double p, int trials) => Math.Sqrt(p * (1 - p) / trials);
}

using GofNotebooks.Inference.Data;

namespace GofNotebooks.Inference;

/// <summary>The p-values of one test, before it is dressed as a result.</summary>
internal sealed record Outcome(IReadOnlyList<MethodResult> Methods, CombinedResult Combined, VerdictSource Verdict)
{
    public OmnibusResult? Omnibus { get; init; }

    /// <summary>Simulated values of <see cref="TestData.LargestDivergence"/>.</summary>
    public double[] Divergences { get; init; } = [];

    public int Replicates { get; init; }

    public int Failed { get; init; }

    public bool IsPartial { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static double StandardError(double p, int trials) => Math.Sqrt(p * (1 - p) / trials);
}

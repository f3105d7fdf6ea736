using GofNotebooks.Methods;
using GofNotebooks.Questions;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>One test: its verdict, how the data differs, and the paper's methods.</summary>
public abstract class TestResult : IResult
{
    // Findings cost more than a small test does, and a program may want only the p-value.
    private readonly Lazy<IReadOnlyList<Finding>> _findings;

    private protected TestResult(Answer answer)
    {
        Answer = answer;
        _findings = new(() => answer.Rejects ? answer.Explain(answer.Names) : []);
    }

    /// <summary>Each method's statistic and p-value.</summary>
    public IReadOnlyList<MethodResult> Methods => Answer.Outcome.Methods;

    /// <summary>The p-value to report: that of <see cref="Omnibus"/> or of <see cref="Combined"/>, as <see cref="Verdict"/> says.</summary>
    public double PValue => Decisive.PValue;

    /// <summary>The Monte Carlo standard error of <see cref="PValue"/>.</summary>
    public double StandardError => Decisive.StandardError;

    /// <summary>How <see cref="PValue"/> was found.</summary>
    public PValueSource Source => Decisive.Source;

    /// <summary>The omnibus test gives the verdict, unless the caller has chosen methods or statistics or it is not defined.</summary>
    public VerdictSource Verdict => Answer.Outcome.Verdict;

    /// <summary>The omnibus test. It is not defined for weighted data or unordered labels.</summary>
    public OmnibusResult? Omnibus => Answer.Outcome.Omnibus;

    /// <summary>The combined p-value of the chosen, or else the recommended, methods.</summary>
    public CombinedResult Combined => Answer.Outcome.Combined;

    /// <summary>After a rejection, up to three ways in which the data differs, the strongest first.</summary>
    public IReadOnlyList<Finding> Findings => _findings.Value;

    /// <summary>The names of the methods behind the combined p-value.</summary>
    public IReadOnlyList<string> CombinedMethods => Combined.Methods;

    /// <summary>Whether <see cref="PValue"/> is at most <see cref="Alpha"/>.</summary>
    public bool Rejects => Answer.Rejects;

    /// <summary>Whether the difference is large enough to matter, if the options gave a margin.</summary>
    public MarginResult? Margin => Answer.Margin;

    /// <summary>The significance level.</summary>
    public double Alpha => Answer.Options.Alpha;

    /// <summary>The largest distance between the distribution functions. Unordered categories have none.</summary>
    public Gap Gap => Answer.Gap;

    /// <summary>The number of replicates or permutations behind the methods' p-values.</summary>
    public int Replicates => Answer.Outcome.Replicates;

    /// <summary>The number of further replicates that could not be refitted or evaluated.</summary>
    public int FailedReplicates => Answer.Outcome.Failed;

    /// <summary>Whether the time limit ended the test before all its replicates were done.</summary>
    public bool IsPartial => Answer.Outcome.IsPartial;

    /// <summary>The seed, with which the test can be repeated.</summary>
    public long Seed => Answer.Options.Seed;

    /// <summary>What changes the reading of the result.</summary>
    public IReadOnlyList<string> Notes => Answer.Notes;

    internal Answer Answer { get; }

    internal OverallResult Decisive => Answer.Outcome.Decisive;

    /// <summary>The number of replicates behind the verdict.</summary>
    internal int DecisiveReplicates => Answer.Outcome.DecisiveReplicates;

    internal ReplicateLog Log => Answer.Outcome.Log;

    internal Battery Battery => Answer.Question.Battery;

    /// <summary>The samples' names, if they have any.</summary>
    internal IReadOnlyList<string> Names => Answer.Names;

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
    internal abstract TestResult Annotated(IReadOnlyList<string> names, IEnumerable<string> notes, string? quantity = null);
}

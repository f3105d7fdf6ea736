using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;

namespace GofNotebooks;

/// <summary>The methods of one test, and the one verdict that they give together.</summary>
public abstract class TestResult : IResult
{
    // Below this, plots of the two distribution functions cannot be told apart.
    private const double TinyGap = 0.01;

    private readonly Outcome _outcome;

    private protected TestResult(
        Outcome outcome,
        Gap gap,
        MethodFamily family,
        SimulationOptions options,
        IEnumerable<string> notes
    )
    {
        _outcome = outcome;
        Gap = gap;
        Family = family;
        Alpha = options.Alpha;
        Seed = options.Seed;
        Notes = [.. outcome.Warnings, .. notes, .. ReadingNotes()];
    }

    /// <summary>Each method's statistic and p-value.</summary>
    public IReadOnlyList<MethodResult> Methods => _outcome.Methods;

    /// <summary>The combined p-value: the one to report. It allows for several methods having been tried.</summary>
    public double PValue => _outcome.PValue;

    /// <summary>The Monte Carlo standard error of the combined p-value.</summary>
    public double StandardError => Source == PValueSource.Simulation ? Outcome.StandardError(PValue, Replicates) : 0;

    /// <summary>How the combined p-value was found.</summary>
    public PValueSource Source => _outcome.Source;

    /// <summary>The names of the methods behind the combined p-value.</summary>
    public IReadOnlyList<string> CombinedMethods => _outcome.Combined;

    /// <summary>Whether the combined p-value is at most <see cref="Alpha"/>.</summary>
    public bool Rejects => PValue <= Alpha;

    /// <summary>The significance level.</summary>
    public double Alpha { get; }

    /// <summary>The largest distance between the distribution functions. Unordered categories have none.</summary>
    public Gap Gap { get; }

    /// <summary>The number of replicates or permutations behind the p-values.</summary>
    public int Replicates => _outcome.Replicates;

    /// <summary>The number of further replicates that could not be refitted or evaluated.</summary>
    public int FailedReplicates => _outcome.Failed;

    /// <summary>Whether the time limit ended the test before all its replicates were done.</summary>
    public bool IsPartial => _outcome.IsPartial;

    /// <summary>The seed, with which the test can be repeated.</summary>
    public long Seed { get; }

    /// <summary>What changes the reading of the result.</summary>
    public IReadOnlyList<string> Notes { get; private set; }

    internal MethodFamily Family { get; }

    /// <summary>The samples' names, if they have any.</summary>
    internal IReadOnlyList<string> Names { get; private set; } = [];

    /// <summary>A method's result, by its name in any case.</summary>
    public MethodResult this[string method] =>
        Methods.FirstOrDefault(m => m.Name.Equals(method, StringComparison.OrdinalIgnoreCase))
        ?? throw Spelling.Unknown("method", method, Methods.Select(m => m.Name), " in this result");

    /// <summary>The combined p-value, then a line for each method and note.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            [
                $"Combined p = {Text.Number(PValue, 4)} ({string.Join(", ", CombinedMethods)})",
                .. Methods.Select(m => $"{m}"),
                .. Notes,
            ]
        );

    /// <summary>A copy that knows what its samples are called, and begins with notes on how they were read.</summary>
    internal TestResult Annotated(IReadOnlyList<string> names, IEnumerable<string> notes)
    {
        var copy = (TestResult)MemberwiseClone();
        copy.Names = names;
        copy.Notes = [.. notes, .. Notes];
        return copy;
    }

    private IEnumerable<string> ReadingNotes()
    {
        foreach (IGrouping<string?, MethodResult> group in Methods.Where(m => m.Reason is not null).GroupBy(m => m.Reason))
            yield return $"{Text.List(group.Select(m => m.Name))} {(group.Count() == 1 ? "does" : "do")} not apply: {group.Key}.";
        if (Rejects && Gap.Distance < TinyGap && Methods.All(m => !double.IsInfinity(m.Statistic)))
        {
            yield return $"The difference is significant but tiny: the distribution functions are never more than {Text.Percent(Gap.Distance, 2)} "
                + "apart. Large samples detect gaps that may not matter.";
        }
        double least = Source switch
        {
            PValueSource.Simulation => 1.0 / (Replicates + 1),
            PValueSource.Exact => 1.0 / Replicates,
            _ => 0,
        };
        if (least > Alpha)
        {
            yield return $"No p-value can be below {Text.Number(least, 3)} here, so this test cannot reject at {Text.Percent(Alpha)}. "
                + (Source == PValueSource.Exact ? "The samples are too small." : $"Raise {Term.Replicates}.");
        }
    }
}

using GofNotebooks.Resampling.Running;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>The options that tests and power studies share.</summary>
public abstract record SimulationOptions
{
    private protected SimulationOptions() { }

    /// <summary>Method names, "all" or "recommended". The default is all.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    /// <summary>
    /// The methods behind the combined p-value. The default is the recommended set and your own statistics; if
    /// <see cref="Methods"/> lists only names, it is those.
    /// </summary>
    public IReadOnlyList<string>? Combine { get; init; }

    /// <summary>Your own statistics, to run beside the built-in ones.</summary>
    public IReadOnlyList<Statistic> Statistics { get; init; } = [];

    /// <summary>The number of samples simulated under the null hypothesis.</summary>
    public int Replicates { get; init; } = 5000;

    /// <summary>The significance level.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>The same seed gives the same result, whatever the number of threads.</summary>
    public long Seed { get; init; } = 12345;

    /// <summary>The default is one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>After this long, work ends and what is finished is returned, marked as partial.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Receives the share of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Abandons the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The number of classes that the "l" chi-square methods ask for.</summary>
    public int LargeClasses { get; init; } = 50;

    /// <summary>The number of classes that the "s" chi-square methods ask for.</summary>
    public int SmallClasses { get; init; } = 10;

    /// <summary>Chi-square classes are merged until each expects this many observations.</summary>
    public double MinimumExpected { get; init; } = 5;

    /// <summary>Ends the work as the time limit does: Ctrl+C.</summary>
    internal CancellationToken Stop { get; init; }

    internal ISharing? Sharing { get; init; }

    /// <summary>Whether a test may end once its rejection is beyond doubt, as those of a ranking do.</summary>
    internal bool EndsEarly { get; init; }

    /// <summary>For one of many tests, the replicates that suffice unless its p-value is very small. It may also end when that is plainly large.</summary>
    internal int? Usual { get; init; }

    internal ChiSquareRules ChiSquareRules => new(LargeClasses, SmallClasses, MinimumExpected);

    /// <summary>Starts the clock of one call.</summary>
    internal RunControl Start() =>
        new()
        {
            Threads = Threads ?? Environment.ProcessorCount,
            TimeLimit = TimeLimit,
            Progress = Progress,
            Sharing = Sharing,
            Cancel = CancellationToken,
            Stop = Stop.CanBeCanceled ? Stop : RunControl.HostStop.Value,
        };

    /// <summary>For a little work that comes after a test, and so runs here, outside its time limit and its tasks.</summary>
    internal RunControl StartAside() => new() { Threads = Threads ?? Environment.ProcessorCount };

    internal void Check()
    {
        Limits.Check(Replicates, 1, Limits.Replicates, Term.Replicates);
        Limits.Check(Threads ?? 1, 1, Limits.Threads, Term.Threads);
        Limits.Check(LargeClasses, 2, Limits.ChiSquareClasses, Term.LargeClasses);
        Limits.Check(SmallClasses, 2, Limits.ChiSquareClasses, Term.SmallClasses);
        if (!(Alpha > 0 && Alpha < 1))
            throw new InputException($"{Term.Alpha} must lie between 0 and 1, not {Text.Exact(Alpha)}. For 5% write 0.05.");
        if (!(MinimumExpected >= 0 && double.IsFinite(MinimumExpected)))
            throw new InputException(
                $"{Term.MinimumExpected} must be a number of at least 0, not {Text.Exact(MinimumExpected)}."
            );
        if (TimeLimit <= TimeSpan.Zero)
            throw new InputException($"{Term.TimeLimit} must be positive.");
    }
}

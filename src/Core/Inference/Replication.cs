using GofNotebooks.Inference.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>A test's replicates together with the data's own row, and the p-values that they give.</summary>
internal sealed class Replication
{
    /// <summary>Beyond this many replicates only the first tenth, or this many, is kept as a pilot. The others are counted.</summary>
    public const int MostTabled = 100_000;

    // An exact omnibus p-value should not depend on which permutations make the pilot, so more of those are kept.
    private const int MostEnumerated = 1_000_000;

    // A test that may end early does so only if the data has this many times the evidence of every replicate so far.
    private const double BeyondDoubt = 1e4;

    // With tasks, this many replicates are run here all the same, so that there is a result whatever becomes of them.
    private const int FewestHere = 20;

    private readonly MethodPlan _plan;
    private readonly ScoreTable _table;
    private readonly Tally? _tally;

    /// <summary><paramref name="ways"/> is the number of permutations if the problem enumerates them all.</summary>
    public Replication(
        Replicator replicator,
        MethodPlan plan,
        Observation observed,
        SimulationOptions options,
        RunControl control,
        int? ways = null
    )
    {
        _plan = plan;
        Observed = observed;
        int asked = ways ?? options.Replicates;
        int mostKept = ways is null ? MostTabled : MostEnumerated;
        int tabled = asked <= mostKept ? asked : Math.Min(MostTabled, asked / 10);
        var run = new ReplicateRun(replicator, plan, asked, tabled, options.Seed, control);
        _table = run.Table;
        Log = run.Log;

        EndedEarly = options.EndsEarly && IsSettledByFirstLook(run, options.Alpha, tabled);
        if (EndedEarly)
            asked = run.Attempted;
        else if (asked == tabled)
            Tabulate(run, tabled, control);
        else
            _tally = PilotAndCount(run, asked, tabled, control);

        Count = _tally?.Rows ?? _table.Count;
        Failed = run.Attempted - Count;
        if (Count == 0)
            throw new InputException(
                $"None of {Text.Count(run.Attempted, "replicate")} could be refitted and evaluated. Try more data or fewer estimated parameters."
            );

        // All permutations include the observed one. A simulation has it stacked on, which gives p = (1 + count)/(B + 1).
        Source = Count == ways ? PValueSource.Exact : PValueSource.Simulation;
        if (Source == PValueSource.Simulation)
            AddObserved();

        IsPartial = run.Attempted < asked;
        if (IsPartial)
            Warnings.Add(
                $"{control.StopReason} after {Text.Count(run.Attempted)} of {Text.Count(asked)} replicates. The p-values are valid but less precise."
            );
        if (Failed > 0)
            Warnings.Add(
                $"{Text.Count(Failed)} of {Text.Count(run.Attempted)} replicates could not be refitted or evaluated. The p-values rest on the other {Text.Count(Count)}."
            );
    }

    public Observation Observed { get; }

    /// <summary>The number of replicates that were kept.</summary>
    public int Count { get; }

    public int Failed { get; }

    public PValueSource Source { get; }

    public bool IsPartial { get; }

    /// <summary>Whether it stopped because the rejection was beyond doubt.</summary>
    public bool EndedEarly { get; }

    public List<string> Warnings { get; } = [];

    public ReplicateLog Log { get; }

    public double StandardError(double p) => Source == PValueSource.Simulation ? Outcome.StandardError(p, Count) : 0;

    /// <summary>A method's scores in the first replicates.</summary>
    public ReadOnlySpan<double> Scores(Method method, int most) =>
        _table.Scores(_plan.ColumnOf(method))[..Math.Min(most, Math.Min(Count, _table.Count))];

    public double PValue(Method method)
    {
        int column = _plan.ColumnOf(method);
        return Share(_tally?.AtLeast[column] ?? _table.Column(column).CountAtLeast(Observed.Row[column]));
    }

    /// <summary>A chi-square method that fails only on this data stays in, with rank last, as it does in the replicates.</summary>
    public double CombinedPValue()
    {
        int[] columns = Array.ConvertAll(_plan.Combined, _plan.ColumnOf);
        return _tally?.Combine()
            ?? NullColumn.Combine(
                Array.ConvertAll(columns, _table.Column),
                Array.ConvertAll(columns, column => Observed.Row[column])
            );
    }

    /// <summary>Null if the plan has no omnibus test.</summary>
    public OmnibusResult? Omnibus()
    {
        if (_plan.Omnibus.Length == 0)
            return null;
        double p = Share(_tally?.AsMuchEvidence ?? RowsWithAsMuchEvidence(_table));

        // Data with no departure at all, such as two identical samples, may by chance not have the very least evidence.
        if (Observed.Components.Values.All(component => Math.Abs(component) < 1e-9))
            p = 1;
        return new OmnibusResult(p, StandardError(p), Source, Count, Observed.Components);
    }

    private static void Tabulate(ReplicateRun run, int tabled, RunControl control)
    {
        if (control.Sharing is not null)
            run.TabulateHere(Math.Min(tabled, FewestHere));
        run.TabulateRest();
    }

    private double Share(int rows) => (double)Math.Max(1, rows) / (_tally?.Rows ?? _table.Count);

    private Evidence FitEvidence(ScoreTable table) => Evidence.Fit(table, _plan.Omnibus.Select(component => component.Column));

    private int RowsWithAsMuchEvidence(ScoreTable table)
    {
        Evidence evidence = FitEvidence(table);
        return Simd.CountAtLeast(evidence.Of(table), evidence.Floor(Observed.Row));
    }

    // The one look comes where p = α/10 can be shown. docs/methods.md says why that p-value holds.
    private bool IsSettledByFirstLook(ReplicateRun run, double alpha, int tabled)
    {
        double look = Math.Max(200, Math.Ceiling(10 / alpha - 1e-9)) - 1;
        if (_plan.Omnibus.Length == 0 || 2 * look > tabled)
            return false;
        run.TabulateHere((int)look);
        if (run.Attempted < look || _table.Count < look / 2)
            return false;
        Evidence evidence = FitEvidence(_table);
        return evidence.Of(Observed.Row) > BeyondDoubt * Simd.Max(evidence.Of(_table))
            && RowsWithAsMuchEvidence(_table.With(Observed.Row)) == 1;
    }

    // Null if the run ended within the pilot, which is then a shorter test of the usual kind.
    private Tally? PilotAndCount(ReplicateRun run, int asked, int tabled, RunControl control)
    {
        bool isTask = control.Sharing is { IsTask: true };
        run.TabulateHere(isTask ? FewestHere : tabled);
        if (!isTask && (!run.CanGoOn || _table.Count == 0))
            return null;
        Yardstick Measure() =>
            Yardstick.Of(_table, Observed.Row, FitEvidence(_table), Array.ConvertAll(_plan.Combined, _plan.ColumnOf), asked);
        Yardstick yardstick = control.Sharing?.Agreed(Measure) ?? Measure();
        var tally = new Tally(yardstick);
        tally.Add(_table);
        run.CountRest(yardstick, tally);
        return tally;
    }

    private void AddObserved()
    {
        if (_tally is null)
            _table.Append(Observed.Row);
        else
            _tally.Add(new ScoreTable(_table.Width, 0).With(Observed.Row));
    }
}

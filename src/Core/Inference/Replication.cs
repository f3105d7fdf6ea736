using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>A problem's replicates, in one table with the data's own row.</summary>
internal sealed class Replication
{
    private readonly MethodPlan _plan;

    /// <summary>
    /// <paramref name="loaded"/> holds the data, and <paramref name="another"/> makes its twin for a further thread.
    /// <paramref name="ways"/> is the number of permutations if the problem enumerates them all.
    /// </summary>
    public Replication(
        Problem loaded,
        Func<Problem> another,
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
        Table = new ScoreTable(plan.ReplicatedWidth, asked + 1);
        Log = new ReplicateLog(asked);

        int workers = 0;
        int attempted = ReplicateLoop.Run(asked, options.Seed, control, () =>
            Worker(Interlocked.Increment(ref workers) == 1 ? loaded : another(), plan, Table, Log)
        );
        Table.Close(attempted);
        Count = Table.Count;
        Failed = attempted - Count;
        if (Count == 0)
            throw new InputException(
                $"None of {Text.Count(attempted, "replicate")} could be refitted and evaluated. Try more data or fewer estimated parameters."
            );

        // All permutations include the observed one. A simulation has it stacked on, which gives p = (1 + count)/(B + 1).
        Source = Count == ways ? PValueSource.Exact : PValueSource.Simulation;
        if (Source == PValueSource.Simulation)
            Table.Append(observed.Row);

        IsPartial = attempted < asked;
        if (IsPartial)
            Warnings.Add(
                $"{control.StopReason} after {Text.Count(attempted)} of {Text.Count(asked)} replicates. The p-values are valid but less precise."
            );
        if (Failed > 0)
            Warnings.Add(
                $"{Text.Count(Failed)} of {Text.Count(attempted)} replicates could not be refitted or evaluated. The p-values rest on the other {Text.Count(Count)}."
            );
    }

    public Observation Observed { get; }

    public ScoreTable Table { get; }

    /// <summary>The number of replicates that were kept.</summary>
    public int Count { get; }

    public int Failed { get; }

    public PValueSource Source { get; }

    public bool IsPartial { get; }

    public List<string> Warnings { get; } = [];

    public ReplicateLog Log { get; }

    /// <summary>One thread's work: replicates of a loaded problem, written to the table.</summary>
    public static ReplicateBody Worker(Problem problem, MethodPlan plan, ScoreTable table, ReplicateLog? log = null)
    {
        problem.PrepareToRepeat();
        var row = new double[table.Width];
        return [MethodImpl(Simd.Hot)]
        (index, random) =>
        {
            if (problem.Replicate(index, random) is not { } data)
                return;
            plan.Score(data, row);
            table.Write(index, row);
            log?.Enter(index, data);
        };
    }

    public double StandardError(double p) => Source == PValueSource.Simulation ? Outcome.StandardError(p, Count) : 0;

    /// <summary>Null if the plan has no omnibus test.</summary>
    public OmnibusResult? Omnibus()
    {
        if (_plan.Omnibus.Length == 0)
            return null;
        double p = new Evidence(Table, _plan.Omnibus.Select(component => component.Column)).PValue(Table, Observed.Row);
        // Data with no departure at all, such as two identical samples, may by chance not have the very least evidence.
        if (Observed.Components.Values.All(component => Math.Abs(component) < 1e-9))
            p = 1;
        return new OmnibusResult(p, StandardError(p), Source, Count, Observed.Components);
    }
}

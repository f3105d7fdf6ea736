using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>Runs a problem's replicates and turns them into p-values.</summary>
internal static class Bootstrap
{
    private const int KeptForCharts = 5000;

    /// <summary>
    /// <paramref name="loaded"/> holds the data, and <paramref name="another"/> makes its twin for a further thread.
    /// <paramref name="ways"/> is the number of permutations if the problem enumerates them all.
    /// </summary>
    public static Outcome Run(
        Problem loaded,
        Func<Problem> another,
        MethodPlan plan,
        SimulationOptions options,
        RunControl control,
        int? ways = null
    )
    {
        var observed = new Observation(loaded.Observe(), plan);
        string[] combinedNames = observed.CombinedNames();

        int asked = ways ?? options.Replicates;
        int workers = 0;
        var table = new ScoreTable(plan.Replicated.Length, asked + 1);
        int attempted = ReplicateLoop.Run(asked, options.Seed, control, () =>
            Worker(Interlocked.Increment(ref workers) == 1 ? loaded : another(), plan, table)
        );
        table.Close(attempted);
        int replicates = table.Count;
        int failed = attempted - replicates;
        if (replicates == 0)
            throw new InputException(
                $"None of {Text.Count(attempted, "replicate")} could be refitted and evaluated. Try more data or fewer estimated parameters."
            );

        // All permutations include the observed one. A simulation has it stacked on, which gives p = (1 + count)/(B + 1).
        PValueSource source = replicates == ways ? PValueSource.Exact : PValueSource.Simulation;
        if (source == PValueSource.Simulation)
            table.Append(observed.Row);

        MethodResult[] methods = Array.ConvertAll(plan.Shown, m =>
            observed.Settled(m) ?? Simulated(m, observed[m], table.Column(plan.ColumnOf(m)), replicates, source)
        );
        // A chi-square method that fails only on this data stays in, with rank last, as it does in the replicates.
        double combined = NullColumn.Combine(
            Array.ConvertAll(plan.Combined, m => table.Column(plan.ColumnOf(m))),
            Array.ConvertAll(plan.Combined, m => observed[m].Score)
        );

        List<string> warnings = [];
        if (attempted < asked)
            warnings.Add(
                $"{control.StopReason} after {Text.Count(attempted)} of {Text.Count(asked)} replicates. The p-values are valid but less precise."
            );
        if (failed > 0)
            warnings.Add(
                $"{Text.Count(failed)} of {Text.Count(attempted)} replicates could not be refitted or evaluated. The p-values rest on the other {Text.Count(replicates)}."
            );
        return new Outcome(methods, combinedNames, combined, source)
        {
            Replicates = replicates,
            Failed = failed,
            IsPartial = attempted < asked,
            Warnings = warnings,
        };
    }

    /// <summary>One thread's work: replicates of a loaded problem, written to the table.</summary>
    public static ReplicateBody Worker(Problem problem, MethodPlan plan, ScoreTable table)
    {
        problem.PrepareToRepeat();
        var row = new double[table.Width];
        return [MethodImpl(Simd.Hot)]
        (index, random) =>
        {
            if (problem.Replicate(index, random) is not { } data)
                return;
            data.Score(plan.Replicated, row);
            table.Write(index, row);
        };
    }

    private static MethodResult Simulated(Method method, Measure observed, NullColumn column, int replicates, PValueSource source)
    {
        double p = (double)Math.Max(1, column.CountAtLeast(observed.Score)) / column.Scores.Length;
        return new MethodResult(method)
        {
            Statistic = observed.Statistic,
            PValue = p,
            StandardError = source == PValueSource.Simulation ? Outcome.StandardError(p, replicates) : 0,
            Source = source,
            Simulated = observed.InOwnUnits(column.Scores[..Math.Min(replicates, KeptForCharts)]),
        };
    }
}

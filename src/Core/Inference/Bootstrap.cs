using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>P-values from replicates.</summary>
internal static class Bootstrap
{
    private const int KeptForCharts = 5000;

    /// <summary><paramref name="loaded"/> holds the data, and <paramref name="another"/> makes its twin for a further thread.</summary>
    public static Outcome Run(
        Problem loaded,
        Func<IReplicates> another,
        MethodPlan plan,
        SimulationOptions options,
        RunControl control,
        int? ways = null
    ) => Run(loaded, new Replicator(loaded, another), plan, options, control, ways);

    /// <summary><paramref name="ways"/> is the number of permutations if the problem enumerates them all.</summary>
    public static Outcome Run(
        Problem loaded,
        Replicator replicator,
        MethodPlan plan,
        SimulationOptions options,
        RunControl control,
        int? ways = null
    )
    {
        var observed = new Observation(loaded.Observe(), plan);
        string[] combinedNames = observed.CombinedNames();
        var replication = new Replication(replicator, plan, observed, options, control, ways);

        MethodResult[] methods = Array.ConvertAll(plan.Shown, method =>
            observed.Settled(method) ?? Simulated(method, replication)
        );
        double p = replication.CombinedPValue();
        return new Outcome(
            methods,
            new CombinedResult(p, replication.StandardError(p), replication.Source, combinedNames),
            plan.Verdict
        )
        {
            Omnibus = replication.Omnibus(),
            Log = replication.Log,
            Replicates = replication.Count,
            Failed = replication.Failed,
            IsPartial = replication.IsPartial,
            EndedEarly = replication.EndedEarly,
            Warnings = replication.Warnings,
        };
    }

    /// <summary>The omnibus test alone, on a problem that holds the data in other classes than the methods see.</summary>
    public static Replication OfOmnibus(Func<Problem> load, MethodPlan plan, SimulationOptions options, RunControl control)
    {
        Problem loaded = load();
        return new Replication(new Replicator(loaded, load), plan, new Observation(loaded.Observe(), plan), options, control);
    }

    public static Outcome WithOmnibusOf(this Outcome outcome, Replication replication) =>
        outcome with
        {
            Omnibus = replication.Omnibus(),
            Log = outcome.Verdict == VerdictSource.Omnibus || outcome.Replicates == 0 ? replication.Log : outcome.Log,
            IsPartial = outcome.IsPartial || replication.IsPartial,
            EndedEarly = replication.EndedEarly,
            Warnings =
            [
                .. replication.Warnings.Select(warning => $"{warning} That concerns the omnibus test."),
                .. outcome.Warnings,
            ],
        };

    private static MethodResult Simulated(Method method, Replication replication)
    {
        Measure observed = replication.Observed[method];
        double p = replication.PValue(method);
        return new MethodResult(method)
        {
            Statistic = observed.Statistic,
            PValue = p,
            StandardError = replication.StandardError(p),
            Source = replication.Source,
            Simulated = observed.InOwnUnits(replication.Scores(method, KeptForCharts)),
        };
    }
}

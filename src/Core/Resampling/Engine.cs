using GofNotebooks.Methods;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Resampling;

/// <summary>P-values from replicates, for any question.</summary>
internal static class Engine
{
    private const int KeptForCharts = 5000;

    /// <summary>Every p-value of a plan, for the data that a worker has loaded.</summary>
    public static Outcome Run(Worker loaded, Replicator replicator, MethodPlan plan, SimulationOptions options,
        RunControl control)
    {
        var observed = new Measurements(loaded.Observe(), plan);
        string[] combinedNames = observed.CombinedNames();
        Replication replication = ReplicateRun.Complete(replicator, plan, observed, options, control);
        MethodResult[] methods = Array.ConvertAll(plan.Shown, method =>
            observed.Settled(method) ?? Simulated(method, replication)
        );
        return new Outcome(methods, replication.Combined(combinedNames), plan.Verdict)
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

    /// <summary>The same, where every worker that <paramref name="load"/> makes holds the data.</summary>
    public static Outcome Run(Worker loaded, Func<Worker> load, MethodPlan plan, SimulationOptions options, RunControl control) =>
        Run(loaded, new Replicator(loaded, load), plan, options, control);

    /// <summary>The omnibus test alone, on workers that hold the data in other classes than the methods see.</summary>
    public static Replication RunOmnibus(Func<Worker> load, Battery battery, SimulationOptions options, RunControl control)
    {
        MethodPlan plan = MethodPlan.OfOmnibus(battery, options);
        Worker loaded = load();
        var observed = new Measurements(loaded.Observe(), plan);
        return ReplicateRun.Complete(new Replicator(loaded, load), plan, observed, options, control);
    }

    public static Outcome WithOmnibusOf(this Outcome outcome, Replication replication) =>
        outcome with
        {
            Omnibus = replication.Omnibus(),
            Log = replication.Log,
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
            DegreesOfFreedom = observed.DegreesOfFreedom,
            Simulated = observed.InOwnUnits(replication.Scores(method, KeptForCharts)),
        };
    }
}

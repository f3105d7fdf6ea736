using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>P-values from replicates.</summary>
internal static class Bootstrap
{
    private const int KeptForCharts = 5000;

    /// <summary>The arguments are those of a <see cref="Replication"/>.</summary>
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
        var replication = new Replication(loaded, another, plan, observed, options, control, ways);
        NullColumn ColumnOf(Method method) => replication.Table.Column(plan.ColumnOf(method));

        MethodResult[] methods = Array.ConvertAll(plan.Shown, method =>
            observed.Settled(method) ?? Simulated(method, ColumnOf(method), replication)
        );
        // A chi-square method that fails only on this data stays in, with rank last, as it does in the replicates.
        double p = NullColumn.Combine(
            Array.ConvertAll(plan.Combined, ColumnOf),
            Array.ConvertAll(plan.Combined, method => observed[method].Score)
        );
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
            Warnings = replication.Warnings,
        };
    }

    /// <summary>The omnibus test alone, on a problem that holds the data in other classes than the methods see.</summary>
    public static Replication OfOmnibus(Func<Problem> load, MethodPlan plan, SimulationOptions options, RunControl control)
    {
        Problem loaded = load();
        return new Replication(loaded, load, plan, new Observation(loaded.Observe(), plan), options, control);
    }

    public static Outcome WithOmnibusOf(this Outcome outcome, Replication replication) =>
        outcome with
        {
            Omnibus = replication.Omnibus(),
            Log = outcome.Verdict == VerdictSource.Omnibus || outcome.Replicates == 0 ? replication.Log : outcome.Log,
            IsPartial = outcome.IsPartial || replication.IsPartial,
            Warnings =
            [
                .. replication.Warnings.Select(warning => $"{warning} That concerns the omnibus test."),
                .. outcome.Warnings,
            ],
        };

    private static MethodResult Simulated(Method method, NullColumn column, Replication replication)
    {
        Measure observed = replication.Observed[method];
        double p = (double)Math.Max(1, column.CountAtLeast(observed.Score)) / column.Scores.Length;
        return new MethodResult(method)
        {
            Statistic = observed.Statistic,
            PValue = p,
            StandardError = replication.StandardError(p),
            Source = replication.Source,
            Simulated = observed.InOwnUnits(column.Scores[..Math.Min(replication.Count, KeptForCharts)]),
        };
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Resampling.Tables;
using GofNotebooks.Samples;

namespace GofNotebooks.Experiments;

/// <summary>What a null sample says about when the omnibus test rejects.</summary>
internal sealed class OmnibusThreshold
{
    private readonly Evidence _evidence;
    private readonly double[] _sorted;

    public OmnibusThreshold(ScoreTable nulls, MethodPlan plan)
    {
        _evidence = plan.FitEvidence(nulls);
        _sorted = _evidence.Of(nulls);
        Sorted.Sort(_sorted);
    }

    public int Count => _sorted.Length;

    /// <summary>
    /// For two untied samples, where only ranks matter and so one null sample serves any data. It should be large: the tail
    /// components take few values, and their knots are slow to settle.
    /// </summary>
    public static OmnibusThreshold OfRanks(Design design, PowerOptions options, int count, long seed, RunControl control)
    {
        MethodPlan plan = MethodPlan.OfOmnibus(design.Battery, options);
        double[] ranks = [.. Enumerable.Range(0, design.X.Size + design.Y!.Size).Select(rank => (double)rank)];
        var nulls = new ScoreTable(plan.ReplicatedWidth, count);
        nulls.Close(ReplicateLoop.Run(count, seed, control, () =>
            {
                Worker worker = design.NewWorker(options);
                worker.Load(new SampleView(ranks.AsSpan(..design.X.Size)), new SampleView(ranks.AsSpan(design.X.Size..)));
                return Replicator.Body(worker, plan, nulls);
            }));
        return new OmnibusThreshold(nulls, plan);
    }

    /// <summary>For any α, the share of the runs that have more evidence than all but a share α of the null rows.</summary>
    public Func<double, double> Power(ScoreTable runs)
    {
        double[] evidence = _evidence.Of(runs);
        return alpha =>
        {
            int allowed = CriticalValues.Allowed(alpha, Count);
            if (allowed < 0 || allowed >= Count)
                return allowed < 0 ? 0 : 1;
            double critical = _sorted[Count - 1 - allowed];
            return (double)evidence.Count(run => run * (1 - Evidence.Tolerance) > critical) / runs.Count;
        };
    }
}

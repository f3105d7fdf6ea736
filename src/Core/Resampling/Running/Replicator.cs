using System.Collections.Concurrent;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Resampling.Running;

/// <summary>Runs stretches of one test's replicates, and keeps its workers from one stretch to the next.</summary>
/// <param name="first">A worker that exists already, if any.</param>
/// <param name="another">Makes one more.</param>
internal sealed class Replicator(IReplicates? first, Func<IReplicates> another)
{
    private readonly List<IReplicates> _workers = [];
    private IReplicates? _first = first;

    /// <summary>The number of permutations, if the workers visit them all.</summary>
    public int? Ways { get; } = first?.Ways;

    /// <summary>One thread's work. The replicate with the index <paramref name="offset"/> goes to the table's first row.</summary>
    public static ReplicateBody Body(
        IReplicates source,
        MethodPlan plan,
        ScoreTable table,
        ReplicateLog? log = null,
        int offset = 0
    )
    {
        var row = new double[table.Width];
        return [MethodImpl(Simd.Hot)]
        (index, random) =>
        {
            if (source.Replicate(index, random) is not { } data)
                return;
            plan.Score(data, row);
            table.Write(index - offset, row);
            log?.Enter(index, data);
        };
    }

    /// <summary>Returns how many replicates were attempted.</summary>
    public int Run(int from, int to, long seed, RunControl control, Func<IReplicates, ReplicateBody> body)
    {
        var idle = new ConcurrentQueue<IReplicates>(_workers);
        return ReplicateLoop.Run(
            to - from,
            seed,
            control,
            () => body(idle.TryDequeue(out IReplicates? worker) ? worker : Hire()),
            from
        );
    }

    private IReplicates Hire()
    {
        IReplicates worker = Interlocked.Exchange(ref _first, null) ?? another();
        worker.PrepareToRepeat();
        lock (_workers)
            _workers.Add(worker);
        return worker;
    }
}

using System.Diagnostics;
using System.Runtime.ExceptionServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Running;

/// <summary>One replicate: its index, and a stream that depends only on the seed and that index.</summary>
internal delegate void ReplicateBody(int index, RandomStream random);

/// <summary>The one parallel loop. Workers claim runs of indices in order, so what is finished is always a prefix.</summary>
internal sealed class ReplicateLoop
{
    private static readonly TimeSpan ChunkTime = TimeSpan.FromMicroseconds(100);

    private readonly int _first;
    private readonly int _count;
    private readonly long _seed;
    private readonly RunControl _control;
    private readonly Func<ReplicateBody> _newWorker;
    private long _claimed;
    private ExceptionDispatchInfo? _failure;

    private ReplicateLoop(int first, int count, long seed, RunControl control, Func<ReplicateBody> newWorker)
    {
        _first = first;
        _count = count;
        _seed = seed;
        _control = control;
        _newWorker = newWorker;
    }

    /// <summary>
    /// Runs so many replicates, from the index <paramref name="first"/>, and returns how many finished: fewer if the control said stop, but at least one.
    /// <paramref name="newWorker"/> is called once on each thread, and what it returns owns that thread's buffers.
    /// </summary>
    public static int Run(int count, long seed, RunControl control, Func<ReplicateBody> newWorker, int first = 0)
    {
        control.ThrowIfCancelled();
        var loop = new ReplicateLoop(first, count, seed, control, newWorker);
        var helpers = new Task[Math.Max(0, Math.Min(control.Threads, count) - 1)];
        for (int i = 0; i < helpers.Length; i++)
            helpers[i] = Task.Run(() => loop.Work(reports: false));
        loop.Work(reports: true);
        Task.WaitAll(helpers);

        loop._failure?.Throw();
        control.ThrowIfCancelled();
        int finished = (int)Math.Min(count, loop._claimed);
        control.Report((double)finished / count);
        return finished;
    }

    // The first replicate runs whatever the control says, so that there is always a result.
    private bool MayGoOn => Volatile.Read(ref _failure) is null && (Volatile.Read(ref _claimed) == 0 || !_control.ShouldStop);

    [MethodImpl(Simd.Hot)]
    private void Work(bool reports)
    {
        try
        {
            ReplicateBody? body = null;
            var random = new RandomStream();
            int chunk = 1;
            while (MayGoOn)
            {
                long first = Interlocked.Add(ref _claimed, chunk) - chunk;
                if (first >= _count)
                    return;
                body ??= _newWorker();
                long started = Stopwatch.GetTimestamp();
                int end = (int)Math.Min(_count, first + chunk);
                for (int index = _first + (int)first; index < _first + end; index++)
                {
                    random.Restart(_seed, index);
                    body(index, random);
                }
                // Long enough that claiming costs nothing, short enough to stop promptly and finish together.
                if (Stopwatch.GetElapsedTime(started) < ChunkTime)
                    chunk *= 2;
                if (reports)
                    _control.Report((double)end / _count);
            }
        }
        catch (Exception e)
        {
            // The caller's thread throws it again, as itself.
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(e), null);
        }
    }
}

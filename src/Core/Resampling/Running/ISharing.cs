namespace GofNotebooks.Resampling.Running;

/// <summary>
/// Lets other processes do a call's long work. The same call runs in each of them, and meets the same steps in the same
/// order: once to learn the steps, once in every task, and once more to put their results together. Only that last run's
/// result is kept, so the others go on without the work that is not theirs. What a step returns must be plain data.
/// </summary>
internal interface ISharing
{
    /// <summary>Whether this is one of the tasks.</summary>
    bool IsTask { get; }

    /// <summary>Why some of the work is missing, to begin a note.</summary>
    string StopReason { get; }

    /// <summary>Work that is not shared out, and that a process need not do again in its later run.</summary>
    T Local<T>(Func<T> work)
        where T : class;

    /// <summary>A value that is found before the tasks start, and is handed to them.</summary>
    T Agreed<T>(Func<T> work)
        where T : class;

    /// <summary>A range of indices, of which each task takes a stretch. Returns the results that there are, in order.</summary>
    IReadOnlyList<T> Split<T>(int from, int to, Func<int, int, T> work)
        where T : class;

    /// <summary>Work that one task does whole. Returns null if there is no result of it in this run.</summary>
    T? Whole<T>(Func<T> work)
        where T : class;
}

/// <summary>A call has no result, because no task has delivered any of what it needs.</summary>
internal sealed class NothingDeliveredException() : Exception("No task has finished.");

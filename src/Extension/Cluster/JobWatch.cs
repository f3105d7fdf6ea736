using System.Diagnostics;

namespace GofNotebooks.Cluster;

/// <summary>Sees a job's tasks through: submits those that have no part and are not in the queue, and waits for the parts.</summary>
/// <param name="folder">The job's files.</param>
/// <param name="tasks">How many there are.</param>
/// <param name="submit">Submits some of them, and returns their array's id.</param>
/// <param name="show">Takes the share that is done, and words on it.</param>
internal sealed class JobWatch(JobFolder folder, int tasks, Func<Slurm, int[], long> submit, Action<double, string> show)
{
    private const int MostTries = 3;

    // A controller may be down for this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    // A file that another machine wrote may take this long to show over NFS.
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(70);

    private readonly Slurm _slurm = new(folder);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly int[] _tries = new int[tasks];
    private readonly Dictionary<int, TimeSpan> _completedAt = [];
    private TimeSpan? _troubleSince;
    private bool _isUnderWay;

    /// <summary>Returns once every part is there, or once the tasks have been cancelled because of the token.</summary>
    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && Missing().Length > 0)
        {
            Look(stop);

            // The controller serves everybody, so it is asked less often as time goes on. The folder is cheap to list.
            TimeSpan next = _clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(_clock.Elapsed.TotalSeconds / 10, 1, 30));
            while (_clock.Elapsed < next && Missing().Length > 0 && !stop.IsCancellationRequested)
                stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(_clock.Elapsed.TotalSeconds / 100, 0.1, 5)));
        }
        if (_isUnderWay && Missing().Length > 0 && _slurm.Cancel() is { } failure)
            throw new InputException($"The tasks could not be cancelled, and may still be running: {failure}");
    }

    private int[] Missing() => [.. Enumerable.Range(0, tasks).Except(folder.Finished())];

    private void Look(CancellationToken stop)
    {
        // In this order, a task that ends in between is not taken to have left no part.
        (Dictionary<int, TaskState>? states, string failure) = _slurm.States();
        int[] missing = Missing();
        if (states is null)
        {
            Endure($"Slurm does not answer: {failure.TrimEnd('.')}.", stop);
            return;
        }

        // What ended before this process began is only to be run again, perhaps with other limits.
        int[] again = [.. missing.Where(task => states.GetValueOrDefault(task) is not { HasEnded: false })];
        if (_isUnderWay)
            again = [.. again.Where(task => NeedsAnotherTry(task, states.GetValueOrDefault(task)))];
        if (again.Length > 0)
        {
            long array;
            try
            {
                array = submit(_slurm, again);
            }
            catch (InputException refusal) when (_isUnderWay)
            {
                Endure(refusal.Message, stop);
                return;
            }

            foreach (int task in again)
            {
                _tries[task]++;
                states[task] = new TaskState(array, task, "PENDING", 0, "None");
            }
        }
        _isUnderWay = true;
        _troubleSince = null;
        if (missing.Length > 0)
            show(1 - (double)missing.Length / tasks, Describe([.. missing.Select(task => states[task])]));
    }

    // Once a job is under way, the next look tries again. Ctrl+C reaches Slurm's commands too.
    private void Endure(string trouble, CancellationToken stop)
    {
        _troubleSince ??= _clock.Elapsed;
        if (stop.IsCancellationRequested)
            return;
        if (!_isUnderWay || _clock.Elapsed - _troubleSince > Patience)
        {
            string left = _isUnderWay ? $" The job {_slurm.Jobs} may still be running." : "";
            throw new InputException($"{trouble}{left} Repeat the command to go on from the parts that are finished.");
        }
        show(1 - (double)Missing().Length / tasks, $"{trouble} Trying again.");
    }

    private bool NeedsAnotherTry(int task, TaskState? state)
    {
        if (state is { State: "COMPLETED" })
        {
            _completedAt.TryAdd(task, _clock.Elapsed);
            if (_clock.Elapsed - _completedAt[task] < FileDelay)
                return false;
            throw Fail(
                task,
                $"Task {task} completed, but its part is not in '{folder.Location}'. Give a --job-folder that every node shares."
            );
        }
        if (state is { WasKilled: false })
            throw Fail(task, $"Task {task} of Slurm job {state.Array} ended as {state}.");
        if (_tries[task] < MostTries)
            return true;
        throw Fail(
            task,
            $"Task {task} was tried {MostTries} times. At last it ended as {state?.ToString() ?? "unknown to Slurm"}."
        );
    }

    private InputException Fail(int task, string what)
    {
        string others = _slurm.Cancel() is { } failure ? $"could not be cancelled ({failure})" : "were cancelled";
        return new InputException($"{what} The other tasks {others}, and finished parts are kept.{folder.LastWords(task)}");
    }

    private string Describe(TaskState[] unfinished)
    {
        TaskState[] waiting = Array.FindAll(unfinished, state => state.State == "PENDING");
        string reason = waiting.FirstOrDefault(state => state.Reason != "None") is { } held ? $" ({held.Reason})" : "";
        return $"Slurm job {unfinished.Max(state => state.Array)}: {Text.Count(tasks - unfinished.Length)} of {Text.Count(tasks, "task")} done, "
            + $"{Text.Count(waiting.Length)} waiting{reason}";
    }
}

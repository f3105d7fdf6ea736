namespace GofNotebooks.Cluster;

/// <summary>What Slurm says of one task. The status is that of wait(2).</summary>
internal sealed record TaskState(long Array, int Task, string State, int Status, string Reason)
{
    // Of the states in squeue(1), those from which a task does not go on by itself.
    private static readonly string[] Ends =
    [
        "BOOT_FAIL",
        "CANCELLED",
        "COMPLETED",
        "DEADLINE",
        "FAILED",
        "NODE_FAIL",
        "OUT_OF_MEMORY",
        "PREEMPTED",
        "REVOKED",
        "TIMEOUT",
    ];

    // SIGHUP, SIGINT, SIGKILL and SIGTERM. Other signals are crashes.
    private static readonly int[] Kills = [1, 2, 9, 15];

    public bool HasEnded => Ends.Contains(State);

    /// <summary>Whether it was ended from outside, so that another try may succeed.</summary>
    public bool WasKilled =>
        State is "BOOT_FAIL" or "CANCELLED" or "NODE_FAIL" or "PREEMPTED" or "REVOKED"
        || (State == "FAILED" && (Kills.Contains(Signal) || Kills.Contains(ExitCode - 128)));

    private int Signal => Status & 0x7F;

    private int ExitCode => Status >> 8;

    /// <summary>A line of squeue, whose exit code is a status up to Slurm 22.05, and code:signal from 23.02 on.</summary>
    public static TaskState Parse(string line)
    {
        static int? Number(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
        static int? StatusOf(string text) =>
            text.Split(':') is [string code, string signal] ? Number(code) << 8 | Number(signal) : Number(text);

        return
            line.Split(' ', 5, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                is [var array, var task, var state, var status, .. var reason]
            && long.TryParse(array, CultureInfo.InvariantCulture, out long id)
            && Number(task) is { } index
            && StatusOf(status) is { } known
            ? new(id, index, state, known, reason.FirstOrDefault("None"))
            : throw new InputException(
                $"Cannot read this line of squeue: '{line.Trim()}'. The job's tasks were left as they are; finished parts are kept."
            );
    }

    public override string ToString() => $"{State} (reason {Reason}, exit code {ExitCode}:{Signal})";
}

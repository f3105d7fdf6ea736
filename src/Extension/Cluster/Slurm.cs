using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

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

    public override string ToString() => $"{State} (reason {Reason}, exit code {ExitCode}:{Signal})";
}

/// <summary>
/// Slurm's commands, for one job's arrays. They are found by a name made from the job's folder, which holds whatever became of
/// the process that submitted them. Only the controller is asked, so no accounting database is needed.
/// </summary>
internal sealed class Slurm(JobFolder folder)
{
    private readonly string _name =
        "gof-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder.Location)).AsSpan(0, 6));

    /// <summary>A program's path, if it is on the PATH.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(place => Path.Combine(place, program))
            .FirstOrDefault(File.Exists);

    /// <summary>Returns the array's id. <paramref name="tool"/> is the command line that starts <c>gof</c>.</summary>
    public long Submit(int[] tasks, IReadOnlyList<string> options, IReadOnlyList<string> tool)
    {
        // Slurm reads the log's whole path as a pattern, in which %a is the task and %% a percent sign.
        string log = Path.Combine(folder.Location.Replace("%", "%%", StringComparison.Ordinal), "logs", "%a.log");
        string[] own =
        [
            "--parsable",
            "--requeue",
            $"--job-name={_name}",
            $"--array={Ranges(tasks)}",
            $"--chdir={folder.Location}",
            $"--output={log}",
            $"--error={log}",
        ];
        (bool succeeded, string output) = Run("sbatch", [.. own, .. options, folder.Script, .. tool, "task", folder.Location]);
        if (!succeeded)
        {
            string hint = output.Contains("array specification", StringComparison.Ordinal)
                ? " --tasks may not exceed the cluster's MaxArraySize or max_array_tasks, which `scontrol show config` gives."
                : "";
            throw new InputException($"Slurm refused the job: {output.TrimEnd('.')}.{hint}");
        }

        // A site's filter may print lines of its own first, and a federation adds its cluster's name.
        return long.TryParse(output.Split('\n')[^1].Split(';')[0], CultureInfo.InvariantCulture, out long id)
            ? id
            : throw new InputException($"sbatch gave no job id. It said: {output}");
    }

    /// <summary>The latest state of each task that the controller remembers, or why it cannot be asked.</summary>
    public (Dictionary<int, TaskState>? States, string Failure) States()
    {
        (bool succeeded, string output) = Run(
            "squeue",
            [
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                $"--user={Environment.UserName}",
                $"--name={_name}",
                "--Format=ArrayJobID:24,ArrayTaskID:24,State:24,exit_code:24,Reason:120",
            ]
        );
        if (!succeeded)
            return (null, output);
        IEnumerable<TaskState> states = output.Split('\n').Select(Parse).OfType<TaskState>();
        return (
            states
                .GroupBy(state => state.Task)
                .ToDictionary(
                    task => task.Key,
                    task => task.OrderBy(state => !state.HasEnded).ThenBy(state => state.Array).Last()
                ),
            ""
        );
    }

    /// <summary>Returns why it failed, or null.</summary>
    public string? Cancel() =>
        Run("scancel", [$"--user={Environment.UserName}", $"--name={_name}"]) is (false, string output) ? output : null;

    /// <summary>Ascending indices as sbatch takes them, such as 0-3,7.</summary>
    internal static string Ranges(int[] tasks) =>
        string.Join(
            ',',
            tasks
                .Index()
                .GroupBy(task => task.Item - task.Index, task => task.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private static TaskState? Parse(string line) =>
        line.Split(' ', 5, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [var array, var task, var state, var status, var reason]
        && long.TryParse(array, CultureInfo.InvariantCulture, out long id)
        && int.TryParse(task, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(status, CultureInfo.InvariantCulture, out int code)
            ? new(id, index, state, code, reason)
            : null;

    // With no shell in between. The output is the error's if it failed.
    private static (bool Succeeded, string Output) Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's defaults could hide tasks from us, or make a command wait.
        foreach (string name in start.Environment.Keys.Where(IsMisleading).ToArray())
            start.Environment.Remove(name);
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? (true, output.Trim()) : (false, error.Result.Trim());
        }
        catch (Win32Exception e)
        {
            throw new InputException(
                $"--cluster slurm needs Slurm's {program}, which could not be started: {new Win32Exception(e.NativeErrorCode).Message}. Run this on a login node of the cluster.",
                e
            );
        }
    }

    private static bool IsMisleading(string variable) =>
        variable == "SBATCH_WAIT"
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);
}

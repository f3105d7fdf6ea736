using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace GofNotebooks.Cluster;

/// <summary>
/// Slurm's commands, for one job's arrays. They are found by a name made from the job's folder, which holds whatever became of
/// the process that submitted them. Only the controller is asked, so no accounting database is needed.
/// </summary>
internal sealed class Slurm(JobFolder folder)
{
    private const string ClusterHeading = "CLUSTER:";
    private const int MostConfirmations = 10;

    private readonly string _name =
        "gof-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder.Location)).AsSpan(0, 6));

    // sbatch obeys SBATCH_CLUSTERS, but squeue and scancel must be told.
    private readonly SortedSet<string> _clusters = new(
        (Environment.GetEnvironmentVariable("SBATCH_CLUSTERS") ?? "").Split(
            ',',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        ),
        StringComparer.Ordinal
    );

    private readonly SortedSet<long> _arrays = [];

    /// <summary>The ids of the arrays that have been seen, for a user who must deal with them by hand.</summary>
    public string Jobs =>
                (_arrays.Count == 0 ? $"named {_name}" : string.Join(' ', _arrays)) + (_clusters.Count > 0 ? $" on {Clusters}" : "");

    private string Clusters => _clusters.Contains("all") ? "all" : string.Join(',', _clusters);


    /// <summary>A program's path, if it is on the PATH.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(place => Path.Combine(place, program))
            .FirstOrDefault(File.Exists);

    /// <summary>Returns the array's id. <paramref name="tool"/> is the command line that starts <c>gof</c>.</summary>
    public long Submit(int[] tasks, ClusterOptions options, IReadOnlyList<string> tool)
    {
        // Slurm reads the log's whole path as a pattern, in which %a is the task and %% a percent sign.
        string log = Path.Combine(folder.Location.Replace("%", "%%", StringComparison.Ordinal), "logs", "%a.log");
        string[] own =
        [
            "--parsable",
            "--requeue",
            $"--job-name={_name}",
            $"--array={Ranges(tasks)}{(options.AtOnce is { } most ? $"%{most}" : "")}",
            $"--chdir={folder.Location}",
            $"--output={log}",
            $"--error={log}",
        ];
        (bool succeeded, string output) = Run(
            "sbatch",
            [.. own, .. options.Sbatch, folder.Script, .. tool, "task", folder.Location]
        );
        if (!succeeded)
        {
            string hint = output.Contains("array specification", StringComparison.Ordinal)
                ? " --tasks may not exceed the cluster's MaxArraySize or max_array_tasks, which `scontrol show config` gives."
                : "";
            throw new InputException($"Slurm refused the job: {output.TrimEnd('.')}.{hint}");
        }

        // A site's filter may print lines of its own first, and a federation adds its cluster's name.
        string[] answer = output.Split('\n')[^1].Split(';', StringSplitOptions.TrimEntries);
        if (!long.TryParse(answer[0], CultureInfo.InvariantCulture, out long id))
            throw new InputException($"sbatch gave no job id. It said: {output}");
        _clusters.UnionWith(answer[1..]);
        _arrays.Add(id);
        return id;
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
                .. _clusters.Count == 0 ? [] : new[] { $"--clusters={Clusters}" },
                "--Format=ArrayJobID:24,ArrayTaskID:24,State:24,exit_code:24,Reason:120",
            ]
        );
        if (!succeeded)
            return (null, output);
        ILookup<bool, string> isHeading = output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .ToLookup(line => line.StartsWith(ClusterHeading, StringComparison.Ordinal));
        _clusters.UnionWith(isHeading[true].Select(line => line[ClusterHeading.Length..].Trim()));
        TaskState[] states = [.. isHeading[false].Select(TaskState.Parse)];
        _arrays.UnionWith(states.Where(state => !state.HasEnded).Select(state => state.Array));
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

    /// <summary>Null only once squeue confirms it. Otherwise says what went wrong, and which job may be left.</summary>
    public string? Cancel()
    {
        string[][] places =
        [
            .. _clusters.Where(name => name != "all").Select(name => new[] { $"--clusters={name}" }).DefaultIfEmpty([]),
        ];
        string? failure = null;
        foreach (string[] place in places)
            failure = Run("scancel", [.. place, $"--user={Environment.UserName}", $"--name={_name}"]) is (false, string output)
                ? output
                : failure;
        for (int asked = 0; asked < MostConfirmations && failure is null; asked++)
        {
            if (States().States?.Values.All(state => state.HasEnded || state.State == "COMPLETING") == true)
                return null;
            Thread.Sleep(100 * (asked + 1));
        }
        return $"{failure?.TrimEnd('.') ?? "Slurm has not confirmed it"}. Look for the job {Jobs} with squeue, and end it with scancel";
    }

    /// <summary>Ascending indices as sbatch takes them, such as 0-3,7.</summary>
    internal static string Ranges(int[] tasks) =>
        string.Join(
            ',',
            tasks
                .Index()
                .GroupBy(task => task.Item - task.Index, task => task.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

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

    // Inside an allocation these describe it, and a job that is submitted there would inherit them.
    private static bool IsOfParentJob(string variable) =>
        Environment.GetEnvironmentVariable("SLURM_JOB_ID") is not null
        && (variable.StartsWith("SLURM_", StringComparison.Ordinal) || variable.StartsWith("SRUN_", StringComparison.Ordinal))
        && variable is not ("SLURM_CONF" or "SLURM_CONF_SERVER" or "SLURM_JWT" or "SLURM_CLUSTERS");

    private static bool IsMisleading(string variable) =>
        variable == "SBATCH_WAIT"
        || IsOfParentJob(variable)
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);
}

using System.Text.Json;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Cluster;

/// <summary>Runs a command on a cluster: once to plan the job, once in each task, and once to merge their parts.</summary>
internal sealed class ClusterRun(CoreCommand command, Arguments arguments, CommandContext host, ClusterOptions options)
{
    private readonly Dictionary<string, StoredVariable> _variables = [];
    private ReadData? _data;
    private bool _isReading;

    /// <summary>Does one task's share of the job in a folder.</summary>
    public static void RunTask(string path, int task, int threads)
    {
        (JobFolder folder, Job job, Plan plan) = JobFolder.Open(path);
        Limits.Check(task, 0, job.Tasks - 1, "The task's index");
        CoreCommand command = Command.Shared.OfType<CoreCommand>().Single(known => known.Name == job.Command);
        job.Options[CommonOptions.Threads.Name] = [$"{threads}"];
        var working = new Working(plan, task, job.Tasks);
        try
        {
            command.RunHere(new Arguments(command, job.Options), job.Context() with { Sharing = working });
            throw new InputException("The task has ended before the last step of its plan.");
        }
        catch (ShareDoneException)
        {
            folder.WritePart(task, working.Results);
        }
    }

    public IResult Run() =>
        Slurm.Find("sbatch") is null
            ? throw new InputException(
                "--cluster slurm needs Slurm's sbatch, which is not on the PATH. Run this on a login node of the cluster."
            )
            : Run(ThroughSlurm);

    /// <summary><paramref name="runTasks"/> gets so many tasks of a job done, or those that it can before the token stops it.</summary>
    public IResult Run(Action<JobFolder, int, CancellationToken> runTasks)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(host.Stop, host.Cancel);
        if (arguments.Has(CommonOptions.TimeLimit) && CommonOptions.ReadTimeLimit(arguments) is { TotalDays: < 45 } limit)
            stop.CancelAfter(limit);

        var planning = new Planning();
        IResult? local = TryRun(planning, stop.Token);

        // Some questions need no simulation, or only the little that is done here.
        if (stop.IsCancellationRequested || planning.MostTasks == 0)
            return local ?? throw new InputException("The run was stopped before anything was submitted.");

        Job job = JobOf(Math.Min(options.Tasks, planning.MostTasks));
        var folder = JobFolder.Create(options.Folder, job, planning.Plan);

        // A part that will be refused is refused before any more work is done.
        Parts(folder, job.Tasks);
        runTasks(folder, job.Tasks, stop.Token);
        host.Cancel.ThrowIfCancellationRequested();

        Dictionary<int, JsonElement>[] parts = Parts(folder, job.Tasks);
        string ending = $"with {Text.Count(parts.Length)} of {Text.Count(job.Tasks, "task")} finished";
        string cause = host.Stop.IsCancellationRequested ? "the job was cancelled" : "--time-limit cancelled the job";

        // The merge is to run to its end, whatever has been pressed.
        using var never = new CancellationTokenSource();
        return TryRun(
            new Merging(planning, parts)
            {
                StopReason = $"Partial result: {cause} {ending}, and repeating the command resumes it. It ended",
            },
            never.Token
        ) ?? throw new InputException($"There is no result yet: {cause} {ending}. Repeating the command resumes it.");
    }

    private static Dictionary<int, JsonElement>[] Parts(JobFolder folder, int tasks) =>
        [.. folder.Finished().Where(task => task < tasks).Order().Select(folder.ReadPart)];

    // The stock kernel has only the extension, so the tasks need the tool installed beside it.
    private static string[] InstalledTool()
    {
        string usual = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools", "gof");
        string tool = Slurm.Find("gof") ?? usual;
        return File.Exists(tool)
            ? [Path.GetFullPath(tool)]
            : throw new InputException(
                "The cluster's tasks run the gof command, which is not on the PATH. Install it, in this version."
            );
    }

    private void ThroughSlurm(JobFolder folder, int tasks, CancellationToken stop)
    {
        long Submit(Slurm slurm, int[] indices) => slurm.Submit(indices, options, host.Tool ?? InstalledTool());
        void Show(double share, string text) => (host.Progress as ProgressMeter)?.Say(share, text);
        new JobWatch(folder, tasks, Submit, Show).Run(stop);
    }

    // Null if there is no result without the tasks' parts.
    private IResult? TryRun(Sharing sharing, CancellationToken stop)
    {
        CommandContext context = host with
        {
            Sharing = sharing,
            Stop = stop,
            Progress = sharing is Planning ? host.Progress : null,
            Variable = Pack,
            VariableNames = () => _isReading ? host.VariableNames() : NamedStatistics(),
            Read = ReadOnce,
        };
        try
        {
            return command.RunHere(arguments, context);
        }
        catch (NothingDeliveredException)
        {
            return null;
        }
    }

    // A variable that is not the data goes into the job as it is looked up.
    private object? Pack(string name)
    {
        if (!_isReading && StoredVariable.Of(name, host) is { } stored)
            _variables[name] = stored;
        return host.Variable(name);
    }

    // Only these are offered to the search for a statistic by its own name, so that no other function is refused.
    private IEnumerable<string> NamedStatistics()
    {
        string[] named = [.. arguments.List(CommonOptions.Methods) ?? [], .. arguments.List(CommonOptions.Combine) ?? []];
        return host.VariableNames()
            .Where(name => host.Variable(name) is Statistic own && named.Contains(own.Name, StringComparer.OrdinalIgnoreCase));
    }

    private ReadData ReadOnce(Func<ReadData> read)
    {
        _isReading = true;
        _data ??= read();
        _isReading = false;
        return _data;
    }

    private Job JobOf(int tasks)
    {
        Option[] beside =
        [
            .. ClusterOptions.All,
            .. Output.Group.Options,
            CommonOptions.Threads,
            CommonOptions.TimeLimit,
            CommonOptions.Explain,
        ];
        return new Job(
            command.Name,
            arguments.Without(beside),
            _variables,
            [.. _data?.Samples.Select(StoredSample.Of) ?? []],
            _data?.Pairs ?? [],
            tasks
        );
    }
}

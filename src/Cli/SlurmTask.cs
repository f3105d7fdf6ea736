using GofNotebooks.Cluster;

namespace GofNotebooks.Cli;

/// <summary><c>gof task FOLDER</c>, which is what Slurm runs on the nodes.</summary>
internal static class SlurmTask
{
    public static void Run(string folder)
    {
        int task = Variable("SLURM_ARRAY_TASK_ID")
            ?? throw new InputException("gof task is for Slurm to run. Give a command --cluster slurm instead.");

        // Not every cluster keeps a task to the processors that it was given.
        ClusterRun.RunTask(folder, task, threads: Variable("SLURM_CPUS_PER_TASK") ?? 1);
    }

    private static int? Variable(string name) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int value) ? value : null;
}

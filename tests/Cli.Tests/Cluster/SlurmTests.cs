using System.Diagnostics;

namespace GofNotebooks.Tests;

/// <summary><c>--cluster slurm</c> on a real Slurm.</summary>
public sealed class SlurmTests(SlurmCluster slurm) : IClassFixture<SlurmCluster>, IDisposable
{
    private const string Test = "test --data precipitation --null gamma --json";

    // Neither a shell nor Slurm's patterns may make anything of this.
    private const string Jobs = "jobs %j; $(touch owned) 'x'";

    private readonly Scratch _scratch = new();

    private string JobFolder => Directory.GetDirectories(_scratch[Jobs]).Single();

    private int PartCount =>
        Directory.Exists(_scratch[Jobs]) ? Directory.GetFiles(_scratch[Jobs], "?.json", SearchOption.AllDirectories).Length : 0;

    [Needs(Tools.Slurm)]
    public void The_result_is_that_of_one_machine_whatever_the_number_of_tasks()
    {
        slurm.Reset();
        Assert.Equal(Alone(Test), Programs.Finish(Submit(Test, 1)).Succeeded);
        Assert.Equal(Alone(Test), Programs.Finish(Submit(Test, 3, "--sbatch", "--partition=main -t 5")).Succeeded);
        Assert.Equal([0, 0, 1, 2], slurm.Started);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "owned", SearchOption.AllDirectories));
    }

    [Needs(Tools.Slurm)]
    public void A_notebooks_variables_travel()
    {
        const string Cells = """
            double[] x = Laws.Gamma(3, 1).Sample(60, 1);
            var law = Laws.Gamma(3);
            int b = 777;
            #!gof --data x --null law --replicates b --json
            """;
        slurm.Reset();
        string Run(string more) =>
            Programs
                .Run(
                    _scratch.Folder,
                    slurm.Variables,
                    "dotnet",
                    Programs.Tool,
                    "run",
                    _scratch.Write("n.dib", $"#!csharp\n{Cells}{more}")
                )
                .Succeeded;

        Assert.Equal(Run(""), Run(" --cluster slurm --tasks 2 --sbatch \"--partition=main\""));
        Assert.Equal([0, 1], slurm.Started);
    }

    [Needs(Tools.Slurm)]
    public void A_killed_task_is_run_again()
    {
        using Process gof = SubmitWithSecondTaskHeld();

        slurm.Ask(
            "scancel",
            "--full",
            "--signal=KILL",
            slurm.Ask("squeue", "--noheader", "--format=%i").Split('\n').Single(id => id.EndsWith("_1", StringComparison.Ordinal))
        );
        SlurmCluster.WaitUntil(() => slurm.Started.Length == 4, "the task had started again");
        slurm.Release(1);

        Assert.Equal(Alone(Test), Programs.Finish(gof).Succeeded);
        Assert.Equal([0, 1, 1, 2], slurm.Started);
    }

    [Needs(Tools.Slurm)]
    public void After_the_submitter_has_died_the_command_goes_on_with_the_tasks_that_are_still_running()
    {
        using Process first = SubmitWithSecondTaskHeld();
        first.Kill();
        first.WaitForExit();
        DateTime written = File.GetLastWriteTimeUtc(Path.Combine(JobFolder, "job.json"));

        using Process second = Submit(Test, 3);
        SlurmCluster.WaitUntil(
            () => File.GetLastWriteTimeUtc(Path.Combine(JobFolder, "job.json")) > written,
            "the job was opened again"
        );
        Thread.Sleep(1000);
        slurm.Release(1);

        Assert.Equal(Alone(Test), Programs.Finish(second).Succeeded);
        Assert.Equal([0, 1, 2], slurm.Started);
    }

    [Needs(Tools.Slurm)]
    public void An_interruption_cancels_the_array_and_gives_what_is_finished_and_the_job_can_be_resumed()
    {
        using Process gof = SubmitWithSecondTaskHeld();

        slurm.Ask("sh", "-c", $"kill -INT {gof.Id}");
        JsonElement partial = JsonDocument.Parse(Programs.Finish(gof).Succeeded).RootElement;

        // The first 20 replicates are the submitter's, and each task has a third of the others.
        Assert.True(partial.GetProperty("partial").GetBoolean());
        Assert.Equal(20 + 2 * 1660, partial.GetProperty("replicates").GetInt32());
        Assert.Contains(
            "cancelled with 2 of 3 tasks finished",
            partial.GetProperty("notes")[0].GetString(),
            StringComparison.Ordinal
        );
        SlurmCluster.WaitUntil(() => slurm.Ask("squeue", "--noheader") == "", "the held task was gone");

        slurm.Reset();
        Assert.Equal(Alone(Test), Programs.Finish(Submit(Test, 3)).Succeeded);
        Assert.Equal([1], slurm.Started);
    }

    [Needs(Tools.Slurm)]
    public void A_refusal_or_a_failure_gives_Slurms_reason()
    {
        void Fails(Process gof, params string[] words)
        {
            Finished finished = Programs.Finish(gof);
            Assert.Equal(2, finished.Code);
            Assert.All(words, word => Assert.Contains(word, finished.Error, StringComparison.Ordinal));
        }

        slurm.Reset();
        Fails(Submit(Test, 2, "--sbatch", "--partition=nowhere"), "Slurm refused", "Invalid partition name");
        Fails(Submit(Test, SlurmCluster.MaxArraySize + 1), "Invalid job array specification", "MaxArraySize");
        Fails(
            Submit("power --null exponential --alt \"normal(-9, 1)\" --n 20", 1),
            "ended as FAILED",
            "exit code 2:0",
            "No simulated data set could be fitted"
        );
    }

    public void Dispose() => _scratch.Dispose();

    private static string Alone(string command) => Programs.GofHere([.. MagicLine.Split(command)]).Succeeded;

    // A test run that was started in the background ignores Ctrl+C, and so would its children.
    private Process Submit(string command, int tasks, params string[] more) =>
        Programs.Start(
            _scratch.Folder,
            slurm.Variables,
            "env",
            [
                "--default-signal",
                "dotnet",
                Programs.Tool,
                .. MagicLine.Split(command),
                "--cluster",
                "slurm",
                "--tasks",
                $"{tasks}",
                "--job-folder",
                Jobs,
                .. more,
            ]
        );

    private Process SubmitWithSecondTaskHeld()
    {
        slurm.Reset();
        slurm.Hold(1);
        Process gof = Submit(Test, 3);
        SlurmCluster.WaitUntil(() => PartCount == 2 && slurm.Started.Length == 3, "the other tasks had finished");
        return gof;
    }
}

using GofNotebooks.Cluster;
using GofNotebooks.Commands;

namespace GofNotebooks.Tests;

/// <summary>The command of a job that 0.2.0 finished, repeated today with the same --job-folder.</summary>
public sealed class ReleasedJobTests : IDisposable
{
    private const string Line = "--data precipitation --null gamma --resolution 0 --replicates 49";

    private static readonly string Fixture = Directory.GetDirectories(Release.Of("0.2.0")["jobs"]).Single();

    private readonly Scratch _jobs = new();
    private readonly string _old;

    public ReleasedJobTests()
    {
        _old = _jobs[Path.GetFileName(Fixture)];
        foreach ((string file, string text) in Folders.Read(Fixture))
            _jobs.Write(Path.Combine(_old, file), text);
    }

    [Fact]
    public void The_job_starts_afresh_in_a_folder_of_its_own()
    {
        IResult merged = Repeat((folder, tasks) =>
        {
            Assert.Empty(folder.Finished());
            for (int task = 0; task < tasks; task++)
                ClusterRun.RunTask(folder.Location, task, threads: 1);
        });

        Assert.Equal(Programs.GofHere(["test", .. MagicLine.Split(Line), "--json"]).Succeeded, merged.ToJson());
        Assert.Equal(2, Directory.GetDirectories(_jobs.Folder).Length);
        Assert.Equal(Folders.Read(Fixture), Folders.Read(_old));
    }

    [Fact]
    public void An_old_part_that_is_copied_into_the_new_job_is_refused() =>
        Refused(
            () => Repeat((folder, _) => File.Copy($"{_old}/parts/0.json", $"{folder.Location}/parts/0.json")),
            "0.json",
            "another version",
            "gof 0.2.0"
        );

    [Fact]
    public void A_task_of_the_old_job_is_refused_and_writes_nothing()
    {
        string message = Assert.Throws<InputException>(() => ClusterRun.RunTask(_old, 0, threads: 1)).Message;
        Assert.Contains("another version: format 1 of gof 0.2.0", message, StringComparison.Ordinal);
        Assert.Equal(Folders.Read(Fixture), Folders.Read(_old));
    }

    public void Dispose() => _jobs.Dispose();

    private IResult Repeat(Action<JobFolder, int> runTasks)
    {
        CoreCommand command = Command.Shared.OfType<CoreCommand>().Single(known => known.Name == "test");
        var arguments = new Arguments(command, MagicLine.Split($"{Line} --cluster slurm --tasks 2"));
        ClusterOptions options = ClusterOptions.Read(arguments)! with { Folder = _jobs.Folder };
        return new ClusterRun(command, arguments, new(), options).Run((folder, tasks, _) => runTasks(folder, tasks));
    }
}

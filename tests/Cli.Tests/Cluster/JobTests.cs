using GofNotebooks.Cluster;
using GofNotebooks.Commands;

namespace GofNotebooks.Tests;

/// <summary>Jobs and their parts, with the tasks run by hand and no Slurm.</summary>
public sealed class JobTests : IDisposable
{
    private const string Small = "test --data precipitation --null normal --replicates 999";

    private static readonly Dictionary<string, object> Notebook = new()
    {
        ["x"] = Laws.Gamma(3, 1).Sample(40, 1),
        ["w"] = Laws.Uniform(1, 2).Sample(40, 2),
        ["y"] = Laws.Gamma(3, 1).Sample(40, 3),
        ["large"] = Laws.Normal(0, 1).Sample(30_000, 4),
        ["peas"] = Sample.Categories(["round, green", "wrinkled"], [70, 30]),
        ["mendel"] = new Law(Distributions.Discrete.CategoricalLaw.Create([1, 3], ["wrinkled", "round, green"])),
        ["histogram"] = Sample.Histogram([double.NegativeInfinity, 0, 1, 2, 3, double.PositiveInfinity], [10, 30, 35, 20, 5]),
        ["blend"] = Laws.Parse("mixture(0.3: gamma(2, 1), 0.7: truncated(weibull(2, 4), 0, 50))"),
        ["third"] = 1.0 / 3,
        ["mine"] = (Func<double[], double>)(values => values[0]),
        ["skew"] = Statistic.GoodnessOfFit("Lopsided", (values, _) => values[^1]),
        ["draw"] = (Func<Random, double>)(random => random.NextDouble()),
        ["custom"] = Laws.Custom(
            new LawDefinition
            {
                Name = "ramp",
                Cdf = (value, _) => value / 20,
                Lower = 0,
                Upper = 20,
            }
        ),
    };

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(Small, 7)]
    [InlineData("test --data x --null \"gamma(?, third)\" --quantile 0.9 --alpha third", 2)]
    [InlineData("test --data x --null normal --replicates 150000", 3)]
    [InlineData("test --data x --weights w --null blend", 2)]
    [InlineData("test --data large --null normal --replicates 300", 2)]
    [InlineData("test --data peas --null mendel", 2)]
    [InlineData("test --data histogram --null normal --replicates 500", 2)]
    [InlineData("test --data fans --events failed --null weibull --replicates 500", 2)]
    [InlineData("test --data old-faithful --column waiting --null \"normal, mixture(normal, normal)\" --replicates 500", 2)]
    [InlineData("twosample --x x --y y", 4)]
    [InlineData("twosample --x x --y y --paired", 2)]
    [InlineData("twosample --data michelson --column speed --by experiment --replicates 500", 3)]
    [InlineData("power --null normal --alt \"t(a)\" --vary a=3:9:5 --n 30 --runs 200", 3)]
    [InlineData("power --x \"normal(0, 1)\" --y \"normal(1, 1)\" --target 0.8 --max-n 70 --runs 200", 4)]
    [InlineData("study gof/uniform-linear --runs 100", 9)]
    [InlineData("study twosample --kind discrete --analysis rank --runs 100", 3)]
    [InlineData("study gof/uniform-linear --analysis classes --runs 100", 50)]
    public void The_merged_parts_are_the_result_of_one_machine(string line, int tasks)
    {
        string alone = Run(line, cluster: null).ToJson();
        Assert.Equal(alone, Run($"{line} --cluster slurm --tasks {tasks}", Every).ToJson());
    }

    [Theory]
    [InlineData("test --data x --null normal --replicates 150000")]
    [InlineData("power --null normal --alt \"t(a)\" --vary a=3:9:5 --n 30 --runs 200")]
    [InlineData("power --null \"normal(0, 1)\" --alt \"normal(1, 1)\" --target 0.8 --max-n 70 --runs 200")]
    [InlineData("study gof --kind discrete --at table --runs 100")]
    public void Some_of_the_parts_give_a_partial_result(string line)
    {
        JsonElement result = JsonDocument
            .Parse(Run($"{line} --cluster slurm --tasks 2", (folder, _) => ClusterRun.RunTask(folder.Location, 0, 1)).ToJson())
            .RootElement;

        Assert.True(result.GetProperty("partial").GetBoolean());
        Assert.Contains("1 of 2 tasks finished", result.GetProperty("notes")[0].GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_any_part_a_curve_has_no_result() =>
        Refused(() => Run("study gof/uniform-linear --cluster slurm --tasks 2", (_, _) => { }), "no result yet", "0 of 2 tasks");

    [Theory]
    [InlineData("\"job\":\"", "\"job\":\"0", "another job")]
    [InlineData("\"format\":1", "\"format\":2", "another version")]
    [InlineData("\"version\":\"", "\"version\":\"9", "another version")]
    [InlineData("\"task\":1", "\"task\":0", "the part of task 0")]
    [InlineData("}}}}", "", "Cannot read")]
    public void A_part_that_is_not_this_tasks_is_refused_before_any_work(string before, string after, string words)
    {
        Run($"{Small} --cluster slurm --tasks 2", Every);
        string part = Directory.GetFiles(_scratch.Folder, "1.json", SearchOption.AllDirectories).Single();
        File.WriteAllText(part, File.ReadAllText(part).Replace(before, after, StringComparison.Ordinal));

        Refused(() => Run($"{Small} --cluster slurm --tasks 2", Never), part, words);
    }

    [Fact]
    public void Other_data_or_options_make_another_job_and_other_limits_do_not()
    {
        string file = _scratch.Write("d.csv", "x\n1\n2.5\n4\n9\n");
        int JobsAfter(string more)
        {
            Run($"test --data \"{file}\" --null normal --replicates 99 --cluster slurm --tasks 2 {more}", Every);
            return Directory.GetDirectories(_scratch.Folder).Length;
        }

        Assert.Equal(1, JobsAfter(""));
        Assert.Equal(1, JobsAfter("--sbatch --time=60 --threads 1 --json"));
        Assert.Equal(2, JobsAfter("--seed 2"));
        File.AppendAllText(file, "3\n");
        Assert.Equal(3, JobsAfter(""));
    }

    [Theory]
    [InlineData("test --data x --null normal --methods mine", "'mine' is a function of your own")]
    [InlineData("test --data x --null normal --methods Lopsided", "'skew' is a function of your own")]
    [InlineData("test --data x --null custom", "'custom' is a function of your own")]
    [InlineData("power --null normal --alt draw", "'draw' is a function of your own")]
    [InlineData("study --analysis smallest-p", "without --cluster")]
    [InlineData(Small + " --sbatch \"--wrap=ls\"", "cannot have --wrap")]
    [InlineData(Small + " --sbatch \"-p main --arr 1-9\"", "cannot have --arr")]
    [InlineData(Small + " --sbatch \"-p main script.sh\"", "only options")]
    public void What_cannot_travel_is_refused_before_anything_is_written(string line, string words)
    {
        Refused(() => Run($"{line} --cluster slurm --tasks 2", Never), words);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void A_missing_Slurm_is_named()
    {
        Finished finished = Programs.Run(
            _scratch.Folder,
            new() { ["PATH"] = _scratch.Folder },
            Dotnet.Executable,
            [Programs.Tool, .. MagicLine.Split($"{Small} --cluster slurm --tasks 2")]
        );

        Assert.Equal(2, finished.Code);
        Assert.Contains("needs Slurm's sbatch", finished.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("PREEMPTED", 0, true, true)]
    [InlineData("NODE_FAIL", 0, true, true)]
    [InlineData("FAILED", 9, true, true)]
    [InlineData("FAILED", 143 << 8, true, true)]
    [InlineData("FAILED", 6, true, false)]
    [InlineData("FAILED", 2 << 8, true, false)]
    [InlineData("TIMEOUT", 15, true, false)]
    [InlineData("OUT_OF_MEMORY", 9, true, false)]
    [InlineData("REQUEUED", 0, false, false)]
    [InlineData("SUSPENDED", 0, false, false)]
    public void Only_a_task_that_was_ended_from_outside_is_tried_again(string name, int status, bool hasEnded, bool wasKilled)
    {
        var state = new TaskState(1, 0, name, status, "None");
        Assert.Equal((hasEnded, wasKilled), (state.HasEnded, state.WasKilled));
    }

    [Theory]
    [InlineData("17   3   FAILED   512   NonZeroExitCode", "FAILED (reason NonZeroExitCode, exit code 2:0)")]
    [InlineData("17   3   FAILED   2:0   NonZeroExitCode", "FAILED (reason NonZeroExitCode, exit code 2:0)")]
    [InlineData("17   3   FAILED   9   JobLaunchFailure", "FAILED (reason JobLaunchFailure, exit code 0:9)")]
    [InlineData("17   3   FAILED   0:9   RaisedSignal", "FAILED (reason RaisedSignal, exit code 0:9)")]
    [InlineData(
        "17   3   PENDING   0:0   Nodes required for job are DOWN",
        "PENDING (reason Nodes required for job are DOWN, exit code 0:0)"
    )]
    public void The_lines_of_old_and_new_Slurms_are_read(string line, string meaning) =>
        Assert.Equal(meaning, $"{TaskState.Parse(line)}");

    [Fact]
    public void A_line_that_cannot_be_read_is_an_error() => Refused(() => TaskState.Parse("17 3 RUNNING ? None"), "17 3 RUNNING");

    [Fact]
    public void Tasks_are_named_in_ranges() => Assert.Equal("0-3,7,9-10", Slurm.Ranges([0, 1, 2, 3, 7, 9, 10]));

    public void Dispose() => _scratch.Dispose();

    private static void Every(JobFolder folder, int tasks)
    {
        for (int task = 0; task < tasks; task++)
            ClusterRun.RunTask(folder.Location, task, threads: 2);
    }

    private static void Never(JobFolder folder, int tasks) => Assert.Fail("Nothing should have been submitted.");

    private IResult Run(string line, Action<JobFolder, int>? cluster)
    {
        List<string> words = MagicLine.Split(line);
        CoreCommand command = Command.Shared.OfType<CoreCommand>().Single(known => known.Name == words[0]);
        var host = new NotebookContext { Variable = Notebook.GetValueOrDefault, VariableNames = () => Notebook.Keys };
        var arguments = new Arguments(command, words[1..], host.Variable);
        if (cluster is null)
            return command.Run(arguments, host);
        ClusterOptions options = ClusterOptions.Read(arguments)! with { Folder = _scratch.Folder };
        return new ClusterRun(command, arguments, host, options).Run((folder, tasks, _) => cluster(folder, tasks));
    }
}

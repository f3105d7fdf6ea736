using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;

namespace GofNotebooks.Cluster;

/// <summary>The options that send a command to a cluster, as read.</summary>
internal sealed record ClusterOptions(int Tasks, IReadOnlyList<string> Sbatch, string Folder)
{
    public static readonly Option Cluster = new(
        "--cluster",
        "slurm",
        "Do the simulation as a Slurm job array. The numbers are the same."
    )
    {
        Suggestions = () => ["slurm"],
    };

    private static readonly Option TaskCount = new("--tasks", "N", "How many tasks share the work.");
    private static readonly Option TasksAtOnce = new("--tasks-at-once", "N", "The most tasks that may run at the same time.");
    private static readonly Option SbatchText = new(
        "--sbatch",
        "OPTIONS",
        "Options for sbatch, in quotes, such as \"--partition=short --time=30\"."
    )
    {
        TakesOptions = true,
    };
    private static readonly Option JobFolder = new(
        "--job-folder",
        "FOLDER",
        "Where jobs keep their files. Every node must see it. Default: gof-jobs."
    );

    // With these, the tasks would not be found again, or would not be ours.
    private static readonly (string Name, string? Short)[] Reserved =
    [
        ("--array", "-a"),
        ("--chdir", "-D"),
        ("--clusters", "-M"),
        ("--error", "-e"),
        ("--job-name", "-J"),
        ("--output", "-o"),
        ("--quiet", "-Q"),
        ("--test-only", null),
        ("--wait", "-W"),
        ("--wrap", null),
    ];

    public int? AtOnce { get; private init; }

    public static Option[] All => [Cluster, TaskCount, TasksAtOnce, SbatchText, JobFolder];

    /// <summary>Null without <c>--cluster</c>.</summary>
    public static ClusterOptions? Read(Arguments arguments)
    {
        foreach (Option option in All)
            arguments.Needs(option, Cluster, TaskCount);
        if (arguments.Choice(Cluster) is null)
            return null;

        // Slurm's MaxArraySize can be no larger.
        int tasks = arguments.Integer(TaskCount)!.Value;
        Limits.Check(tasks, 1, 4_000_001, TaskCount.Name);
        int? atOnce = arguments.Integer(TasksAtOnce);
        Limits.Check(atOnce ?? 1, 1, 4_000_001, TasksAtOnce.Name);
        string folder = arguments.Text(JobFolder) ?? "gof-jobs";
        if (folder.Contains('\0') || (!OperatingSystem.IsWindows() && Path.GetFullPath(folder).Contains('\\')))
            throw new InputException($"{JobFolder.Name} must be a folder with no backslash in its path, which Slurm would drop.");
        return new(
            tasks,
            Checked(CommonOptions.Parse(SbatchText, () => MagicLine.Split(arguments.Text(SbatchText) ?? ""))),
                        folder
        )
        {
            AtOnce = atOnce,
        };
    }

    private static List<string> Checked(List<string> words)
    {
        foreach ((int i, string word) in words.Index())
        {
            // sbatch takes the first word that belongs to no option for the script.
            bool mayBeValue = i > 0 && words[i - 1].StartsWith('-') && !words[i - 1].Contains('=');
            if (word is "-" or "--" || !(word.StartsWith('-') || mayBeValue))
                throw new InputException(
                    $"--sbatch takes only options, such as --partition=short, but has '{Spelling.Shorten(word)}'."
                );
            if (Array.Exists(Reserved, option => Names(word, option.Name, option.Short)))
                throw new InputException($"--sbatch cannot have {word.Split('=')[0]}: gof must be able to follow its own tasks.");
        }
        return words;
    }

    // A long option may be abbreviated, and a short one joined to its value.
    private static bool Names(string word, string name, string? shortName) =>
        word.StartsWith("--", StringComparison.Ordinal)
            ? name.StartsWith(word.Split('=')[0], StringComparison.Ordinal)
            : shortName is not null && word.StartsWith(shortName, StringComparison.Ordinal);
}

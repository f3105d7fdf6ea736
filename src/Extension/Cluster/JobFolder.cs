using System.Text.Json;
using GofNotebooks.Data.Files;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Cluster;

/// <summary>The steps of a job, and the values that are agreed before its tasks start, by their step.</summary>
internal sealed record Plan(List<Step> Steps, Dictionary<int, JsonElement> Agreed);

/// <summary>One job's files, on a file system that all the nodes share. docs/cluster.md describes them.</summary>
internal sealed class JobFolder(string path, string fingerprint)
{
    private const int Format = 1;

    // The same text for every job. What varies comes as arguments, which the shell does not interpret.
    private const string ScriptText = "#!/bin/sh\nexec \"$@\"\n";

    // Two builds of one version may compute differently. Equal sources give equal ids.
    private static string Build =>
        $"{typeof(Law).Module.ModuleVersionId:N}"[..8] + $"{typeof(JobFolder).Module.ModuleVersionId:N}"[..8];

    public string Location => path;

    public string Script => Path.Combine(path, "task.sh");

    private string Parts => Path.Combine(path, "parts");

    /// <summary>Writes the job in a folder named by its fingerprint. Parts that are there already stay.</summary>
    public static JobFolder Create(string parent, Job job, Plan plan)
    {
        string fingerprint = job.Fingerprint($"{Documents.Version}+{Build}");
        var folder = new JobFolder(Path.GetFullPath(Path.Combine(parent, fingerprint)), fingerprint);
        try
        {
            Directory.CreateDirectory(folder.Parts);
            Directory.CreateDirectory(Path.Combine(folder.Location, "logs"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--job-folder: cannot create '{folder.Location}': {e.Message}", e);
        }
        AtomicFile.Write(folder.Script, ScriptText);
        folder.Write(Path.Combine(folder.Location, "job.json"), new Order(job, plan));
        return folder;
    }

    public static (JobFolder Folder, Job Job, Plan Plan) Open(string path)
    {
        var folder = new JobFolder(path, Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))));
        Order order = folder.Read<Order>(
            Path.Combine(path, "job.json"),
            "The nodes must see the job's folder, and have the same version of gof."
        );
        return (folder, order.Job, order.Plan);
    }

    /// <summary>The tasks whose parts are there. A listing sees new files sooner than a look-up does over NFS.</summary>
    public HashSet<int> Finished() =>
        [
            .. Directory
                .EnumerateFiles(Parts, "*.json")
                .Select(file =>
                    int.TryParse(Path.GetFileNameWithoutExtension(file), NumberStyles.None, null, out int task) ? task : -1
                )
                .Where(task => task >= 0),
        ];

    public void WritePart(int task, Dictionary<int, JsonElement> results) => Write(PartFile(task), new Part(task, results));

    /// <summary>A task's results, by their step.</summary>
    public Dictionary<int, JsonElement> ReadPart(int task)
    {
        const string Advice = "Delete it and repeat the command, which then runs that task again.";
        Part part = Read<Part>(PartFile(task), Advice);
        return part.Task == task
            ? part.Results
            : throw new InputException($"'{PartFile(task)}' is the part of task {part.Task}. {Advice}");
    }

    /// <summary>The last thing that a task printed, with where the rest is. Empty if it printed nothing.</summary>
    public string LastWords(int task)
    {
        string log = Path.Combine(path, "logs", $"{task}.log");
        string? last = File.Exists(log) ? File.ReadLines(log).LastOrDefault(line => !string.IsNullOrWhiteSpace(line)) : null;
        return last is null ? "" : $" Its log, '{log}', ends: {last[..Math.Min(last.Length, 600)]}";
    }

    private string PartFile(int task) => Path.Combine(Parts, $"{task}.json");

    private void Write<T>(string file, T content) =>
        AtomicFile.Write(
            file,
            JsonSerializer.SerializeToUtf8Bytes(
                new Stamped<T>(Format, Documents.Version, fingerprint, Build, content),
                JobJson.Options
            )
        );

    private T Read<T>(string file, string advice)
    {
        try
        {
            // The stamp is checked first, since another format's content may not parse.
            byte[] bytes = File.ReadAllBytes(file);
            Stamp stamp = JsonSerializer.Deserialize<Stamp>(bytes, JobJson.Options) ?? throw new JsonException("It is empty.");
            if (stamp.Format != Format || stamp.Version != Documents.Version)
                throw new InputException(
                    $"'{file}' is from another version: format {stamp.Format} of gof {stamp.Version}, where this is format {Format} of gof {Documents.Version}. {advice}"
                );
            if (stamp.Build != Build)
                throw new InputException($"'{file}' is from another build of gof {stamp.Version}. {advice}");
            if (stamp.Job != fingerprint)
                throw new InputException($"'{file}' is from another job, {stamp.Job}. {advice}");
            return JsonSerializer.Deserialize<Stamped<T>>(bytes, JobJson.Options)!.Content;
        }
        catch (Exception e) when (e is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read '{file}': {e.Message} {advice}", e);
        }
    }

    private sealed record Stamp(int Format, string Version, string Job, string? Build = null);

    private sealed record Stamped<T>(int Format, string Version, string Job, string Build, T Content);

    private sealed record Order(Job Job, Plan Plan);

    private sealed record Part(int Task, Dictionary<int, JsonElement> Results);
}

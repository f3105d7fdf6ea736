using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GofNotebooks.Cli.Installation;
using GofNotebooks.Cli.Kernels;
using GofNotebooks.Data.Files;
using Microsoft.DotNet.Interactive.Documents;

namespace GofNotebooks.Cli.Notebooks;

/// <summary>A cell, over its JSON so that metadata and attachments are written back untouched.</summary>
internal sealed class NotebookCell(JsonObject json, int number, string defaultKernel)
{
    public JsonObject Json => json;

    /// <summary>Counted from 1, over cells of every kind.</summary>
    public int Number => number;

    public string Kind { get; } = json["cell_type"]!.GetValue<string>();

    public string Source { get; set; } = Notebook.Join(json["source"]);

    public string Kernel { get; } =
        (string?)json["metadata"]?["polyglot_notebook"]?["kernelName"]
        ?? (string?)json["metadata"]?["dotnet_interactive"]?["language"]
        ?? defaultKernel;

    public bool HoldsParameters => HasTag("parameters");

    public bool IsRun => Kind == "code" && !string.IsNullOrWhiteSpace(Source) && !HasTag("skip-execution");

    public List<CellOutput> Outputs { get; } = [];

    public bool MayFail => HasTag("raises-exception");

    private bool HasTag(string name) => json["metadata"]?["tags"]?.AsArray().Any(tag => (string?)tag == name) == true;
}

/// <summary>An .ipynb or .dib file, which is written back as .ipynb.</summary>
internal sealed class Notebook
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    private readonly JsonObject _json;

    private Notebook(JsonObject json)
    {
        _json = json;
        string language = ((string?)json["metadata"]?["kernelspec"]?["language"] ?? "csharp")
            .ToLowerInvariant()
            .Replace("#", "sharp", StringComparison.Ordinal);
        string kernel =
            language != "polyglot-notebook"
                ? language
                : (string?)json["metadata"]?["polyglot_notebook"]?["kernelInfo"]?["defaultKernelName"] ?? "csharp";
        Cells = [.. json["cells"]!.AsArray().Select((cell, i) => new NotebookCell(cell!.AsObject(), i + 1, kernel))];
    }

    public IReadOnlyList<NotebookCell> Cells { get; }

    public static Notebook Load(string path)
    {
        if (!File.Exists(path))
            throw new InputException($"There is no notebook '{path}'.");
        DataLimits.CheckBytes(new FileInfo(path).Length, path, "holds");
        try
        {
            string text = File.ReadAllText(path);
            JsonNode? json = path.EndsWith(".dib", StringComparison.OrdinalIgnoreCase)
                ? FromDib(text)
                : JsonNode.Parse(text, documentOptions: Strict);
            if (NotebookShape.Fault(json) is { } fault)
                throw NotANotebook(path, $": {fault}");
            return new Notebook(json!.AsObject());
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
        catch (JsonException e)
        {
            throw NotANotebook(path, e.LineNumber is { } line ? $": its JSON breaks at line {line + 1}" : "", e);
        }
    }

    /// <summary>Adds an output to a cell as Jupyter would: text joins its stream, and an update replaces its display in any cell.</summary>
    public void Add(NotebookCell cell, CellOutput output)
    {
        // Whether progress is shown depends on the clock, and a restore's names folders of this machine.
        if (output.IsProgress)
            return;
        if (output.IsUpdate)
        {
            foreach (List<CellOutput> outputs in Cells.Select(any => any.Outputs))
            {
                if (outputs.FindIndex(earlier => earlier.Id == output.Id) is >= 0 and int at)
                    outputs[at] = output;
            }
        }
        else if (output.Stream is not null && cell.Outputs is [.., { } last] && last.Stream == output.Stream)
        {
            cell.Outputs[^1] = CellOutput.Of(last.Forms[CellOutput.Plain] + output.Forms[CellOutput.Plain], output.Stream);
        }
        else
        {
            cell.Outputs.Add(output);
        }
    }

    /// <summary>Jupyter writes text as one string or as a list of lines.</summary>
    public static string Join(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    public string ToJson()
    {
        int count = 0;
        foreach (NotebookCell cell in Cells.Where(cell => cell.Kind == "code"))
        {
            cell.Json["source"] = Lines(cell.Source);
            cell.Json["execution_count"] = cell.IsRun ? ++count : null;
            cell.Json["outputs"] = new JsonArray([.. cell.Outputs.Select(Describe)]);
        }
        return _json.ToJsonString(Layout) + "\n";
    }

    private static InputException NotANotebook(string path, string why, Exception? cause = null) =>
        new($"{path} is not an .ipynb (format 4) or .dib notebook{why}.", cause);

    private static JsonObject Describe(CellOutput output) =>
        output.Failure is { } failure
            ? new()
            {
                ["output_type"] = "error",
                ["ename"] = failure.Name,
                ["evalue"] = failure.Message,
                ["traceback"] = new JsonArray(failure.Message),
            }
            : DescribeShown(output);

    private static JsonObject DescribeShown(CellOutput output) =>
        output.Stream is not null
            ? new()
            {
                ["output_type"] = "stream",
                ["name"] = output.Stream,
                ["text"] = Lines(output.Forms["text/plain"]),
            }
            : new()
            {
                ["output_type"] = "display_data",
                ["data"] = output.ToBundle(),
                ["metadata"] = new JsonObject(),
            };

    private static JsonArray Lines(string text)
    {
        string[] lines = text.Split('\n');
        return [.. lines.Select((line, i) => (JsonNode)(i < lines.Length - 1 ? line + "\n" : line))];
    }

    private static JsonObject FromDib(string text)
    {
        KernelInfoCollection kernels =
        [
            new("csharp", "C#", ["c#", "cs"]),
            new("fsharp", "F#", ["f#", "fs"]),
            new("pwsh", "PowerShell", ["powershell"]),
            new("html", "HTML"),
            new("javascript", "JavaScript", ["js"]),
            new("markdown", "Markdown", ["md"]),
            new("mermaid", "Mermaid"),
        ];
        kernels.DefaultKernelName = "csharp";
        JsonObject Cell(InteractiveDocumentElement element) =>
            element.KernelName == "markdown"
                ? new()
                {
                    ["cell_type"] = "markdown",
                    ["metadata"] = new JsonObject(),
                    ["source"] = Lines(element.Contents),
                }
                : new()
                {
                    ["cell_type"] = "code",
                    ["metadata"] = new JsonObject
                    {
                        ["polyglot_notebook"] = new JsonObject { ["kernelName"] = element.KernelName },
                    },
                    ["source"] = element.Contents,
                };
        return new()
        {
            ["cells"] = new JsonArray([.. CodeSubmission.Parse(text, kernels).Elements.Select(Cell)]),
            ["metadata"] = new JsonObject
            {
                ["kernelspec"] = new JsonObject
                {
                    ["name"] = Kernelspecs.OwnName,
                    ["display_name"] = Kernelspecs.OwnTitle,
                    ["language"] = "C#",
                },
            },
            ["nbformat"] = 4,
            ["nbformat_minor"] = 4,
        };
    }
}

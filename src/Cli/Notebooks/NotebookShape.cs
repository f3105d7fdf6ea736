using System.Text.Json;
using System.Text.Json.Nodes;

namespace GofNotebooks.Cli.Notebooks;

/// <summary>Checks the parts of a notebook's JSON that the runner reads, so that the rest of it can take them on trust.</summary>
internal static class NotebookShape
{
    private static readonly string[] NotebookTexts =
    [
        "metadata.kernelspec.language",
        "metadata.polyglot_notebook.kernelInfo.defaultKernelName",
    ];
    private static readonly string[] CellTexts =
    [
        "metadata.polyglot_notebook.kernelName",
        "metadata.dotnet_interactive.language",
    ];

    /// <summary>What is wrong, or null.</summary>
    public static string? Fault(JsonNode? json)
    {
        if (json is not JsonObject notebook || notebook["cells"] is not JsonArray cells)
            return "it has no list of cells";
        if (Array.Find(NotebookTexts, path => !IsAbsentOr(notebook, path, IsText)) is { } bad)
            return $"its {bad} is not text";
        foreach ((int i, JsonNode? cell) in cells.Index())
        {
            if (CellFault(cell) is { } fault)
                return $"cell {i + 1} {fault}";
        }
        return null;
    }

    private static string? CellFault(JsonNode? node)
    {
        if (node is not JsonObject cell || !IsText(cell["cell_type"]))
            return "has no cell_type";
        if (!IsAbsentOr(cell, "source", IsLines))
            return "has a source that is not text";
        if (!IsAbsentOr(cell, "metadata.tags", IsTextList) || !CellTexts.All(path => IsAbsentOr(cell, path, IsText)))
            return "has metadata of the wrong kind";
        return IsAbsentOr(cell, "attachments", IsAttachments) ? null : "has attachments of the wrong kind";
    }

    private static bool IsAbsentOr(JsonNode? node, string path, Func<JsonNode, bool> isRight)
    {
        foreach (string name in path.Split('.'))
        {
            if (node is not JsonObject parent)
                return node is null;
            node = parent[name];
        }
        return node is null || isRight(node);
    }

    private static bool IsText(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String;

    private static bool IsTextList(JsonNode? node) => node is JsonArray items && items.All(IsText);

    private static bool IsLines(JsonNode? node) => IsText(node) || IsTextList(node);

    private static bool IsAttachments(JsonNode node) =>
        node is JsonObject files && files.All(file => file.Value is JsonObject forms && forms.All(form => IsLines(form.Value)));
}

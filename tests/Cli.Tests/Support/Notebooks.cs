namespace GofNotebooks.Tests;

internal static class Notebooks
{
    public const string Load = "#r \"nuget: GofNotebooks\"";

    public static string Shipped(string name) => Path.Combine(Checkout.Root, "notebooks", name);

    /// <summary>An .ipynb for the stock kernel, of code cells, except that those beginning with "# " are Markdown.</summary>
    public static string Of(params string[] cells) =>
        JsonSerializer.Serialize(
            new
            {
                cells = cells.Select(
                    object (source) =>
                        source.StartsWith("# ", StringComparison.Ordinal)
                            ? new
                            {
                                cell_type = "markdown",
                                metadata = new { },
                                source,
                            }
                            : new
                            {
                                cell_type = "code",
                                metadata = new { },
                                source,
                                execution_count = (int?)null,
                                outputs = Array.Empty<int>(),
                            }
                ),
                metadata = new
                {
                    kernelspec = new
                    {
                        name = Kernelspecs.StockName,
                        display_name = Kernelspecs.StockTitle,
                        language = "C#",
                    },
                },
                nbformat = 4,
                nbformat_minor = 4,
            }
        );

    /// <summary>One form of every output of an executed notebook.</summary>
    public static string[] Outputs(string path, string mimeType) =>
        [
            .. from cell in System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(path))!["cells"]!.AsArray()
            from output in cell["outputs"]?.AsArray() ?? []
            select Notebook.Join(output["data"]?[mimeType] ?? output["text"] ?? output["evalue"]),
        ];
}

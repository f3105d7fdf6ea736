using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>A notebook as a release saved it, with its outputs and that release's number in its <c>#r</c> line.</summary>
public class SavedNotebookTests
{
    [Fact]
    public void A_released_notebook_runs_again_and_only_its_outputs_are_replaced()
    {
        using var scratch = new Scratch();
        string saved = Release.Of("0.2.0")["notebook.ipynb"];
        string again = scratch["again.ipynb"];
        _ = Programs.GofHere("run", saved, "--output", again).Succeeded;

        Assert.Equal(WithoutOutputs(saved), WithoutOutputs(again));
        Assert.Collection(
            Notebooks.Outputs(again, "text/plain"),
            result => Assert.Contains($"seed 12345; GofNotebooks {Release.Upcoming}", result, StringComparison.Ordinal),
                        picture => Assert.Equal("", picture),
            printed => Assert.Equal(Notebooks.Outputs(saved, "text/plain")[^1], printed)
        );
    }

    private static string WithoutOutputs(string path)
    {
        JsonNode notebook = JsonNode.Parse(File.ReadAllText(path))!;
        foreach (JsonNode? cell in notebook["cells"]!.AsArray())
            cell!.AsObject().Remove("outputs");
        return notebook.ToJsonString();
    }
}

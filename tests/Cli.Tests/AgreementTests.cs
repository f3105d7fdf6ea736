using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace GofNotebooks.Tests;

/// <summary><c>gof run</c> on notebooks that use more of Jupyter than ours do, and exports for a paper.</summary>
public sealed class AgreementTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("equals.dib", "100 replicates")]
    [InlineData("import.dib", "ok")]
    [InlineData("poly.dib", "graph TD; A-->B")]
    [InlineData("scalar.dib", "[ 1.5, 2.5 ]")]
    [InlineData("markdownmagic.ipynb", "# hi")]
    [InlineData("time.ipynb", "Wall time")]
    public void A_notebook_runs_as_in_Jupyter(string name, string shown) =>
        Assert.Contains(shown, Programs.GofHere("run", PathOf(name)).Succeeded, StringComparison.Ordinal);

    [Fact]
    public void Mathematics_pictures_links_and_outputs_come_out_as_in_Jupyter()
    {
        string said = Programs
            .Gof(
                _scratch.Folder,
                "run",
                PathOf("markdown-and-outputs.ipynb"),
                "--html",
                "report.html",
                "--output",
                "run.ipynb",
                "--hide-code"
            )
            .Succeeded;
        string report = File.ReadAllText(_scratch["report.html"]);
        string main = report[
            report.IndexOf("<main>", StringComparison.Ordinal)..report.IndexOf("</main>", StringComparison.Ordinal)
        ];

        Assert.Equal(15, Regex.Count(main, "<span class=\"math\""));
        Assert.Equal(5, Regex.Count(main, "data-display"));
        Assert.All(
            [
                "<span class=\"math\">n</span>th",
                "<span class=\"math\">|x|</span></td>",
                "Lost heading</h2>",
                "Heading after M12</h2>",
                "id=\"My-Section\"",
                "<pre>second</pre>",
            ],
            part => Assert.Contains(part, main, StringComparison.Ordinal)
        );
        Assert.Equal(
            ["missing.png"],
            Regex.Matches(main, "<img[^>]* src=\"(?!data:)([^\"]*)").Select(match => match.Groups[1].Value)
        );
        Assert.Contains("'missing.png', which is missing", said, StringComparison.Ordinal);
        Assert.DoesNotMatch("SKIPME|<pre>first", main);

        JsonNode? json = JsonNode.Parse(File.ReadAllText(_scratch["run.ipynb"]))!["cells"]![13]!["outputs"]![0]!["data"]![
            "application/json"
        ];
        Assert.Equal(1, (int)json!["A"]!);
    }

    [Needs(Tools.Latex)]
    public void LaTeX_with_charts_and_names_beyond_ASCII_compiles()
    {
        string data = _scratch.Write(
            "data.csv",
            "μ ≥ 5 Ω_{é}ż 中 °€ą\n" + string.Join('\n', Laws.Exponential(1).Sample(80, 1).Select(Text.Exact))
        );
        _ = Programs
            .GofHere(
                "test",
                "--data",
                data,
                "--null",
                "normal",
                "--explain",
                "--charts",
                _scratch["my figures"],
                "--output",
                _scratch["fit.tex"]
            )
            .Succeeded;
        _scratch.Write(
            "paper.tex",
            @"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}\input{fit}\end{document}"
        );
        string log = Programs
            .Run(_scratch.Folder, null, Programs.Latex!, "-interaction=nonstopmode", "-halt-on-error", "paper")
            .Succeeded;
        Assert.Contains("fit-1-histogram.pdf", log.ReplaceLineEndings(""), StringComparison.Ordinal);
    }

    [Fact]
    public void Markdown_refers_to_charts_that_are_written_as_valid_SVG()
    {
        string data = _scratch.Write("data.csv", "<b>&x\n1.5\n2.25\n4.1\n9.3\n");
        _ = Programs
            .GofHere("test", "--data", data, "--null", "normal", "--charts", _scratch["figures"], "--output", _scratch["fit.md"])
            .Succeeded;
        string[] paths =
        [
            .. Regex.Matches(File.ReadAllText(_scratch["fit.md"]), @"!\[.*\]\((.*)\)").Select(match => match.Groups[1].Value),
        ];
        Assert.Equal(3, paths.Length);
        Assert.Contains("<b>&x", System.Xml.Linq.XDocument.Load(_scratch[paths[0]]).Root!.Value, StringComparison.Ordinal);
    }

    private static string PathOf(string name) => Path.Combine(Checkout.Root, "tests", "Reference", "notebooks", name);
}

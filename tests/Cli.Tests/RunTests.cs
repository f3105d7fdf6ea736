namespace GofNotebooks.Tests;

public sealed class RunTests : IDisposable
{
    private static readonly Dictionary<string, string> Reports = [];

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Shipped =>
        [
            .. Directory
                .GetFiles(Notebooks.Shipped(""), "*.ipynb", SearchOption.AllDirectories)
                .Where(path => !path.Contains(".ipynb_checkpoints", StringComparison.Ordinal))
                .Select(path => Path.GetRelativePath(Notebooks.Shipped(""), path)),
        ];

    public void Dispose() => _scratch.Dispose();

    private Finished Gof(params string[] arguments) => Programs.Gof(_scratch.Folder, ["run", .. arguments]);

    // Each shipped notebook is run once, whichever tests read its report.
    private string ReportOf(string name)
    {
        if (!Reports.TryGetValue(name, out string? report))
        {
            string[] settings = name == "paper.ipynb" ? ["--set", "runs=40"] : [];
            _ = Programs.GofHere(["run", Notebooks.Shipped(name), "--html", _scratch["shipped.html"], .. settings]).Succeeded;
            report = File.ReadAllText(_scratch["shipped.html"]);
            Reports[name] = report;
        }
        return report;
    }

    [Theory]
    [MemberData(nameof(Shipped))]
    public void Every_shipped_notebook_runs_and_is_stored_without_outputs(string name)
    {
        Assert.Empty(Notebooks.Outputs(Notebooks.Shipped(name), "text/plain"));
        Assert.Contains("class=\"gof-verdict", ReportOf(name), StringComparison.Ordinal);
    }

    [Fact]
    public void Parameters_and_relative_paths_work_and_two_runs_give_the_same_bytes()
    {
        _scratch.Write("sub/data.csv", "x\n1\n2\n4\n8\n");
        _scratch.Write(
            "sub/n.ipynb",
            Notebooks.Of(
                "# My title\n\n## Part",
                Notebooks.Load,
                "var law = \"normal\"; var scale = 1.5; var twice = 2 * scale; bool loud = false;",
                "Console.WriteLine($\"{twice / 4} {loud}\");",
                "#!gof --data data.csv --null @law"
            )
        );
        string[] settings = ["--set", "scale=3", "--set", "law=gamma(2, ?)", "--set", "loud=true"];
        foreach (string name in new[] { "a", "b" })
            _ = Gof(["sub/n.ipynb", "--html", $"{name}.html", "--output", $"{name}.ipynb", .. settings]).Succeeded;
        Assert.Equal(File.ReadAllBytes(_scratch["a.html"]), File.ReadAllBytes(_scratch["b.html"]));
        Assert.Equal(File.ReadAllBytes(_scratch["a.ipynb"]), File.ReadAllBytes(_scratch["b.ipynb"]));
        string[] outputs = Notebooks.Outputs(_scratch["a.ipynb"], "text/plain");
        Assert.Equal("1.5 True", outputs[0].Trim());
        Assert.Contains("gamma(shape=2", outputs[1], StringComparison.Ordinal);

        _ = Programs.GofHere("run", _scratch["sub/n.ipynb"], "--html", _scratch["c.html"], "--hide-code").Succeeded;
        Assert.All(["<title>My title</title>", "href=\"#part\"", "<footer>Made with GofNotebooks"], part =>
            Assert.Contains(part, File.ReadAllText(_scratch["c.html"]), StringComparison.Ordinal)
        );
        Assert.Contains("var twice", File.ReadAllText(_scratch["a.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain("var twice", File.ReadAllText(_scratch["c.html"]), StringComparison.Ordinal);
        Assert.Contains("Did you mean 'scale'", Gof("sub/n.ipynb", "--set", "scael=2").Error, StringComparison.Ordinal);
        Assert.Contains("is a number", Gof("sub/n.ipynb", "--set", "scale=2; evil()").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failing_cell_is_named_and_nothing_is_damaged()
    {
        string source = Notebooks.Of("# Title", "var fine = 1;", "#!gof --data nothing --null normal", "fine");
        _scratch.Write("n.ipynb", source);
        _scratch.Write("old.html", "old");
        Finished finished = Gof("n.ipynb", "--html", "old.html", "--output", "n.ipynb");
        Assert.Equal(1, finished.Code);
        Assert.Contains(
            "cell 3 of n.ipynb (#!gof --data nothing --null normal) failed:\n--data: there is no variable",
            finished.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(2, Gof("n.ipynb", "--html", "n.ipynb").Code);
        Assert.Equal(2, Gof("old.html").Code);
        Assert.Equal(
            (source, "old", 2),
            (
                File.ReadAllText(_scratch["n.ipynb"]),
                File.ReadAllText(_scratch["old.html"]),
                Directory.GetFiles(_scratch.Folder).Length
            )
        );
    }

    [Fact]
    public void A_dib_runs_and_may_load_other_packages()
    {
        _scratch.Write(
            "n.dib",
            $$"""
            #!markdown
            # Frames
            #!csharp
            {{Notebooks.Load}}
            #r "nuget: Microsoft.Data.Analysis, 0.24.0"
            #!csharp
            var frame = Microsoft.Data.Analysis.DataFrame.LoadCsvFromString("name,mass\na,1\nb,2\nc,6");
            #!gof --data frame --null normal
            """
        );
        Assert.Contains(
            "Distribution: normal(mean=3,",
            Programs.GofHere("run", _scratch["n.dib"]).Succeeded,
            StringComparison.Ordinal
        );
    }

    [Needs(Tools.Chromium)]
    public async Task The_report_draws_its_charts_and_mathematics_with_no_network_in_either_theme_and_at_any_width()
    {
        _scratch.Write("report.html", ReportOf("quickstart.ipynb"));
        await using Browser browser = await Browser.Open(new Uri(_scratch["report.html"]).AbsoluteUri);
        await browser.WaitForCharts(24);
        Assert.Equal(2, await browser.Page.Locator(".math math").CountAsync());

        await browser.Page.EmulateMediaAsync(new() { ColorScheme = Microsoft.Playwright.ColorScheme.Dark });
        await browser.Page.SetViewportSizeAsync(380, 800);
        await browser.Page.WaitForFunctionAsync(
            "getComputedStyle(document.querySelector('.xtick text')).fill == 'rgb(223, 227, 232)'"
        );
        await browser.Page.WaitForFunctionAsync("document.documentElement.scrollWidth <= 380");
        Assert.Empty(browser.Problems);
    }

    [Needs(Tools.Chromium)]
    public async Task Names_from_a_file_stay_text_in_a_real_browser()
    {
        const string Script = "</script><script>alert(1)</script>",
            Image = "<img src=x onerror=alert(2)>",
            Link = "<a href='x'>$y$</a>";
        _scratch.Write("d.csv", $"g,k,{Link}\n{Script},{Image},1\n{Script},=1+1,2\n{Image},=1+1,3\n{Image},{Link},5\n");
        _scratch.Write(
            "n.ipynb",
            Notebooks.Of(
                "#!twosample --data d.csv --by g --column 3",
                "#!twosample --data d.csv --by g --column k --min-expected 0",
                "#!gof --data d.csv --null normal",
                $"Power.Of(Experiment.TwoSample(Laws.T(1), Laws.T(2), 9), new() {{ Runs = 9, Statistics = [Statistic.TwoSample(\"{Image}\", (x, y) => x[0])] }})"
            )
        );
        _ = Programs.GofHere("run", _scratch["n.ipynb"], "--html", _scratch["report.html"]).Succeeded;
        await using Browser browser = await Browser.Open(new Uri(_scratch["report.html"]).AbsoluteUri);
        await browser.WaitForCharts(8);
        Assert.Equal(0, await browser.Page.Locator(".gof img, .gof script, .gof svg a").CountAsync());
        IReadOnlyList<string> labels = await browser.Page.Locator(".legendtext, .xtick text, .xtitle").AllTextContentsAsync();
        Assert.All([Script, Image, Link, "=1+1"], text => Assert.Contains(text, labels));
        Assert.Empty(browser.Problems);
    }
}

using System.Text.Json;
using System.Text.RegularExpressions;
using Markdig;

namespace GofNotebooks.Tests;

public partial class FormatTests
{
    private const string Hostile = "</script><img src=x onerror=alert(1)> $a_b$ | \\input{x} & *c* [d](e) '";

    private static readonly string[] Lines =
    [
        "test --data precipitation --null normal --explain",
        "test --data precipitation --null uniform(0,50)",
        "test --data precipitation --null auto --replicates 50",
        "test --data horse-kicks --counts count --null poisson",
        "test --data precipitation --weights inches --column inches --null normal(40,12)",
        "twosample --data michelson --column speed --by experiment --groups 1,2 --explain",
        "twosample --data michelson --column speed --by experiment --groups 1,2 --bins 6",
        "power --null normal --alt t(5) --n 30 --runs 50",
        "power --x t(9) --y normal(1,1) --target 0.8 --runs 50",
        "study",
        "study gof/normal-cauchy-est --runs 10 --replicates 50",
        "study twosample --at table --paper --runs 20",
        .. "rank best combined agreement kinds smallest-p"
            .Split(' ')
            .Select(analysis => $"study gof --at table --analysis {analysis} --runs 20 --replicates 50"),
        "study gof/uniform-sine --analysis classes --runs 20",
    ];

    public static TheoryData<string> Commands => [.. Lines];

    private static TwoSampleResult WithHostileNames() =>
        TwoSample
            .Test(
                [1, 2, 3],
                [2, 5],
                new() { Statistics = [Statistic.TwoSample(Hostile, (x, _) => x[0]), Statistic.TwoSample("=1+1", (x, _) => x[1])] }
            )
            .Annotated([Hostile, "=1+1"], [Hostile]);

    private static JsonElement[] Figures(IResult result) =>
        [
            .. Figure()
                .Matches(Html.Write(Documents.Of(result)))
                .Select(match => JsonDocument.Parse(match.Groups[1].Value).RootElement),
        ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_result_exports_in_every_format(string line)
    {
        IResult result = Run.Line(line);
        Assert.Contains(
            "<table>",
            Markdig.Markdown.ToHtml(result.ToMarkdown(), new MarkdownPipelineBuilder().UsePipeTables().Build()),
            StringComparison.Ordinal
        );
        Assert.Contains("\\toprule", result.ToLatex(), StringComparison.Ordinal);
        Assert.True(
            result.ToLatex().All(c => char.IsAscii(c) || c is '–' or 'é'),
            "LaTeX has a character that pdflatex may not know."
        );
        Assert.Equal("0.3.0", JsonDocument.Parse(result.ToJson()).RootElement.GetProperty("version").GetString());
        Assert.True(
            TableFile
                .Read(new MemoryStream(Encoding.UTF8.GetBytes(result.ToCsv())), "csv", new() { Header = true, Delimiter = ',' })
                .Rows > 0
        );
        Assert.DoesNotContain("NaN", result.ToText(), StringComparison.Ordinal);
        Assert.All(
            Figures(result),
            figure =>
                Assert.All(
                    figure.GetProperty("data").EnumerateArray(),
                    trace => Assert.Equal(trace.GetProperty("x").GetArrayLength(), trace.GetProperty("y").GetArrayLength())
                )
        );
    }

    [Fact]
    public void A_result_shows_its_parts_in_order()
    {
        IResult result = Run.Line("test --data old-faithful --column waiting --null normal");
        Assert.Equal(
            ["Verdict", "Bullets", "Notes", "Facts", "Figures", "Folded", "Account", "Footer"],
            Documents.Of(result).Blocks.Select(block => block.GetType().Name)
        );
        Assert.StartsWith(
            "Evidence against the normal family for waiting at the 5% level (omnibus p ≤ 0.0002).",
            result.ToText(),
            StringComparison.Ordinal
        );
        Assert.EndsWith("5,000 replicates; seed 12345; GofNotebooks 0.3.0\n", result.ToText(), StringComparison.Ordinal);
        Assert.Equal(3, Figures(result).Length);
    }

    [Fact]
    public void The_QQ_band_holds_all_points_as_often_as_it_says()
    {
        int inside = Enumerable
            .Range(0, 500)
            .AsParallel()
            .Count(seed =>
            {
                Series[] series = FitCharts
                    .Of(
                        GoodnessOfFit.Test(
                            Laws.Normal(3, 2).Sample(30, seed),
                            Laws.Normal(),
                            new()
                            {
                                Replicates = 999,
                                Seed = seed,
                                Threads = 1,
                            }
                        )
                    )
                    .Last()
                    .Series;
                return series[2]
                    .Y.Index()
                    .All(point => point.Item >= series[0].Y[point.Index] && point.Item <= series[0].Y[^(point.Index + 1)]);
            });
        Share(0.95, inside / 500.0, 500);
    }

    [Theory]
    [InlineData("test --data rutherford-geiger --column particles --counts count --null poisson", 3)]
    [InlineData("test --data precipitation --null normal --methods KS", 30)]
    public void The_QQ_band_stays_narrow_at_its_ends(string line, double widest)
    {
        Series[] series = FitCharts.Of((GoodnessOfFitResult)Run.Line(line)).Last().Series;
        int nearEnd = series[0].Y.Length / 40;
        Assert.InRange(series[0].Y[^(nearEnd + 1)] - series[0].Y[nearEnd], 0, widest);
    }

    [Fact]
    public void A_findings_range_is_shaded()
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(
            [.. Laws.Normal(0, 1).Sample(500, 1), .. Laws.Normal(1, 0.02).Sample(80, 2)],
            Laws.Normal(0, 1)
        );
        Assert.All(FitCharts.Of(result).Take(2), chart => Assert.True(chart.Shaded is [( > 0.7 and < 1, > 1 and < 1.3)]));
    }

    [Fact]
    public void A_large_sample_gives_a_small_output()
    {
        double[] x = Laws.Cauchy(0, 1).Sample(300_000, 1);
        Assert.All<IResult>(
            [
                GoodnessOfFit.Test(x, Laws.Normal(), new() { Replicates = 5 }),
                TwoSample.Test(x, x, new() { Replicates = 5 }),
                GoodnessOfFit.Test(Laws.Poisson(1e6).Sample(500, 1), Laws.Poisson(), new() { Replicates = 5 }),
            ],
            result => Assert.InRange(Html.Write(Documents.Of(result)).Length, 5000, 100_000)
        );
    }

    [Fact]
    public void A_power_chart_stresses_the_verdict_and_the_best_method()
    {
        var curve = (PowerCurve)Run.Line("power --null normal(0,1) --alt normal(a,1) --vary a=0:0.5:3 --n 50");
        Chart chart = PowerCharts.Of(curve);
        string best = curve.Methods.Except(["Omnibus", "Combined"]).MaxBy(curve.MeanPower)!;
        Assert.Empty(curve.Methods.Except(chart.Series.Select(series => series.Name)));
        Assert.Equal(
            ["Omnibus", best, "Other methods"],
            chart
                .Series.Where(series => series.InLegend)
                .OrderByDescending(series => series.Pen.Width)
                .Select(series => series.Name)
        );
        Assert.Equal(3, chart.Series.Select(series => series.Pen).Distinct().Count());
        Assert.Equal([0.05, 0.8], chart.Rules.Select(rule => rule.At));
    }

    [Fact]
    public void Users_text_stays_text()
    {
        TestResult result = WithHostileNames();
        Assert.DoesNotMatch(
            "</?(script|img(?! alt=\"[^\"<>]*\" src=\"data:image/svg))",
            Html.Write(Documents.Of(result.Explain()))
        );
        Assert.StartsWith(
            "&lt;/script&gt;&lt;img",
            Figures(result)[0].GetProperty("data")[0].GetProperty("name").GetString(),
            StringComparison.Ordinal
        );

        string rendered = Markdig.Markdown.ToHtml(
            result.ToMarkdown(),
            new MarkdownPipelineBuilder().UseAdvancedExtensions().Build()
        );
        Assert.Contains(
            $"<td><strong>{Hostile} *</strong></td>",
            System.Net.WebUtility.HtmlDecode(rendered),
            StringComparison.Ordinal
        );
        Assert.DoesNotMatch("<(script|img|a )", rendered);

        Assert.Contains("\\$a\\_b\\$ \\textbar{} \\textbackslash{}input\\{x\\} \\&", result.ToLatex(), StringComparison.Ordinal);
        Assert.Contains("\n'=1+1,", result.ToCsv(), StringComparison.Ordinal);
        Assert.Contains("\nZA,-", result.ToCsv(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_too_large_for_a_LaTeX_page_is_cut_up_and_loses_nothing()
    {
        var grid = new Grid(
            ["Name", .. Enumerable.Range(0, 20).Select(c => $"c{c}")],
            [
                .. Enumerable
                    .Range(0, 50)
                    .Select(r => (Cell[])[new($"row{r}"), .. Enumerable.Range(0, 20).Select(c => new Cell($"{r}x{c}", c))]),
            ]
        );
        List<string> found = [];
        foreach (string tabular in Latex.Write(new Document(grid), name: null).Split("\\toprule")[1..])
        {
            string[][] rows = [.. tabular.Split('\n').Where(line => line.Contains('&')).Select(line => line[..^3].Split(" & "))];
            Assert.InRange(rows.Length, 2, 41);
            // A line has 345 points, a small digit takes 4.25, and the gap between columns 8.
            Assert.All(rows, row => Assert.InRange(row.Sum(cell => 4.25 * cell.Length + 8), 0, 345));
            found.AddRange(rows[1..].SelectMany(row => row.Zip(rows[0]).Skip(1).Select(c => $"{row[0]} {c.Second} {c.First}")));
        }
        Assert.Equal(
            (from r in Enumerable.Range(0, 50) from c in Enumerable.Range(0, 20) select $"row{r} c{c} {r}x{c}").Order(),
            found.Order()
        );
    }

    [Fact]
    public void A_file_is_written_whole_or_not_at_all()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("out.txt", "old");

        // Had the file been written in place, there would be a moment with half of it, and this reader would see the change.
        using FileStream opened = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new StreamReader(opened);
        AtomicFile.Write(path, "new");
        Assert.Equal("old", reader.ReadToEnd());
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_write_that_fails_at_its_last_step_leaves_no_draft()
    {
        using var scratch = new Scratch();
        string kept = scratch.Write("folder/kept.txt", "old");
        string message = Assert.Throws<InputException>(() => AtomicFile.Write(scratch["folder"], "text")).Message;
        Assert.Contains("Cannot write", message, StringComparison.Ordinal);
        Assert.Equal([kept], Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories));
    }

    [GeneratedRegex("data-figure='([^']*)'")]
    private static partial Regex Figure();
}

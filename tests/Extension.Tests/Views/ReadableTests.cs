using System.Text.Json;

namespace GofNotebooks.Tests;

public class ReadableTests
{
    private const string Kicks = "test --data horse-kicks --column deaths --counts count --null poisson --replicates 99";

    [Theory]
    [InlineData("KS", "Kolmogorov–Smirnov test")]
    [InlineData("kolmogorov-smirnov", "Kolmogorov–Smirnov test")]
    [InlineData("Cramer-von-Mises", "Cramér–von Mises test")]
    [InlineData("chisquare", "EP-s-P chi-square test")]
    public void One_method_is_shown_by_its_name_with_one_p_value(string typed, string name)
    {
        string text = Run.Line($"test --data precipitation --null normal --replicates 99 --methods {typed}").ToText();
        Assert.Contains($"({name}, p ", text, StringComparison.Ordinal);
        Assert.DoesNotMatch("(?i)omnibus|combined", text);
    }

    [Fact]
    public void Counts_have_the_textbook_table()
    {
        // From R: 200 * c(dpois(0:3, 0.61), ppois(3, 0.61, lower.tail = FALSE)).
        double[] expected = [108.670, 66.289, 20.218, 4.111, 0.712];
        double[] observed = [109, 65, 22, 3, 1];
        JsonElement[] classes =
        [
            .. JsonSerializer.Deserialize<JsonElement>(Run.Line(Kicks).ToJson()).GetProperty("classes").EnumerateArray(),
        ];
        Assert.Equal(observed, classes.Select(one => one.GetProperty("observed").GetDouble()));
        Assert.All(
            classes,
            (one, i) =>
            {
                Assert.Equal(expected[i], one.GetProperty("expected").GetDouble(), 1e-3);
                Assert.Equal((observed[i] - expected[i]) / Math.Sqrt(expected[i]), one.GetProperty("residual").GetDouble(), 1e-3);
            }
        );
    }

    [Fact]
    public void Samples_of_labels_have_the_expected_counts_of_independence()
    {
        TestResult result = TwoSample.Test(Sample.Categories(["a", "b"], [30, 10]), Sample.Categories(["b", "a"], [40, 20]));
        JsonElement classes = JsonSerializer.Deserialize<JsonElement>(result.ToJson()).GetProperty("classes");
        Assert.Equal(
            [(30.0, 20.0), (20, 30), (10, 20), (40, 30)],
            classes
                .EnumerateArray()
                .Select(one => (one.GetProperty("observed").GetDouble(), one.GetProperty("expected").GetDouble()))
        );
    }

    [Theory]
    [InlineData("power --null normal(0,1) --n 20 --runs 50", "type I error", "power|best")]
    [InlineData("power --x normal(0,1) --y normal(1,1) --target 0.8 --runs 50", "in each group", "type I")]
    public void Power_is_spoken_of_as_what_it_is(string line, string said, string unsaid)
    {
        string verdict = Run.Line(line).ToText().Split('\n')[0];
        Assert.Contains(said, verdict, StringComparison.Ordinal);
        Assert.DoesNotMatch(unsaid, verdict);
    }

    [Theory]
    [InlineData("fans --events failed --null weibull", "Probability paper, weibull")]
    [InlineData("ocmulgee --column flow --null gev", "Return levels")]
    [InlineData("ocmulgee --column flow --null pareto", "Tail, on logarithmic axes")]
    [InlineData("precipitation --null normal,weibull", "Q-Q plot, weibull")]
    [InlineData("precipitation --null normal --explain", "Panel 9")]
    [InlineData("horse-kicks --column deaths --counts count --null poisson --explain", "Panel 9")]
    [InlineData("precipitation --null normal --explain", "The largest gap is 0.109")]
    public void The_charts_follow_the_law_and_the_question(string options, string title) =>
        Assert.Contains(
            title,
            Documents
                .Of(Run.Line($"test --replicates 99 --data {options}"))
                .Blocks.OfType<Figures>()
                .SelectMany(figures => figures.Make())
                .Select(chart => chart.Title)
        );

    [Fact]
    public void A_paper_gets_a_paragraph_on_methods()
    {
        IResult result = Run.Line(Kicks + " --seed 7 --methods AD");
        Assert.All(
            [result.ToLatex(), result.ToMarkdown(), ((TestResult)result).Explain().ToText().ReplaceLineEndings(" ")],
            text => Assert.Matches("Darling test.*seed 7.*References: Rolke", text)
        );
    }

    [Fact]
    public void A_notebook_keeps_what_converters_take()
    {
        List<MagicOutput> outputs = [];
        MagicCall.Run(
            Command.Shared[0],
            "#!gof --data precipitation --null normal --replicates 99",
            new NotebookContext(),
            outputs.Add
        );
        Assert.Equal(["text/latex", "text/markdown", "image/png"], outputs.SelectMany(output => output.ForPrint.Keys));
    }
}

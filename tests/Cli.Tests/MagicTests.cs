using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace GofNotebooks.Tests;

public sealed class MagicTests : IDisposable
{
    private readonly EmbeddedKernel _kernel = new();

    public void Dispose() => _kernel.Dispose();

    private string Run(string code, string form = "text/plain")
    {
        List<CellOutput> outputs = [];
        Assert.Null(_kernel.Run(code, "csharp", outputs));
        return string.Concat(outputs.Select(output => output.Forms[form]));
    }

    [Fact]
    public void A_stored_result_renders_from_CSharp_exactly_as_the_magic_did()
    {
        Run("var heights = Laws.Normal(170, 9).Sample(50, 1).ToList();");
        string magic = Run("#!gof --data heights --null normal(170, ?) --as result", "text/html");
        Assert.Contains("against normal(mean=170, sd=?) for heights", magic, StringComparison.Ordinal);
        Assert.Equal(magic, Run("result", "text/html"));
        Assert.Equal("True", Run("Console.Write(result.PValue == GoodnessOfFit.Test(heights, Laws.Normal(170)).PValue);"));
    }

    [Fact]
    public void Code_and_magics_share_a_cell_and_formats_come_as_text()
    {
        string json = Run("double[] a = { 1, 2, 3 }, b = { 4, 5, 6 };\n#!twosample --x @a --y @b --json");
        Assert.Equal(0.1, JsonDocument.Parse(json).RootElement.GetProperty("methods")[0].GetProperty("pValue").GetDouble());
        Assert.Contains("| Method |", Run("#!twosample --x a --y b --format markdown"), StringComparison.Ordinal);
        Assert.Contains("#!twosample", Run("#!gof-help"), StringComparison.Ordinal);
        Assert.Contains("--vary", Run("#!power --help"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistake_fails_the_cell_with_one_message_and_the_kernel_lives_on()
    {
        Run("var fragile = Statistic.GoodnessOfFit(\"Fragile\", (x, law) => x[999]);");
        (string Line, string Message)[] mistakes =
        [
            ("#!gof --data precipitation --nul normal", "Unknown option '--nul'. Did you mean '--null'?"),
            (
                "#!gof --data precipitation --null \"normal(0, -1)\"",
                "--null: normal: sd must be a finite number above 0, not -1."
            ),
            (
                "#!gof --data precipitation --null normal --methods fragile",
                "Your statistic 'Fragile' threw IndexOutOfRangeException: Index was outside the bounds of the array."
            ),
            ("#!gof --data precipitation --null normal --as class", "--as must be a C# variable name, not 'class'."),
            ("#!study all gof", "'gof' belongs to no option. Put a value that has spaces in double quotes, or see --help."),
        ];
        Assert.All(mistakes, mistake => Assert.Equal(mistake.Message, _kernel.Run(mistake.Line, "csharp", [])));
        Assert.Equal("2", Run("Console.Write(1 + 1);"));
    }

    [Theory]
    [InlineData("#!go", "#!gof-help")]
    [InlineData("#!gof --data x --nu", "--null")]
    [InlineData("#!gof --null ", "weibull")]
    [InlineData("#!gof --data ", "heights")]
    [InlineData("#!study ", "gof/uniform-linear")]
    public async Task Magics_complete(string typed, string expected)
    {
        Run("var heights = new double[3];");
        KernelCommandResult result = await _kernel.Kernel.SendAsync(
            new RequestCompletions(typed, new LinePosition(0, typed.Length))
        );
        Assert.Contains(
            expected,
            result.Events.OfType<CompletionsProduced>().Single().Completions.Select(item => item.DisplayText)
        );
    }

    [Fact]
    public async Task Long_work_shows_the_time_left_and_ends_at_its_limit()
    {
        KernelCommandResult result = await _kernel.Kernel.SendAsync(new SubmitCode("#!study all --runs 50000 --time-limit 4s"));
        string[] shown =
        [
            .. result
                .Events.OfType<DisplayEvent>()
                .Select(e => e.FormattedValues.Single(value => value.MimeType == "text/html").Value),
        ];
        Assert.Matches("^<progress .*left$", shown[0]);
        Assert.Equal("", shown[^2]);
        Assert.Contains("Partial result", shown[^1], StringComparison.Ordinal);
    }
}

using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace GofNotebooks.Tests;

public sealed class MagicTests : IDisposable
{
    private readonly Session _session = new();

    public void Dispose() => _session.Dispose();

    private string Run(string code, string form = "text/plain")
    {
        List<CellOutput> outputs = [];
        Assert.Null(_session.Run(code, "csharp", outputs.Add));
        return string.Concat(outputs.Where(output => !output.IsProgress).Select(output => output.Forms[form]));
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
        Assert.All(mistakes, mistake => Assert.Equal(mistake.Message, _session.Run(mistake.Line, "csharp", _ => { })?.Message));
        Assert.Equal("2", Run("Console.Write(1 + 1);"));
    }

    [Fact]
    public void Magics_complete_by_our_own_means_and_by_the_stock_kernels()
    {
        Run("var heights = new double[3];");
        (string Typed, string Expected)[] cases =
        [
            ("#!go", "#!gof-help"),
            ("#!gof --data x --nu", "--null"),
            ("#!gof --null ", "weibull"),
            ("#!gof --data ", "heights"),
            ("#!study ", "gof/uniform-linear"),
        ];
        foreach ((string typed, string expected) in cases)
        {
            Assert.Contains(expected, new Assistance(_session, typed, typed.Length).Complete().Matches);
            IReadOnlyList<KernelEvent> events = _session.Script.Send(
                new RequestCompletions(typed, new LinePosition(0, typed.Length))
            );
            Assert.Contains(expected, events.OfType<CompletionsProduced>().Single().Completions.Select(item => item.DisplayText));
        }
        Assert.Contains("--vary", new Assistance(_session, "#!power --n 5", 9).Explain(), StringComparison.Ordinal);
        Assert.Contains("Weibull(", new Assistance(_session, "Laws.Weibull(", 13).Explain(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Long_work_shows_its_progress_and_ends_at_its_limit()
    {
        KernelCommandResult result = await _session.Script.Kernel.SendAsync(
            new SubmitCode("#!study all --runs 50000 --time-limit 4s")
        );
        string[] shown =
        [
            .. result
                .Events.OfType<DisplayEvent>()
                .Where(e => e.FormattedValues.All(value => value.MimeType != "image/png"))
                .Select(e => e.FormattedValues.Single(value => value.MimeType == "text/html").Value),
        ];
        Assert.Matches("^<progress .*% done$", shown[0]);
        Assert.Equal("", shown[^2]);
        Assert.Contains("Partial result", shown[^1], StringComparison.Ordinal);
    }
}

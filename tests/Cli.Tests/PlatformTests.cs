using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>A seed gives the same p-values at every vector width, and on other platforms as far as emulators show.</summary>
public sealed class PlatformTests : IDisposable
{
    // The tests come first. Between them the calls reach every kind of kernel.
    private static readonly string[] Calls =
    [
        "test --data precipitation --null gamma --resolution 0 --replicates 999",
        "test --data michelson --column speed --null normal --replicates 999",
        "test --data fans --events failed --null weibull --replicates 499",
        "test --data horse-kicks --column deaths --counts count --null poisson",
        "test --data large.csv --null lognormal --replicates 199",
        "test --data old-faithful --column eruptions --null \"mixture(normal, normal)\" --resolution 0 --replicates 199",
        "twosample --data michelson --column speed --by experiment --replicates 499",
        "twosample --x large.csv --y precipitation --replicates 199",
        "power --x \"normal(0, 1)\" --y \"t(3)\" --n 101 --runs 200",
        "power --x \"normal(0, 1)\" --y \"normal(0.5, 1)\" --n 80 --y-drawn-from \"t(3)\" --runs 200",
        "study gof --at table --runs 50 --replicates 99",
    ];

    private readonly Scratch _scratch = new();

    public PlatformTests() =>
        File.WriteAllLines(
            _scratch["large.csv"],
            ["x", .. Laws.LogNormal(3, 0.5).Sample(21_001, 1).Select(x => FormattableString.Invariant($"{x:R}"))]
        );

    /// <summary>The folder with the self-contained builds, each under its runtime identifier.</summary>
    public static string? Builds => Environment.GetEnvironmentVariable("GOF_BUILDS");

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    public void Narrower_vectors_give_the_same_results(string without) =>
        AssertSame(InOneProcess(new() { [without] = "0" }, "dotnet", Programs.Tool));

    [Needs(Tools.Emulators)]
    public void Arm64_gives_the_same_results() =>
        AssertSame(
            InOneProcess(
                new()
                {
                    ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",
                    ["DOTNET_EnableWriteXorExecute"] = "0",
                    ["DOTNET_GCHeapHardLimit"] = "40000000",
                },
                "qemu-aarch64",
                "-L",
                "/usr/aarch64-linux-gnu",
                Path.Combine(Builds!, "linux-arm64", "gof")
            )
        );

    [Needs(Tools.Emulators)]
    public void Windows_gives_the_same_tests()
    {
        // Under Wine 8 the runtime fails when a full collection frees the code that it emits for calls by reflection.
        string settings = Path.Combine(Builds!, "win-x64", "gof.runtimeconfig.json");
        JsonNode runtime = JsonNode.Parse(File.ReadAllText(settings))!;
        runtime["runtimeOptions"]!["configProperties"]!["Switch.System.Reflection.ForceInterpretedInvoke"] = true;
        File.WriteAllText(settings, runtime.ToJsonString());

        Dictionary<string, string> wine = new()
        {
            ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",
            ["WINEPREFIX"] = Path.Combine(Builds!, "wine"),
            ["WINEDEBUG"] = "-all",
            ["WINEDLLOVERRIDES"] = "mscoree=b;mshtml=",
        };
        string Run(string call) =>
            Programs
                .Run(
                    _scratch.Folder,
                    wine,
                    "wine",
                    [Path.Combine(Builds!, "win-x64", "gof.exe"), .. MagicLine.Split(call), "--json"]
                )
                .Succeeded;

        AssertSame([.. Calls[..5].Select(Run)]);
    }

    public void Dispose() => _scratch.Dispose();

    // Every p-value and power, with the path to it.
    private static IEnumerable<(string Path, double Value)> Figures(JsonNode? node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Figures(member.Value)),
            JsonArray items => items.SelectMany(Figures),
            JsonValue value
                when value.GetValueKind() == JsonValueKind.Number
                    && (
                        value.GetPath().EndsWith(".pValue", StringComparison.Ordinal)
                        || value.GetPath().Contains(".power", StringComparison.Ordinal)
                    ) => [(value.GetPath(), (double)value)],
            _ => [],
        };

    private string[] InOneProcess(Dictionary<string, string> environment, string program, params string[] arguments)
    {
        string Magic(string call, int index) =>
            $"#!{(call.StartsWith("test", StringComparison.Ordinal) ? "gof" + call[4..] : call)} --output {index}.json";
        string notebook = _scratch.Write("all.dib", "#!csharp\n" + string.Join("\n", Calls.Select(Magic)));
        _ = Programs.Run(_scratch.Folder, environment, program, [.. arguments, "run", notebook]).Succeeded;
        return [.. Calls.Select((_, index) => File.ReadAllText(_scratch[$"{index}.json"]))];
    }

    private void AssertSame(string[] results)
    {
        foreach ((string call, string result) in Calls.Zip(results))
        {
            string here = Programs
                .GofHere([.. MagicLine.Split(call).Select(word => word == "large.csv" ? _scratch[word] : word), "--json"])
                .Succeeded;
            (string Path, double Value)[] expected = [.. Figures(JsonNode.Parse(here))];
            Dictionary<string, double> actual = Figures(JsonNode.Parse(result)).ToDictionary();

            // Chi-square's own p-values have the last digits of an estimate. One replicate more or less is far above this.
            Assert.NotEmpty(expected);
            Assert.All(expected, figure => Close(figure.Value, actual[figure.Path], 1e-6, $"{call}: {figure.Path}"));
        }
    }
}

using System.Diagnostics;
using GofNotebooks.Commands;

namespace GofNotebooks.Tests;

public sealed class ShellTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> ReferenceLines =>
        [.. Reference("statistics.json").EnumerateArray().Select(entry => entry.GetProperty("arguments").GetString()!)];

    public void Dispose() => _scratch.Dispose();

    private static Finished Gof(string line) => Programs.GofHere([.. MagicLine.Split(line)]);

    private static JsonElement Json(string line) => JsonDocument.Parse(Gof(line + " --json").Succeeded).RootElement;

    [Theory]
    [MemberData(nameof(ReferenceLines))]
    public void Statistics_match_the_reference(string line)
    {
        JsonElement expected = Reference("statistics.json")
            .EnumerateArray()
            .Single(entry => entry.GetProperty("arguments").GetString() == line)
            .GetProperty("methods");
        JsonElement[] methods =
        [
            .. Json(line.Replace(".csv", "", StringComparison.Ordinal)).GetProperty("methods").EnumerateArray(),
        ];
        Assert.Equal(expected.EnumerateObject().Count(), methods.Length);
        foreach (JsonElement method in methods)
        {
            foreach (JsonProperty figure in expected.GetProperty(method.GetProperty("name").GetString()!).EnumerateObject())
                Close(
                    figure.Value.GetDouble(),
                    method.GetProperty(figure.Name).GetDouble(),
                    1e-8,
                    $"{method.GetProperty("name")} {figure.Name}"
                );
        }
    }

    [Fact]
    public void The_omnibus_components_match_the_reference()
    {
        foreach (JsonElement entry in Reference("omnibus.json").EnumerateArray())
        {
            JsonElement result = Json(entry.GetProperty("arguments").GetString()!);
            Assert.Equal("omnibus", result.GetProperty("verdict").GetString());
            Dictionary<string, double> expected = entry.GetProperty("components").Deserialize<Dictionary<string, double>>()!;
            Dictionary<string, double> ours = result
                .GetProperty("omnibus")
                .GetProperty("components")
                .Deserialize<Dictionary<string, double>>()!;
            Assert.Equal(expected.Keys.Order(), ours.Keys.Order());
            Assert.All(expected, component => Assert.Equal(component.Value, ours[component.Key], 1e-5));
        }
    }

    [Fact]
    public void JSON_keeps_its_contract()
    {
        JsonElement test = Json("test --data precipitation --null uniform(0,50) --methods recommended");
        JsonElement ad = test.GetProperty("methods")
            .EnumerateArray()
            .Single(method => method.GetProperty("name").GetString() == "AD");
        Assert.Equal(("Infinity", JsonValueKind.Null), (ad.GetProperty("statistic").GetString(), ad.GetProperty("df").ValueKind));
        Assert.Equal(4, test.GetProperty("combined").GetProperty("methods").GetArrayLength());
        Assert.InRange(test.GetProperty("combined").GetProperty("pValue").GetDouble(), 1e-4, 1e-3);
        Assert.Equal(50, test.GetProperty("parameters").GetProperty("upper").GetDouble());
        Assert.Contains("67", test.GetProperty("notes")[0].GetString(), StringComparison.Ordinal);

        JsonElement point = Json("power --null normal(0,1) --alt normal(a,1) --vary a=0:0.4:3 --runs 100").GetProperty("points")[
            1
        ];
        Assert.Equal(0.2, point.GetProperty("value").GetDouble());
        Assert.InRange(point.GetProperty("power").GetProperty("Combined").GetDouble(), 0.8, 1);

        JsonElement study = Json("study gof/uniform-linear --kind discrete --at table --runs 100").GetProperty("studies")[0];
        Assert.Equal(
            ("gof/uniform-linear", "discrete", 1),
            (
                study.GetProperty("id").GetString(),
                study.GetProperty("kind").GetString(),
                study.GetProperty("points").GetArrayLength()
            )
        );
    }

    [Theory]
    [InlineData("tset", "Did you mean 'test'")]
    [InlineData("test --data nowhere.csv --null normal --json", "nowhere.csv")]
    [InlineData("test --data precipitation --null normal --output no/such/folder.csv", "does not exist")]
    [InlineData("run", "Name the notebook")]
    [InlineData("help methodz", "Did you mean 'methods'")]
    public void Bad_input_exits_2_with_one_line_on_standard_error(string line, string words)
    {
        Finished finished = Gof(line);
        Assert.Equal((2, ""), (finished.Code, finished.Output));
        Assert.Contains(
            words,
            Assert.Single(finished.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("null", "no list of cells")]
    [InlineData("""{"cells": 3}""", "no list of cells")]
    [InlineData("""{"cells": [null]}""", "cell 1 has no cell_type")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": [1]}]}""", "cell 1 has a source")]
    [InlineData("""{"cells": [{"cell_type": "code", "metadata": {"tags": "x"}}]}""", "cell 1 has metadata")]
    [InlineData("""{"cells": [{"cell_type": "markdown", "attachments": {"a": 1}}]}""", "cell 1 has attachments")]
    [InlineData("""{"cells": [], "metadata": {"kernelspec": 1}}""", "kernelspec.language is not text")]
    [InlineData("""{"cells": [], "cells": []}""", "is not an .ipynb")]
    public void A_malformed_notebook_is_refused_with_its_fault(string json, string words) =>
        Refused(() => Notebook.Load(_scratch.Write("n.ipynb", json)), words);

    [Fact]
    public void Help_covers_every_command_and_the_manual_every_option()
    {
        string overview = Gof("--help").Succeeded,
            manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "commands.md"));
        foreach (Command command in (Command[])[.. Command.Shared, new RunCommand(), new InstallCommand()])
        {
            Assert.Contains($"gof {command.Name}", overview, StringComparison.Ordinal);
            Assert.Contains(command.Options[0].Name, Gof($"{command.Name} --help").Succeeded, StringComparison.Ordinal);
            Assert.All(command.Options, option => Assert.Contains($"`{option.Name}", manual, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Output_goes_to_a_file_in_the_format_of_its_extension_but_never_over_the_data()
    {
        string data = _scratch.Write("x.csv", "x\n1\n2\nNA\n4\n");
        Assert.Equal("", Gof($"test --data \"{data}\" --null normal --output \"{_scratch["t.tex"]}\"").Succeeded);
        Assert.Contains("\\toprule", File.ReadAllText(_scratch["t.tex"]), StringComparison.Ordinal);
        Assert.Contains(
            "Skipped 1 missing",
            Gof($"test --data \"{data}\" --null normal --format csv").Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "overwrite the data",
            Gof($"test --data \"{data}\" --null normal --output \"{data}\"").Error,
            StringComparison.Ordinal
        );
        Assert.Equal("x\n1\n2\nNA\n4\n", File.ReadAllText(data));
    }

    [Fact]
    public void A_test_reads_standard_input_and_loads_no_compiler_or_chart_library()
    {
        // Without those files beside it, the tool would fail if it touched them.
        foreach (
            string file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file =>
                    !((string[])["CodeAnalysis", "Interactive", "Plotly", "FSharp", "deps.json"]).Any(
                        Path.GetFileName(file).Contains
                    )
                )
        )
            File.Copy(file, _scratch[Path.GetFileName(file)]);
        using Process gof = Programs.Start(
            _scratch.Folder,
            null,
            "dotnet",
            "gof.dll",
            "test",
            "--data",
            "-",
            "--null",
            "normal",
            "--json"
        );
        gof.StandardInput.Write("1\n2\n6\n");
        Assert.Equal(
            3,
            JsonDocument
                .Parse(Programs.Finish(gof).Succeeded)
                .RootElement.GetProperty("parameters")
                .GetProperty("mean")
                .GetDouble()
        );
    }

    [Fact]
    public void An_interruption_prints_what_is_finished()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        using StringWriter output = new();
        Assert.Equal(
            0,
            new Shell(output, TextWriter.Null).Run(["study", "all", "--runs", "100000"], new() { Stop = stop.Token })
        );
        Assert.StartsWith("Partial result.", output.ToString(), StringComparison.Ordinal);
        Assert.Contains("interrupted", output.ToString(), StringComparison.Ordinal);
    }
}

using System.Text.Json.Nodes;
using GofNotebooks.Commands;

namespace GofNotebooks.Tests;

/// <summary>Today's answers against those that the release gave. See tests/Released/README.md.</summary>
public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Checkout.Root, "tests", "Released");
    private static readonly string[] Versions = ["0.1.0", "0.2.0"];
    private static readonly Dictionary<string, Dictionary<string, JsonNode>> Commands = Versions.ToDictionary(
        version => version,
        version => Read(File.ReadLines(Path.Combine(Folder, version, "commands.jsonl")))
    );

    public static TheoryData<string> Releases => [.. Versions];

    public static IEnumerable<object[]> Calls =>
        from version in Versions
        from call in Commands[version].Keys
        select new object[] { version, call };

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_released_command_gives_its_recorded_result(string version, string call)
    {
        string today = Programs.GofHere([.. MagicLine.Split(call), "--json"]).Succeeded;
        AssertNone(new Recording(call, version == "0.1.0").Differences(Commands[version][call], JsonNode.Parse(today)));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void The_released_CSharp_examples_compile_and_give_their_recorded_results(string version)
    {
        Dictionary<string, JsonNode> recorded = Read(File.ReadLines(Path.Combine(Folder, version, "examples.jsonl")));
        Dictionary<string, JsonNode> today = Read(
            Programs.GofHere("run", Path.Combine(Folder, version, "examples.dib")).Succeeded.Split('\n')
        );
        Assert.Equal(recorded.Keys, today.Keys);
        AssertNone(
            recorded.Keys.SelectMany(call => new Recording(call, version == "0.1.0").Differences(recorded[call], today[call]))
        );
    }

    [Theory]
    [InlineData("""{"a": 1}""", """{"a": 1, "b": 2}""", 0)]
    [InlineData("""{"a": 1}""", """{"b": 1}""", 1)]
    [InlineData("""{"a": [0.5, "x", null]}""", """{"a": [0.5002, "y", 0]}""", 3)]
    [InlineData("""{"a": [1]}""", """{"a": [1, 2]}""", 1)]
    [InlineData("""{"notes": ["x", "y"]}""", """{"notes": ["x", "z"]}""", 1)]
    public void The_comparison_allows_additions_and_nothing_else(string recorded, string today, int differences) =>
        Assert.Equal(differences, new Recording("").Differences(JsonNode.Parse(recorded), JsonNode.Parse(today)).Count());

    private static Dictionary<string, JsonNode> Read(IEnumerable<string> lines) =>
        lines
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Select(line => JsonNode.Parse(line)!)
            .ToDictionary(record => (string)record["call"]!, record => record["result"]!);

    private static void AssertNone(IEnumerable<string> differences)
    {
        string all = string.Join('\n', differences);
        Assert.True(all == "", all);
    }
}

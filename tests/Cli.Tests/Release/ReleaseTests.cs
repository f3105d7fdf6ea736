using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>Today's answers against those that each release gave. See tests/Released/README.md.</summary>
public class ReleaseTests(Amendments amendments) : IClassFixture<Amendments>
{
    public static TheoryData<string> Versions => [.. Release.All.Select(release => release.Version)];

    public static IEnumerable<object[]> Calls =>
        from release in Release.All
        from call in release.Commands.Keys
        select new object[] { release.Version, call };

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_released_command_gives_its_recorded_result(string version, string call)
    {
        string today = Programs.GofHere([.. MagicLine.Split(call), "--json"]).Succeeded;
        AssertNone(Faults(version, call, Release.Of(version).Commands[call], JsonNode.Parse(today)));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_released_CSharp_examples_compile_and_give_their_recorded_results(string version)
    {
        var release = Release.Of(version);
        Dictionary<string, JsonNode> today = Release.Results(
            Programs.GofHere("run", release["examples.dib"]).Succeeded.Split('\n')
        );
        Assert.Equal(release.Examples.Keys, today.Keys);
        AssertNone(today.Keys.SelectMany(call => Faults(version, call, release.Examples[call], today[call])));
    }

    [Fact]
    public void Every_amendment_pins_recorded_calls_within_its_patterns() =>
        Assert.All(amendments.InForce, amendment =>
        {
            Assert.True(amendment.Pins.Length > 0, $"{amendment.Name} pins nothing.");
            Assert.All(amendment.Pins, pin =>
            {
                var release = Release.Of(pin.Release);
                Assert.Contains(pin.Call, release.Commands.Keys.Concat(release.Examples.Keys));
                Assert.True(amendment.Covers(pin), $"{amendment.Name} does not cover {pin}");
            });
        });

    private static void AssertNone(IEnumerable<string> faults)
    {
        string all = string.Join('\n', faults);
        Assert.True(all == "", all);
    }

    private string[] Faults(string version, string call, JsonNode recorded, JsonNode? today)
    {
        var recording = new Recording(version, call, amendments.PinsOf(version, call));
        List<Change> differences = recording.Differences(recorded, today);
        amendments.Note(differences);
        return [.. differences.Select(change => $"{change}"), .. recording.UnusedPins.Select(pin => $"Unused pin: {pin}")];
    }
}

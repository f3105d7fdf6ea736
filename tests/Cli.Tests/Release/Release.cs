using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace GofNotebooks.Tests;

/// <summary>One release's folder in tests/Released.</summary>
internal sealed class Release(string version)
{
    public static string Folder { get; } = Path.Combine(Checkout.Root, "tests", "Released");

    public static Release[] All { get; } =
    [
        .. from folder in Directory.GetDirectories(Folder)
        let name = Path.GetFileName(folder)
        where System.Version.TryParse(name, out _)
        orderby System.Version.Parse(name)
        select new Release(name),
    ];

    /// <summary>The version that this checkout is to become.</summary>
    public static string Upcoming { get; } =
        XDocument.Load(Path.Combine(Checkout.Root, "Directory.Build.props")).Descendants("Version").Single().Value;

    public string Version => version;

    /// <summary>What <c>gof</c> printed, by call.</summary>
    public Dictionary<string, JsonNode> Commands => field ??= Results(File.ReadLines(this["commands.jsonl"]));

    /// <summary>What examples.dib printed, by label.</summary>
    public Dictionary<string, JsonNode> Examples => field ??= Results(File.ReadLines(this["examples.jsonl"]));

    public string this[string name] => Path.Combine(Folder, version, name);

    public static Release Of(string version) => All.Single(release => release.Version == version);

    public static Dictionary<string, JsonNode> Results(IEnumerable<string> lines) =>
        lines
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Select(line => JsonNode.Parse(line)!)
            .ToDictionary(record => (string)record["call"]!, record => record["result"]!);
}

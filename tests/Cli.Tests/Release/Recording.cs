using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>Finds where today's result of a call lacks, or has changed, something that was recorded.</summary>
internal sealed class Recording(string call, bool isAmended = false)
{
    // Searches for estimates end a few digits apart on different vector units. One replicate more or less is far above this.
    private const double Tolerance = 1e-6;

    // Lists that a later release may add to.
    private static readonly string[] OpenLists = [".notes", ".rows", ".ranking", ".points"];

    public IEnumerable<string> Differences(JsonNode? recorded, JsonNode? today, string path = "")
    {
        if (isAmended && Amendments.Excuses(call, path))
            return [];
        return (recorded, today) switch
        {
            (JsonObject before, JsonObject now) => Members(before, now, path),
            (JsonArray before, JsonArray now) when OpenLists.Any(path.EndsWith) => Missing(before, now, path),
            (JsonArray before, JsonArray now) when before.Count == now.Count => before.SelectMany(
                (item, i) => Differences(item, now[i], $"{path}[{i}]")
            ),
            _ when IsSame(recorded, today) => [],
            _ => [$"{call}: {path} was {recorded?.ToJsonString()} and is {today?.ToJsonString()}"],
        };
    }

    private IEnumerable<string> Members(JsonObject recorded, JsonObject today, string path) =>
        recorded.SelectMany(member =>
            today.TryGetPropertyValue(member.Key, out JsonNode? value)
                ? Differences(member.Value, value, $"{path}.{member.Key}")
                : [$"{call}: {path}.{member.Key} is gone"]
        );

    private IEnumerable<string> Missing(JsonArray recorded, JsonArray today, string path) =>
        from entry in recorded.Index()
        let place = $"{path}[{entry.Index}]"
        where !(isAmended && Amendments.Excuses(call, place))
        where today.All(item => Differences(entry.Item, item, place).Any())
        select $"{call}: {path} has lost {entry.Item?.ToJsonString()}";

    private bool IsSame(JsonNode? recorded, JsonNode? today)
    {
        if (recorded?.GetValueKind() == JsonValueKind.Number && today?.GetValueKind() == JsonValueKind.Number)
            return Math.Abs((double)today - (double)recorded) <= Tolerance * Math.Abs((double)recorded);
        if (recorded?.GetValueKind() == JsonValueKind.String && today?.GetValueKind() == JsonValueKind.String)
            return (isAmended ? Amendments.Reword(call, (string)recorded!) : (string)recorded!) == (string)today!;
        return JsonNode.DeepEquals(recorded, today);
    }
}

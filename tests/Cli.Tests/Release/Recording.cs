using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>Finds where today's result of a call lacks, or has changed, something that was recorded or pinned.</summary>
internal sealed class Recording(string release, string call, IEnumerable<Change> pins)
{
    // Searches for estimates end a few digits apart on different vector units. One replicate more or less is far above this.
    private const double Tolerance = 1e-6;

    // Lists that a later release may add to. In all but the notes, the recorded items keep their order.
    private static readonly string[] OpenLists = [".notes", ".rows", ".ranking", ".points"];

    private readonly Dictionary<string, Change> _pins = pins.ToDictionary(pin => pin.Path);
    private readonly HashSet<string> _visited = [];

    /// <summary>After a comparison, the pins whose paths it did not come to.</summary>
    public IEnumerable<Change> UnusedPins => _pins.Values.Where(pin => !_visited.Contains(pin.Path));

    public List<Change> Differences(JsonNode? recorded, JsonNode? today) => Compare(recorded, today, "");

    private static bool IsSame(JsonNode? expected, JsonNode? today, string path)
    {
        if (expected?.GetValueKind() != JsonValueKind.Number || today?.GetValueKind() != JsonValueKind.Number)
            return JsonNode.DeepEquals(expected, today);

        // The omnibus test's components are standard scores. Estimation makes some 0, and their digits are then only noise.
        double floor = path.Contains(".omnibus.components.", StringComparison.Ordinal) ? 1 : 0;
        return Math.Abs((double)today - (double)expected) <= Tolerance * Math.Max(floor, Math.Abs((double)expected));
    }

    private List<Change> Compare(JsonNode? recorded, JsonNode? today, string path)
    {
        if (IsPinnedAsGone(path))
            return [new(release, call, path, null, today)];
        return (Expected(recorded, path), today) switch
        {
            (JsonObject before, JsonObject now) => [.. before.SelectMany(member => Member(member, now, $"{path}.{member.Key}"))],
            (JsonArray before, JsonArray now) when OpenLists.Any(path.EndsWith) => Items(before, now, path),
            (JsonArray before, JsonArray now) when before.Count == now.Count =>
            [
                .. before.SelectMany((item, i) => Compare(item, now[i], $"{path}[{i}]")),
            ],
            (var before, _) when IsSame(before, today, path) => [],
            (var before, _) => [new(release, call, path, before, today)],
        };
    }

    private List<Change> Member(KeyValuePair<string, JsonNode?> recorded, JsonObject today, string path) =>
        today.TryGetPropertyValue(recorded.Key, out JsonNode? value)
            ? Compare(recorded.Value, value, path)
            : Absent(recorded.Value, path);

    private List<Change> Absent(JsonNode? recorded, string path) =>
        IsPinnedAsGone(path) ? [] : [new(release, call, path, Expected(recorded, path), null, Gone: true)];

    // Recorded items are paired with today's, the most alike first, so that a change within an item is found at its own path.
    private List<Change> Items(JsonArray recorded, JsonArray today, string path)
    {
        var candidates =
            from i in Enumerable.Range(0, recorded.Count)
            from j in Enumerable.Range(0, today.Count)
            where !IsPinnedAsGone($"{path}[{i}]") || JsonNode.DeepEquals(_pins[$"{path}[{i}]"].Was, today[j])
            let changes = Compare(recorded[i], today[j], $"{path}[{i}]")
            orderby changes.Count, Math.Abs(i - j)
            select (i, j, changes);
        Dictionary<int, List<Change>> paired = [];
        SortedDictionary<int, int> recordedAt = [];
        foreach ((int i, int j, List<Change> changes) in candidates)
        {
            if (!paired.ContainsKey(i) && recordedAt.TryAdd(j, i))
                paired[i] = changes;
        }

        List<Change> all = [.. recorded.SelectMany((item, i) => paired.GetValueOrDefault(i) ?? Absent(item, $"{path}[{i}]"))];
        if (!path.EndsWith(".notes", StringComparison.Ordinal))
            all.AddRange(Order([.. recordedAt.Values], $"{path}.order"));
        return all;
    }

    // The order of a list counts as one more member: the indices of the recorded items, as they come today.
    private List<Change> Order(int[] indices, string path)
    {
        JsonNode? expected = Expected(JsonSerializer.SerializeToNode(indices.Order()), path);
        JsonNode? today = JsonSerializer.SerializeToNode(indices);
        return JsonNode.DeepEquals(expected, today) ? [] : [new(release, call, path, expected, today)];
    }

    private JsonNode? Expected(JsonNode? recorded, string path)
    {
        if (path == ".version")
            return Release.Upcoming;
        return PinAt(path) is { } pin ? pin.Now : recorded;
    }

    private bool IsPinnedAsGone(string path) => PinAt(path) is { Gone: true };

    private Change? PinAt(string path)
    {
        _visited.Add(path);
        return _pins.GetValueOrDefault(path);
    }
}

using System.Text.Json;

namespace GofNotebooks.Cli.Clients;

/// <summary>A client's variable, as the value that a C# notebook would hold.</summary>
internal static class ClientValue
{
    public static object? Of(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Array when value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number) =>
                value.Deserialize<double[]>(),
            JsonValueKind.Array => value.EnumerateArray().Select(Of).ToList(),
            JsonValueKind.Object when value.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.Number) =>
                value.Deserialize<Dictionary<string, double>>(),
            JsonValueKind.Object when value.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.Array) =>
                new Frame(
                    [
                        .. value
                            .EnumerateObject()
                            .Select(member => new FrameColumn(member.Name, member.Value.EnumerateArray().Select(Of))),
                    ]
                ),
            _ => null,
        };

    // A data frame is known by this shape.
    private sealed record Frame(FrameColumn[] Columns);

    private sealed class FrameColumn(string name, IEnumerable<object?> cells) : List<object?>(cells)
    {
        public string Name => name;
    }
}

using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace GofNotebooks.Tests;

/// <summary>A member that differs from its record: found by a comparison, or pinned by a line of an amendment.</summary>
/// <param name="Release">The version that was recorded.</param>
/// <param name="Call">The command, or the label of a C# example.</param>
/// <param name="Path">The member's place in the record, such as <c>.methods[2].pValue</c>.</param>
/// <param name="Was">Its value until now, for the reader.</param>
/// <param name="Now">Its new value.</param>
/// <param name="Gone">Whether it no longer exists, which is not the same as being null.</param>
internal sealed record Change(
    string Release,
    string Call,
    string Path,
    JsonNode? Was,
    JsonNode? Now,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Gone = false
)
{
    public static JsonSerializerOptions Json { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        };

    /// <summary>Whether its member is the one at a path, or a part of that.</summary>
    public bool IsWithin(string path) =>
        Path.StartsWith(path, StringComparison.Ordinal) && (Path.Length == path.Length || Path[path.Length] is '.' or '[');

    public override string ToString() => $"{Release}, {Call}: {Path} was {Show(Was)} and is {(Gone ? "gone" : Show(Now))}";

    private static string Show(JsonNode? value) => JsonSerializer.Serialize(value, Json);
}

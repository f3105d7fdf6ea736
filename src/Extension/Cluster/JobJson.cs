using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GofNotebooks.Cluster;

/// <summary>The JSON of a job's files. Arrays of numbers are their little-endian bytes in Base64, which is short and exact.</summary>
internal static class JobJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new Numbers() },
        };

    private sealed class Numbers : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && reader.TryGetBytesFromBase64(out byte[]? bytes)
                ? MemoryMarshal.Cast<byte, double>(bytes).ToArray()
                : throw new JsonException("An array of numbers is damaged.");

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
        {
            // In pieces, since the writer limits the length of one.
            const int Piece = 3 << 16;
            for (int at = 0; at < value.Length; at += Piece)
                writer.WriteBase64StringSegment(
                    MemoryMarshal.AsBytes(value.AsSpan(at, Math.Min(Piece, value.Length - at))),
                    isFinalSegment: false
                );
            writer.WriteBase64StringSegment([], isFinalSegment: true);
        }
    }
}

using System.Text.Json;
using System.Text.RegularExpressions;

namespace GofNotebooks.Data.Files;

/// <summary>JSON as it is saved: several documents, comments above them, a Markdown fence about them, and Python's constants.</summary>
internal static partial class JsonText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>The text below its comments, if that begins as JSON does.</summary>
    public static TextFile? In(TextFile text, string beginning)
    {
        Match comments = CommentsAboveBracket().Match(beginning);
        if (!comments.Success)
            return null;
        return text with
        {
            Start = text.Start + text.Encoding.GetByteCount(comments.Value),
            FirstLine = 1 + comments.ValueSpan.Count('\n'),
        };
    }

    /// <exception cref="JsonException">It is not JSON.</exception>
    public static List<JsonElement> Parse(TextFile text)
    {
        byte[] buffer = [];
        ReadOnlySpan<byte> json = text.Read(text.Start, (int)(text.End - text.Start), ref buffer).TrimEnd("` \r\n"u8);

        // NaN and Infinity become strings, and the strings there are stay as they are.
        static string Quoted(Match match) => match.ValueSpan[0] == '"' ? match.Value : $"\"{match.Value}\"";
        if (text.Encoding is not UTF8Encoding || json.IndexOf("NaN"u8) >= 0 || json.IndexOf("Infinity"u8) >= 0)
            json = Encoding.UTF8.GetBytes(StringOrConstant().Replace(text.Encoding.GetString(json), Quoted));
        var reader = new Utf8JsonReader(json, Lenient);
        List<JsonElement> documents = [];
        while (reader.Read())
            documents.Add(JsonElement.ParseValue(ref reader));

        // R prints a vector as "[1] 2.5 3.1".
        bool isPrintout = documents is [{ ValueKind: JsonValueKind.Array }, { ValueKind: JsonValueKind.Number }, ..];
        return isPrintout ? throw new JsonException(null, null, 0, 0) : documents;
    }

    [GeneratedRegex(@"^(?>\s*(#|//|```)[^\n]*\n)*(?=\s*[\[{])")]
    private static partial Regex CommentsAboveBracket();

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""|NaN|-?Infinity")]
    private static partial Regex StringOrConstant();
}

using System.Text.Json;

namespace GofNotebooks.Data.Files;

/// <summary>JSON: an array of values, of objects or of rows, or an object of arrays.</summary>
internal static class JsonTable
{
    /// <summary>Null if the text is not JSON and may be something else, such as a table under a title in brackets.</summary>
    public static Table? Read(string text, string source, ReadOptions options)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Build(document.RootElement, source, options);
        }
        catch (JsonException e)
        {
            // Python writes NaN, which JSON does not have.
            if (text.Contains("NaN", StringComparison.Ordinal) && !text.Contains("\"NaN", StringComparison.Ordinal))
                return Read(text.Replace("NaN", "null", StringComparison.Ordinal), source, options);
            ReadOnlySpan<char> rest = text.AsSpan().TrimStart();
            ReadOnlySpan<char> first = Tidy.TakeLine(ref rest);
            return first.Contains(']') && !rest.IsWhiteSpace() && !source.Contains(".json", StringComparison.OrdinalIgnoreCase)
                ? null
                : throw new InputException(
                    $"{source}, line {e.LineNumber + 1}: the JSON is not valid at character {e.BytePositionInLine + 1}.",
                    e
                );
        }
        catch (Exception e) when (e is InvalidOperationException or (ArgumentException and not InputException))
        {
            throw new InputException($"{source} holds JSON that is not valid text: {e.Message}", e);
        }
    }

    private static Table Build(JsonElement root, string source, ReadOptions options)
    {
        Dictionary<string, TextColumn> columns = [];
        int rows = 0;
        bool typed = false;
        void Put(string name, int row, JsonElement cell)
        {
            if (!columns.TryGetValue(name, out TextColumn? column))
            {
                column = new TextColumn(name);
                columns[name] = column;
            }
            rows = Math.Max(rows, row + 1);
            if (columns.Count > DataLimits.Columns || (long)columns.Count * rows > DataLimits.Cells)
                throw new InputException(
                    $"{source} has more than the limit of {Text.Count(DataLimits.Columns)} columns or {Text.Count(DataLimits.Cells)} cells."
                );
            if (column.Count > row)
                throw new InputException($"{source}, item {row + 1} gives '{Spelling.Shorten(name)}' twice.");
            while (column.Count < row)
                column.Add([]);
            typed |= cell.ValueKind == JsonValueKind.Number;
            column.Add((cell.ValueKind == JsonValueKind.String ? cell.GetString() : cell.GetRawText()).AsSpan().Trim());
        }

        if (root.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in root.EnumerateObject().Where(p => p.Value.ValueKind == JsonValueKind.Array))
            {
                foreach ((int row, JsonElement cell) in property.Value.EnumerateArray().Index())
                    Put(property.Name, row, cell);
            }
        }
        else
        {
            foreach ((int row, JsonElement item) in root.EnumerateArray().Index())
            {
                if (item.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
                {
                    Put("1", row, item);
                    continue;
                }
                foreach (
                    (string name, JsonElement cell) in item.ValueKind == JsonValueKind.Object
                        ? item.EnumerateObject().Select(p => (p.Name, p.Value))
                        : item.EnumerateArray().Select((cell, i) => (Text.Exact(i + 1), cell))
                )
                {
                    Put(name, row, cell);
                }
            }
        }

        if (rows == 0)
            throw new InputException($"{source} holds no array of values.");
        foreach (TextColumn column in columns.Values)
        {
            while (column.Count < rows)
                column.Add([]);
        }
        return new Table(source, [.. columns.Values], rows, row => $"item {row + 1}")
        {
            DecimalMark = typed ? '.' : options.DecimalMark,
            HasHeader = !columns.ContainsKey("1"),
        };
    }
}

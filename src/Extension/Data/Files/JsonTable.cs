using System.Text.Json;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>JSON and JSON Lines: values, rows or records, bare or wrapped in objects, and pandas' layouts.</summary>
internal sealed class JsonTable(string source, ReadOptions options, Ledger ledger)
{
    private readonly Records _records = new(source, options);
    private readonly List<string> _opened = [];
    private readonly HashSet<string> _wanted = [.. options.Wanted.Select(Table.Key)];

    /// <summary>Null if the text is not JSON and may be something else, such as a table under a title in brackets.</summary>
    public static Table? Read(TextFile text, ReadOptions options, Ledger ledger)
    {
        string source = text.Source;
        try
        {
            return new JsonTable(source, options, ledger).Build(JsonText.Parse(text));
        }
        catch (JsonException e)
        {
            string[] lines = text.Beginning(TextFile.BlockBytes).Trim().Split(['\r', '\n'], 2);
            bool isTitled = lines is [['[', ..], _] && lines[0].AsSpan().ContainsAny(']', ')');
            if (isTitled && !source.Contains(".json", StringComparison.OrdinalIgnoreCase))
                return null;
            throw new InputException(
                $"{source}, line {e.LineNumber + text.FirstLine}: the JSON is not valid at character {e.BytePositionInLine + 1}.",
                e
            );
        }
        catch (Exception e) when (e is InvalidOperationException or (ArgumentException and not InputException))
        {
            throw new InputException($"{source} holds JSON that is not valid text: {e.Message}", e);
        }
    }

    private static bool IsArray(JsonElement element) => element.ValueKind == JsonValueKind.Array;

    private static bool IsObject(JsonElement element) => element.ValueKind == JsonValueKind.Object;

    private static bool HoldsRecords(JsonElement element) =>
        IsArray(element) && element.EnumerateArray().Any(item => IsObject(item) || IsArray(item));

    private static bool IsNumbered(JsonElement element) =>
        IsObject(element)
        && element.EnumerateObject().All(member => long.TryParse(member.Name, CultureInfo.InvariantCulture, out _));

    // Everything in an object that is not itself one, by dotted name; an array's items by their number; else the value itself.
    private static IEnumerable<(string Name, JsonElement Value)> Fields(JsonElement item)
    {
        if (IsArray(item))
            return item.EnumerateArray().Select((cell, i) => (Text.Exact(i + 1), cell));
        if (!IsObject(item))
            return [("1", item)];
        return item.EnumerateObject()
            .SelectMany(member =>
                IsObject(member.Value)
                    ? Fields(member.Value).Select(inner => ($"{member.Name}.{inner.Name}", inner.Value))
                    : [(member.Name, member.Value)]
            );
    }

    private Table Build(List<JsonElement> documents)
    {
        if (documents is not [JsonElement root])
            PutRecords(documents);
        else if (IsArray(root))
            PutRecords(root.EnumerateArray());
        else
            PutObject(root);
        return _records.Finish(ledger);
    }

    private void PutObject(JsonElement root)
    {
        // The layout that pandas calls "split".
        if (
            root.TryGetProperty("columns", out JsonElement names)
            && IsArray(names)
            && root.TryGetProperty("data", out JsonElement data)
            && IsArray(data)
            && data.EnumerateArray().All(IsArray)
        )
        {
            string[] columns = [.. names.EnumerateArray().Select(name => name.ToString())];
            foreach ((int row, JsonElement cells) in data.EnumerateArray().Index())
            {
                foreach ((int i, JsonElement cell) in cells.EnumerateArray().Index())
                    Put(columns.ElementAtOrDefault(i) ?? Text.Exact(i + 1), row, cell);
            }
            return;
        }
        (string Name, JsonElement Value)[] arrays =
        [
            .. Fields(root).Where(field => IsArray(field.Value) && field.Name is not ("schema.fields" or "schema.primaryKey")),
        ];
        if (arrays.Any(LeadsToWanted))
            PutRecords([root]);
        else if (arrays.Length > 0)
            PutArrays(arrays, isSeries: root.TryGetProperty("data", out _) && root.TryGetProperty("index", out _));
        else if (IsNumbered(root))
            PutRecords(root.EnumerateObject().Select(member => member.Value));
        else if (root.EnumerateObject().All(member => IsObject(member.Value)))
            PutNested(root);
    }

    // Arrays of values are columns. An array of records is a table, and must be the only one that has what is wanted.
    private void PutArrays((string Name, JsonElement Value)[] arrays, bool isSeries)
    {
        (string Name, JsonElement Value)[] columns = Array.FindAll(
            arrays,
            array => !HoldsRecords(array.Value) && !(isSeries && array.Name == "index")
        );
        (string Name, JsonElement Value)[] tables = Array.FindAll(arrays, array => HoldsRecords(array.Value));
        (string Name, JsonElement Value)[] named = Array.FindAll(
            tables,
            table =>
                table.Value.EnumerateArray().Take(100).SelectMany(Fields).Any(field => IsWanted(field) || LeadsToWanted(field))
        );
        bool areColumns =
            tables.Length == 0
            || columns.Any(IsWanted)
            || (
                named.Length == 0
                && columns.Any(column =>
                    column.Value.GetArrayLength() >= tables.Max(table => table.Value.GetArrayLength())
                    && column.Value[0].ValueKind == JsonValueKind.Number
                )
            );
        if (areColumns)
        {
            foreach ((string name, JsonElement column) in columns)
            {
                foreach ((int row, JsonElement cell) in column.EnumerateArray().Index())
                    Put(name, row, cell);
            }
            if (tables.Length > 0)
                ledger.Guesses.Add(
                    $"In {source} the records in {Text.List(tables.Select(table => $"'{table.Name}'"))} were not read. To read them, name one of their fields with --column."
                );
            return;
        }
        if ((named.Length > 0 ? named : tables) is not [var chosen])
            throw new InputException(
                $"{source} holds several tables: {Spelling.Shorten(Text.List(tables.Select(table => table.Name)))}. Give --column a field that only one of them has."
            );
        ledger.Guesses.Add($"The records of {source} were taken from '{Spelling.Shorten(chosen.Name)}'.");
        PutRecords(chosen.Value.EnumerateArray());
    }

    // By default pandas writes a column as an object from row names to values. With named rows it may be the other way round.
    private void PutNested(JsonElement root)
    {
        JsonProperty[] members = [.. root.EnumerateObject()];
        bool areRecords =
            !members.Any(member => _wanted.Contains(Table.Key(member.Name)))
            && members.SelectMany(member => Fields(member.Value)).Any(IsWanted);
        if (areRecords)
        {
            PutRecords(members.Select(member => member.Value));
            return;
        }
        Dictionary<string, int> rows = [];
        foreach (JsonProperty cell in members.SelectMany(member => member.Value.EnumerateObject()))
            rows.TryAdd(cell.Name, rows.Count);
        foreach (JsonProperty member in members)
        {
            foreach (JsonProperty cell in member.Value.EnumerateObject().OrderBy(cell => rows[cell.Name]))
                Put(member.Name, rows[cell.Name], cell.Value);
        }
    }

    private void PutRecords(IEnumerable<JsonElement> items)
    {
        foreach (
            (int row, (string Name, JsonElement Value)[] fields) in items.SelectMany(item => Rows([.. Fields(item)])).Index()
        )
        {
            foreach ((string name, JsonElement value) in fields)
                Put(name, row, value);
        }
        foreach (string name in _opened.CountBy(name => name).Where(list => list.Value > 1).Select(list => list.Key))
            ledger.Guesses.Add($"Several records of {source} have a list in '{name}'. They were read as one column.");
    }

    // A record gives a row for each item of its lists that are wanted, or whose records have a wanted field.
    private IEnumerable<(string Name, JsonElement Value)[]> Rows((string Name, JsonElement Value)[] fields)
    {
        (string Name, JsonElement Value)[] lists = Array.FindAll(fields, field => IsWantedList(field) || LeadsToWanted(field));
        if (lists.Length == 0)
            return [fields];
        _opened.Add(lists[0].Name);
        (string Name, JsonElement Value)[] others = [.. fields.ExceptBy(lists.Select(list => list.Name), field => field.Name)];
        JsonElement[][] items = Array.ConvertAll(lists, list => list.Value.EnumerateArray().ToArray());
        IEnumerable<(string, JsonElement)> Parts(string name, JsonElement item) =>
            IsObject(item) ? Inside(name, item) : [(name, item)];
        return Enumerable
            .Range(0, items.Max(list => list.Length))
            .SelectMany(i =>
                Rows([.. others, .. lists.SelectMany((list, k) => Parts(list.Name, items[k].ElementAtOrDefault(i)))])
            );
    }

    private static IEnumerable<(string Name, JsonElement Value)> Inside(string list, JsonElement record) =>
        Fields(record).Select(field => ($"{list}.{field.Name}", field.Value));

    private bool LeadsToWanted((string Name, JsonElement Value) field) =>
        IsArray(field.Value) && _wanted.Any(name => name.StartsWith(Table.Key(field.Name) + ".", StringComparison.Ordinal));

    private bool IsWanted((string Name, JsonElement Value) field) => _wanted.Contains(Table.Key(field.Name));

    private bool IsWantedList((string Name, JsonElement Value) field) => IsArray(field.Value) && IsWanted(field);

    private void Put(string name, int row, JsonElement cell)
    {
        if (
            IsArray(cell)
            && _wanted.Count == 0
            && row == 0
            && cell.EnumerateArray().Where(IsObject).Take(1).SelectMany(item => Inside(name, item)).LastOrDefault().Name
                is { } inner
        )
            ledger.Guesses.Add(
                $"'{Spelling.Shorten(name)}' holds lists of records. To read them, name a field as in --column {Spelling.Shorten(inner)}."
            );
        _records.Put(name, row, cell);
    }
}

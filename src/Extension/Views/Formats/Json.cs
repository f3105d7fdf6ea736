using System.Buffers;
using System.Text.Json;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Views.Formats;

/// <summary>Writes the members that a view gives it as JSON. A number that is missing or NaN is null.</summary>
internal sealed class Json(Utf8JsonWriter writer)
{
    public static string Write(View view)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            view.WriteMembers(new Json(writer));
            writer.WriteString("version", Documents.Version);
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public void Text(string name, string text) => writer.WriteString(name, text);

    public void Boolean(string name, bool value) => writer.WriteBoolean(name, value);

    /// <summary>With all its digits, which a double may not keep.</summary>
    public void Integer(string name, long value) => writer.WriteNumber(name, value);

    public void Number(string name, double? value)
    {
        writer.WritePropertyName(name);
        Value(value ?? double.NaN);
    }

    public void Numbers(string name, IEnumerable<double> items) => Array(name, items, Value);

    public void Strings(string name, IEnumerable<string> items) => Array(name, items, writer.WriteStringValue);

    public void Object(string name, Action members)
    {
        writer.WriteStartObject(name);
        members();
        writer.WriteEndObject();
    }

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> members) =>
        Array(name, items, item =>
        {
            writer.WriteStartObject();
            members(item);
            writer.WriteEndObject();
        });

    public void Map(string name, IEnumerable<KeyValuePair<string, double>> values) =>
        Object(name, () =>
        {
            foreach ((string key, double value) in values)
                Number(key, value);
        });

    /// <summary>The members that close every simulated result.</summary>
    public void Ending(bool isPartial, IEnumerable<string> notes)
    {
        Boolean("partial", isPartial);
        Strings("notes", notes);
    }

    private void Array<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
            write(item);
        writer.WriteEndArray();
    }

    private void Value(double value)
    {
        if (double.IsFinite(value))
            writer.WriteNumberValue(value);
        else if (double.IsNaN(value))
            writer.WriteNullValue();
        else
            writer.WriteStringValue(value > 0 ? "Infinity" : "-Infinity");
    }
}

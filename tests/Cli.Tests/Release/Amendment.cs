using System.Text.RegularExpressions;

namespace GofNotebooks.Tests;

/// <summary>One file of tests/Released/amendments: a heading, and then a line for each value that it pins.</summary>
internal sealed class Amendment
{
    private readonly string _file;
    private readonly string _firstLine;
    private readonly Heading _heading;

    public Amendment(string file)
    {
        string[] lines = [.. File.ReadLines(file).Where(line => !string.IsNullOrWhiteSpace(line))];
        _file = file;
        _firstLine = lines.FirstOrDefault("");
        _heading = Parse<Heading>(_firstLine);
        if (string.IsNullOrWhiteSpace(_heading.Reason) || _heading.Paths == "")
            throw new InvalidDataException($"{file} needs a reason, and a pattern for its paths.");
        Pins = [.. lines.Skip(1).Select(Parse<Change>)];
    }

    public string Name => Path.GetFileNameWithoutExtension(_file);

    public Change[] Pins { get; }

    public bool Covers(Change change) =>
        Regex.IsMatch($"{change.Release} {change.Call}", _heading.Calls) && Regex.IsMatch(change.Path, _heading.Paths);

    /// <summary>Replaces its pins by those of the changes that it covers.</summary>
    public void Write(IEnumerable<Change> changes)
    {
        IEnumerable<string> pins = changes
            .Where(Covers)
            .OrderBy(change => $"{change.Release} {change.Call}", StringComparer.Ordinal)
            .Select(change => JsonSerializer.Serialize(change, Change.Json));
        File.WriteAllText(_file, string.Join('\n', [_firstLine, .. pins]) + "\n");
    }

    private T Parse<T>(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Change.Json) ?? throw new JsonException("A line is null.");
        }
        catch (JsonException e)
        {
            throw new InvalidDataException($"{_file}: {e.Message} The line is: {line}", e);
        }
    }

    private sealed record Heading(string Reason, string Calls, string Paths);
}

using System.Text.Json;

namespace GofNotebooks.Calibration;

/// <summary>The finished cells of a run, one line each, so that it can be resumed. Of two lines for a cell the later holds.</summary>
internal sealed class Journal
{
    private static readonly JsonSerializerOptions Format = new() { IgnoreReadOnlyProperties = true };

    private readonly Dictionary<string, Trial> _trials = [];
    private readonly string? _path;

    /// <summary>Without a path nothing is kept.</summary>
    public Journal(string? path)
    {
        _path = path;
        if (path is null)
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        foreach (Trial trial in (File.Exists(path) ? File.ReadLines(path) : []).Select(Parse).OfType<Trial>())
            _trials[trial.Id] = trial;
    }

    public Trial? Find(Cell cell) => _trials.GetValueOrDefault(cell.Id);

    public void Add(Trial trial)
    {
        _trials[trial.Id] = trial;
        if (_path is not null)
            File.AppendAllText(_path, "\n" + JsonSerializer.Serialize(trial, Format));
    }

    // A line that was cut short by an interruption is a cell that is still to be done.
    private static Trial? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Trial>(line, Format);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

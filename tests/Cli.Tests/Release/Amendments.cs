namespace GofNotebooks.Tests;

/// <summary>The amendments in force. If one is named as the draft, it is not in force, and is written on disposal.</summary>
public sealed class Amendments : IDisposable
{
    private readonly Amendment? _draft;
    private readonly ILookup<(string Release, string Call), Change> _pins;
    private readonly List<Change> _found = [];

    public Amendments()
        : this(Path.Combine(Release.Folder, "amendments"), Environment.GetEnvironmentVariable("GOF_AMEND")) { }

    internal Amendments(string folder, string? draft)
    {
        InForce = [.. Directory.GetFiles(folder, "*.jsonl").Order(StringComparer.Ordinal).Select(file => new Amendment(file))];
        if (!string.IsNullOrEmpty(draft))
        {
            if (InForce.LastOrDefault()?.Name != draft)
                throw new InvalidOperationException($"GOF_AMEND must name the last file in {folder}, without its extension.");
            _draft = InForce[^1];
            InForce = InForce[..^1];
        }
        _pins = InForce.SelectMany(amendment => amendment.Pins).ToLookup(pin => (pin.Release, pin.Call));
    }

    internal Amendment[] InForce { get; }

    public void Dispose() => _draft?.Write(_found);

    /// <summary>A call's pins. A later one replaces those on the same member, and on its parts.</summary>
    internal List<Change> PinsOf(string release, string call)
    {
        List<Change> pins = [];
        foreach (Change pin in _pins[(release, call)])
        {
            pins.RemoveAll(earlier => earlier.IsWithin(pin.Path));
            pins.Add(pin);
        }
        return pins;
    }

    /// <summary>Offers differences to the draft.</summary>
    internal void Note(IEnumerable<Change> differences) => _found.AddRange(differences);
}

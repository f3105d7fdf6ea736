namespace GofNotebooks.Data.Files;

/// <summary>Why a line of a file is neither header nor data.</summary>
internal enum Omission
{
    Skipped,
    Comment,
    Title,
    Rule,
    Units,
    RepeatedHeader,
    Summary,
    Footnote,
    SecondTable,
}

internal sealed record LeftOut(int Line, Omission Why, string Text);

/// <summary>
/// The account of how a file was read. Every line that is not blank is the header, data, or entered here with its reason.
/// <paramref name="lineWord"/> is what the source calls a line.
/// </summary>
internal sealed class Ledger(string lineWord = "line")
{
    private readonly List<LeftOut> _leftOut = [];

    public string LineWord => lineWord;

    public string? Sheet { get; set; }

    /// <summary>Whether the columns were cut by position.</summary>
    public bool IsAligned { get; set; }

    public int? HeaderLine { get; set; }

    /// <summary>What was assumed, as sentences.</summary>
    public List<string> Guesses { get; } = [];

    public IEnumerable<LeftOut> LeftOut => _leftOut.OrderBy(entry => entry.Line);

    public static string NameOf(Omission why) =>
        why switch
        {
            Omission.Skipped => "asked for by --skip",
            Omission.Comment => "a comment",
            Omission.Title => "a title",
            Omission.Rule => "a rule",
            Omission.Units => "units",
            Omission.RepeatedHeader => "the header again",
            Omission.Summary => "a summary",
            Omission.SecondTable => "a second table",
            _ => "a footnote",
        };

    public void Leave(int line, Omission why, ReadOnlySpan<char> text) => _leftOut.Add(new(line, why, text.Trim().ToString()));

    /// <summary>Makes a line that was left out the header after all.</summary>
    public void TakeAsHeader(LeftOut entry)
    {
        _leftOut.Remove(entry);
        HeaderLine = entry.Line;
    }

    /// <summary>A note for each reason, and the guesses. What the user asked for needs none.</summary>
    public IEnumerable<string> Notes(string source)
    {
        string Note(IGrouping<Omission, LeftOut> group)
        {
            const int Listed = 4;
            int count = group.Count();
            string lines = Text.List([
                .. group.Take(Listed).Select(entry => Text.Exact(entry.Line)),
                .. count > Listed ? [$"{Text.Count(count - Listed)} more"] : Array.Empty<string>(),
            ]);
            string place = count == 1 ? $"{lineWord} {lines} was" : $"{lineWord}s {lines} were";
            return $"{source}, {place} left out as {NameOf(group.Key)}: '{Spelling.Shorten(group.First().Text)}'{(count > 1 ? ", …" : "")}.";
        }
        return LeftOut.Where(entry => entry.Why != Omission.Skipped).GroupBy(entry => entry.Why).Select(Note).Concat(Guesses);
    }
}

namespace GofNotebooks;

/// <summary>Turns a mistyped name into a message with the nearest known one.</summary>
internal static class Spelling
{
    private const int MostListed = 30;
    private const int LongestQuoted = 60;

    /// <summary>"Unknown law 'nromal'. Did you mean 'normal'? Choose from: …".</summary>
    public static InputException Unknown(string kind, string name, IEnumerable<string> known, string where = "")
    {
        string[] names = [.. known];
        string hint = Nearest(name, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        string more = names.Length > MostListed ? ", …" : "";
        string choices = names.Length == 0 ? "" : $" Choose from: {string.Join(", ", names.Take(MostListed))}{more}.";
        return new InputException($"Unknown {kind} '{Shorten(name)}'{where}.{hint}{choices}");
    }

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string typed = Shorten(name).ToUpperInvariant();
        string? best = null;
        int least = 1 + Math.Max(1, typed.TrimStart('-').Length / 3);
        foreach (string candidate in known)
        {
            string upper = Shorten(candidate).ToUpperInvariant();
            bool begins = typed.TrimStart('-').Length >= 3 && upper.StartsWith(typed, StringComparison.Ordinal);
            int distance = Math.Min(Distance(typed, upper), begins ? 1 : int.MaxValue);
            if (distance < least)
            {
                best = candidate;
                least = distance;
            }
        }
        return best;
    }

    public static string Shorten(string text) => text.Length <= LongestQuoted ? text : text[..LongestQuoted] + "…";

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    d[i, j] = i + j;
                    continue;
                }
                d[i, j] = Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }
        return d[a.Length, b.Length];
    }
}

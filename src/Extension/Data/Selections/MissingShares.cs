namespace GofNotebooks.Data.Selections;

/// <summary>Notices samples that differ in how much of them is missing, which no test of the rest can see.</summary>
internal static class MissingShares
{
    // Two-sided, about 1%.
    private const double LeastScore = 2.6;

    /// <summary>Null unless the sample with the most missing has clearly more than the others.</summary>
    public static string? Note(IReadOnlyList<(string Name, Selection Selection)> samples)
    {
        (string Name, double Missing, double Size)[] shares =
        [
            .. samples.Select(Counted).OrderByDescending(one => one.Missing / one.Size),
        ];
        (string name, double missing, double size) = shares[0];
        double otherMissing = shares[1..].Sum(one => one.Missing);
        double otherSize = shares[1..].Sum(one => one.Size);
        double pooled = (missing + otherMissing) / (size + otherSize);
        double weight = 1 / size + 1 / otherSize;
        double score = (missing / size - otherMissing / otherSize - weight / 2) / Math.Sqrt(pooled * (1 - pooled) * weight);
        if (!(score > LeastScore + Math.Log(shares.Length - 1) / 3))
            return null;
        string others = otherMissing == 0 ? "none" : Text.Percent(otherMissing / otherSize, 2);
        return $"{Text.Percent(missing / size, 2)} of {name} is missing, and {others} of {(shares.Length == 2 ? shares[1].Name : "the rest")}. "
            + "The test compares only the values that are there.";
    }

    // A column whose empty cells are all at its foot is merely shorter than its neighbour.
    private static (string Name, double Missing, double Size) Counted((string Name, Selection Selection) sample)
    {
        Selection selection = sample.Selection;
        if (selection[Role.Values] is not { } values || selection.Has(Role.Counts))
            return (sample.Name, 0, 1);
        bool[] isMissing = [.. selection.Rows.Select(values.IsMissing)];
        int missing = isMissing.AsSpan().Count(true);
        bool isShorter = selection.Includes is null && !isMissing.AsSpan(0, isMissing.Length - missing).Contains(true);
        return isShorter ? (sample.Name, 0, isMissing.Length - missing) : (sample.Name, missing, isMissing.Length);
    }
}

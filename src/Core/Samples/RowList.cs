namespace GofNotebooks.Samples;

/// <summary>Checks a caller's rows, and puts them in order.</summary>
internal static class RowList
{
    /// <summary>Each row is written out as often as its count says. An entry of NaN or −∞ is none.</summary>
    public static Row[] Of(Row[] rows, IEnumerable<double>? counts, IEnumerable<double>? entries)
    {
        if (entries is not null)
        {
            double[] from = [.. entries];
            Validate.SameLength(from.Length, "entry value", rows.Length, "value");
            rows = [.. rows.Select((row, i) => double.IsNaN(from[i]) ? row : Entered(row, from[i], i))];
        }
        if (counts is not null)
        {
            double[] times = Validate.Counts(counts, rows.Length, "value");
            Limits.Check(times.Sum(), 1, Limits.SimulatedSize, "The total count of censored data");
            rows = [.. rows.SelectMany((row, i) => Enumerable.Repeat(row, (int)times[i]))];
        }

        // At one number, what lies below it comes first and what lies above it last.
        return [.. rows.OrderBy(row => row.Value).ThenBy(row => row.Upper).ThenBy(row => row.Lower).ThenBy(row => row.Entry)];
    }

    public static Row Checked(Row row, int index) =>
        Problem(row) is { } problem ? throw new InputException($"The interval at index {index} cannot be used: {problem}") : row;

    public static string? Problem(Row row)
    {
        if (row.Lower > row.Upper)
            return $"its lower end, {Text.Exact(row.Lower)}, is above its upper end, {Text.Exact(row.Upper)}.";
        return double.IsFinite(row.Value) ? null : "it needs at least one finite end.";
    }

    public static string? EntryProblem(Row row, double entry)
    {
        double most = row.Side == Censoring.Above ? row.Lower : row.Upper;
        bool isBeyond = most > entry || (most == entry && (row.IsPoint || row.Side == Censoring.Above));
        return isBeyond
            ? null
            : $"a row is seen only beyond its entry, {Text.Exact(entry)}, but this one ends at {Text.Exact(most)}.";
    }

    private static Row Entered(Row row, double entry, int index) =>
        EntryProblem(row, entry) is { } problem
            ? throw new InputException($"The entry at index {index} cannot be used: {problem}")
            : row.Entered(entry);
}

namespace GofNotebooks.Tests.Properties;

/// <summary>The same sample written down in another way, and made anew by a public factory.</summary>
internal static class Rewriting
{
    /// <summary>Lists of one length are all put in the same order.</summary>
    public static T[] Shuffled<T>(T[] rows)
    {
        T[] copy = [.. rows];
        new Random(1).Shuffle(copy);
        return copy;
    }

    public static Sample Shuffled(Sample sample) => Remade(sample, Shuffled([.. Enumerable.Range(0, sample.Values.Length)]), 1);

    public static Sample Scaled(Sample sample, double factor) =>
        Remade(sample, [.. Enumerable.Range(0, sample.Values.Length)], factor);

    /// <summary>Counts for repeated rows, and rows for counts. Bins have only one of these forms.</summary>
    public static Sample Recounted(Sample sample)
    {
        if (sample.Bins is not null)
            return sample;
        if (sample.Rows?.CountBy(row => row).ToArray() is { } rows)
            return Sample.Intervals(
                rows.Select(row => row.Key.Lower),
                rows.Select(row => row.Key.Upper),
                rows.Select(row => (double)row.Value),
                rows.Select(row => row.Key.Entry)
            );
        if (sample.Labels is { } labels)
            return Sample.Categories(Repeated(labels, sample.Counts!));
        if (sample.Counts is { } counts)
            return Sample.Of(Repeated(sample.Values, counts), sample.Weights is null ? null : Repeated(sample.Weights, counts));
        KeyValuePair<(double Value, double Weight), int>[] tally =
        [
            .. sample.Values.Select((value, i) => (value, sample.Weights?[i] ?? 1)).CountBy(row => row),
        ];
        return Sample.Counted(
            tally.Select(row => row.Key.Value),
            tally.Select(row => row.Value),
            sample.Weights is null ? null : tally.Select(row => row.Key.Weight)
        );
    }

    public static T[] Repeated<T>(T[] rows, double[] counts) =>
        [.. rows.SelectMany((row, i) => Enumerable.Repeat(row, (int)counts[i]))];

    private static Sample Remade(Sample sample, int[] order, double factor)
    {
        T[] Ordered<T>(T[] column) => Array.ConvertAll(order, i => column[i]);
        double[] Measured(double[] column) => Array.ConvertAll(order, i => factor * column[i]);
        double[]? weights = sample.Weights is null ? null : Ordered(sample.Weights);
        return sample switch
        {
            { Labels: { } labels } => Sample.Categories(Ordered(labels), Ordered(sample.Counts!)),
            { Bins: { } bins } => Sample.Binned(Measured(bins.Lower), Measured(bins.Upper), Ordered(sample.Counts!), weights),
            { Rows: { } rows } => Sample.Intervals(
                Measured(Array.ConvertAll(rows, row => row.Lower)),
                Measured(Array.ConvertAll(rows, row => row.Upper)),
                entries: Measured(Array.ConvertAll(rows, row => row.Entry))
            ),
            { Counts: { } counts } => Sample.Counted(Measured(sample.Values), Ordered(counts), weights),
            _ => Sample.Of(Measured(sample.Values), weights),
        };
    }
}

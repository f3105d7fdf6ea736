using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>The textbook table of observed counts, expected counts and Pearson's residuals.</summary>
internal sealed class ClassCounts(ClassCounts.Entry[] entries)
{
    // Beyond this many, neighbouring whole numbers are joined.
    private const int MostValues = 60;
    private const int MostShown = 200;

    /// <summary>Null for weighted values, and for continuous ones that were not put in bins.</summary>
    public static ClassCounts? Of(GoodnessOfFitResult result)
    {
        Sample data = result.Data;
        if (result is not { Grid: null, Classes: { } table, Data: { Weights: null, Rows: null } })
            return null;
        double[] values = table.Values.ToArray();
        double[] expected = Array.ConvertAll(table.P.ToArray(), p => p * (result.Question.Options.Rate ?? data.Size));
        var observed = new double[table.Count];
        data.View.Tally(values, observed);
        Entry Joined(string name, Range classes) => new(name, observed[classes].Sum(), expected[classes].Sum());

        if ((data.Labels ?? data.Order) is { } labels)
            return new([.. labels.Take(table.Count).Select((label, i) => Joined(label, i..(i + 1)))]);
        if (data.Bins is { } bins)
            return new(
                [
                    .. values.Select(
                        (_, i) => Joined($"{Text.Number(bins.Lower[i], 10)} to {Text.Number(bins.Upper[i], 10)}", i..(i + 1))
                    ),
                ]
            );

        // The first and last classes take in the tails, in which nothing was seen and little is expected.
        bool Matters(int i) => observed[i] > 0 || expected[i] >= 0.5;
        int first = Enumerable.Range(0, table.Count).First(Matters);
        int last = Enumerable.Range(0, table.Count).Last(Matters);
        int run = (last - first) / MostValues + 1;
        Entry From(int start)
        {
            int end = Math.Min(start + run - 1, last);
            if (end == last && last < table.Count - 1)
                return Joined($"{Text.Exact(values[start])} or more", (start == first ? 0 : start)..);
            if (start == first && first > 0)
                return Joined($"up to {Text.Exact(values[end])}", ..(end + 1));
            return Joined(
                start == end ? Text.Exact(values[start]) : $"{Text.Exact(values[start])} to {Text.Exact(values[end])}",
                start..(end + 1)
            );
        }
        return new([.. Enumerable.Range(0, (last - first) / run + 1).Select(i => From(first + i * run))]);
    }

    /// <summary>For samples of labels, a row for each label in each sample. Otherwise null.</summary>
    public static ClassCounts? Of(IReadOnlyList<Sample> samples, string[] names)
    {
        if ((samples[0].Labels ?? samples[0].Order) is not { } labels || samples.Any(sample => sample.Weights is not null))
            return null;
        double[] codes = [.. labels.Select((_, i) => samples[0].Order is null ? i : i + 1.0)];
        double[] Counts(Sample sample)
        {
            var counts = new double[codes.Length];
            sample.View.Tally(codes, counts);
            return counts;
        }
        double[][] table = [.. samples.Select(Counts)];
        double total = samples.Sum(sample => sample.Size);
        return new(
            [
                .. from label in labels.Index()
                let pooled = table.Sum(counts => counts[label.Index])
                from sample in samples.Index()
                select new Entry(
                    $"{label.Item}, in {names[sample.Index]}",
                    table[sample.Index][label.Index],
                    pooled * sample.Item.Size / total
                ),
            ]
        );
    }

    public Grid Table()
    {
        static Cell Fixed(double value, string format) =>
            double.IsFinite(value) ? new Cell(value.ToString(format, CultureInfo.InvariantCulture), value) : value;
        static Cell[] Row(Entry entry) =>
            [
                entry.Name,
                new(Text.Count(entry.Observed), entry.Observed),
                Fixed(entry.Expected, "#,0.00"),
                Fixed(entry.Residual, "0.00"),
            ];

        return new(["Class", "Observed", "Expected", "Residual"], [.. entries.Take(MostShown).Select(Row)])
        {
            Caption = "Observed and expected counts",
            Legend =
                "A residual is observed less expected, over the root of expected."
                + (entries.Length > MostShown ? " The JSON has every class." : ""),
        };
    }

    public void Write(Json json) =>
        json.Objects(
            "classes",
            entries,
            entry =>
            {
                json.Text("name", entry.Name);
                json.Number("observed", entry.Observed);
                json.Number("expected", entry.Expected);
                json.Number("residual", entry.Residual);
            }
        );

    internal sealed record Entry(string Name, double Observed, double Expected)
    {
        public double Residual => Observed == Expected ? 0 : (Observed - Expected) / Math.Sqrt(Expected);
    }
}

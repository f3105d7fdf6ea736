using System.Numerics;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks;

/// <summary>
/// Validated data: raw values, values with counts, a histogram or labelled categories. It is a sorted copy, so the
/// caller's data is never changed. Weights are importance weights: scaling them all changes nothing.
/// </summary>
public sealed class Sample
{
    private const int MostLeading = 2000;

    private StrongBox<RoundingGrid?>? _grid;
    private ShareCurve? _curve;
    private StrongBox<(double[], double[])>? _tally;

    internal Sample(double[] values, double[]? counts, double[]? weights, Bins? bins = null, string[]? labels = null)
    {
        Values = values;
        Counts = counts;
        Weights = weights;
        Bins = bins;
        Labels = labels;
        Size = counts?.Sum() ?? values.Length;
        if (Size == 0)
            throw new InputException(
                values.Length == 0 ? "There are no values to test." : "Every count is zero, so there is nothing to test."
            );
        Limits.Check(Size, 1, Limits.Count, "The total count");
        EffectiveSize = weights is null ? Size : View.EffectiveSize;
        if (!(EffectiveSize > 0))
            throw new InputException("Every weight is zero, so there is nothing to test.");
    }

    /// <summary>The number of observations.</summary>
    public double Size { get; }

    /// <summary>(Σw)²/Σw² for weighted data, and otherwise the size.</summary>
    public double EffectiveSize { get; }

    /// <summary>Ascending. For a histogram they are bin midpoints, and for categories indices into the labels.</summary>
    internal double[] Values { get; }

    internal double[]? Counts { get; }

    internal double[]? Weights { get; }

    internal Bins? Bins { get; }

    internal string[]? Labels { get; }

    /// <summary>The side on which each of the <see cref="Rows"/> is open.</summary>
    internal Censoring[]? Censoring { get; private init; }

    /// <summary>For each value, if any is censored or has an entry.</summary>
    internal Row[]? Rows { get; private init; }

    /// <summary>For categories that have an order, the label of each of the values 1, 2, ….</summary>
    internal string[]? Order { get; init; }

    /// <summary>Whether it is numbers that were seen, each as such, so that it has quantiles of its own.</summary>
    internal bool HasValues => this is { Weights: null, Bins: null, Labels: null, Rows: null, Order: null };

    internal bool HasEntries => Rows is not null && Array.Exists(Rows, row => double.IsFinite(row.Entry));

    /// <summary>Whether rows have intervals of their own, or limits from the two sides overlap, so that no rule can be told from them.</summary>
    internal bool IsInspected =>
        Rows is not null
        && (
            Array.Exists(Rows, row => row.IsBounded)
            || Rows.SkipWhile(row => row.Side != GofNotebooks.Censoring.Above)
                .Any(row => row.Side == GofNotebooks.Censoring.Below)
        );

    /// <summary>The first raw values, in the order in which they were given.</summary>
    internal double[] Leading { get; private init; } = [];

    /// <summary>The grid that the values, other than limits, seem to have been rounded to, if any.</summary>
    internal RoundingGrid? Grid =>
        (_grid ??= new(Bins is null && Labels is null ? GridSearch.Find(new SampleView(Uncensored(), Counts)) : null)).Value;

    /// <summary>For censored data, the distribution function as estimated without a law.</summary>
    internal ShareCurve Curve => _curve ??= IsInspected ? Turnbull.Of(Rows!) : ProductLimit.Of(this);

    internal SampleView View => new(Values, Counts, Weights) { Lasting = Values };

    /// <summary>Raw values, with a weight for each if given.</summary>
    public static Sample Of<T>(IEnumerable<T> values, IEnumerable<double>? weights = null)
        where T : INumberBase<T>
    {
        double[] x = Validate.Values(values);
        double[]? w = Validate.Weights(weights, x.Length);
        double[] leading = x[..Math.Min(x.Length, MostLeading)];
        if (w is null)
            Sorted.SortInParallel(x, 4 * Environment.ProcessorCount);
        else
            Array.Sort(x, w);
        return new Sample(x, null, w) { Leading = leading };
    }

    /// <summary>Values of which some are only limits.</summary>
    public static Sample Censored<T>(IEnumerable<T> values, IEnumerable<Censoring> censoring)
        where T : INumberBase<T> => Censored(values, censoring, null, null);

    /// <summary>The same with a count for each row, or with an entry: the value beyond which it had to be, to be seen at all.</summary>
    public static Sample Censored<T>(
        IEnumerable<T> values,
        IEnumerable<Censoring> censoring,
        IEnumerable<double>? counts = null,
        IEnumerable<double>? entries = null
    )
        where T : INumberBase<T>
    {
        double[] x = Validate.Values(values);
        Censoring[] sides = [.. censoring];
        Validate.SameLength(sides.Length, "censoring mark", x.Length, "value");
        return OfRows([.. x.Zip(sides, Row.Of)], counts, entries);
    }

    /// <summary>
    /// Values that are each known to lie in an interval of their own, as after inspections. Intervals may overlap, be a single
    /// point, or have an end that is infinite or NaN, and so open.
    /// </summary>
    public static Sample Intervals(
        IEnumerable<double> lower,
        IEnumerable<double> upper,
        IEnumerable<double>? counts = null,
        IEnumerable<double>? entries = null
    )
    {
        double[] from = [.. lower];
        double[] to = [.. upper];
        Validate.SameLength(to.Length, "upper end", from.Length, "lower end");
        return OfRows([.. from.Zip(to, Row.Between).Select(RowList.Checked)], counts, entries);
    }

    /// <summary>Values with the number of times each was seen. A weight applies to every observation of its value.</summary>
    public static Sample Counted<TValue, TCount>(
        IEnumerable<TValue> values,
        IEnumerable<TCount> counts,
        IEnumerable<double>? weights = null
    )
        where TValue : INumberBase<TValue>
        where TCount : INumberBase<TCount>
    {
        double[] x = Validate.Values(values);
        double[] c = Validate.Counts(counts, x.Length, "value");
        double[]? w = Validate.Weights(weights, x.Length);
        int[] order = Sorting(x);
        return new Sample(x, Arrange(c, order), w is null ? null : Arrange(w, order));
    }

    /// <summary>Counts between consecutive edges. The first edge may be −∞ and the last +∞.</summary>
    public static Sample Histogram<TCount>(
        IEnumerable<double> edges,
        IEnumerable<TCount> counts,
        IEnumerable<double>? weights = null
    )
        where TCount : INumberBase<TCount>
    {
        double[] all = [.. edges];
        TCount[] tallies = [.. counts];
        return all.Length == tallies.Length + 1
            ? Binned(all[..^1], all[1..], tallies, weights)
            : throw new InputException(
                $"{Text.Count(tallies.Length, "count")} need {tallies.Length + 1} edges, but there are {all.Length}."
            );
    }

    /// <summary>Counts in bins given by their ends, in any order. Bins may leave gaps but may not overlap.</summary>
    public static Sample Binned<TCount>(
        IEnumerable<double> lower,
        IEnumerable<double> upper,
        IEnumerable<TCount> counts,
        IEnumerable<double>? weights = null
    )
        where TCount : INumberBase<TCount>
    {
        double[] from = [.. lower];
        double[] to = [.. upper];
        Validate.SameLength(to.Length, "upper end", from.Length, "lower end");
        double[] c = Validate.Counts(counts, from.Length, "bin");
        double[]? w = Validate.Weights(weights, from.Length);
        int[] order = Sorting(from);
        var bins = new Bins(from, Arrange(to, order));
        return new Sample(bins.Middle, Arrange(c, order), w is null ? null : Arrange(w, order), bins);
    }

    /// <summary>One label for each observation. Case is ignored, and the categories are listed alphabetically.</summary>
    public static Sample Categories(IEnumerable<string> labels)
    {
        KeyValuePair<string, int>[] tally =
        [
            .. Validate
                .Labels(labels)
                .CountBy(label => label, StringComparer.OrdinalIgnoreCase)
                .OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase),
        ];
        return Categories(tally.Select(pair => pair.Key), tally.Select(pair => pair.Value));
    }

    /// <summary>Labelled categories, which have no order, with their counts.</summary>
    public static Sample Categories<TCount>(IEnumerable<string> labels, IEnumerable<TCount> counts)
        where TCount : INumberBase<TCount>
    {
        string[] names = Validate.Labels(labels);
        double[] c = Validate.Counts(counts, names.Length, "label");
        KeyValuePair<string, double>[] totals =
        [
            .. names
                .Zip(c)
                .AggregateBy(pair => pair.First, 0.0, (sum, pair) => sum + pair.Second, StringComparer.OrdinalIgnoreCase),
        ];
        return OfLabels([.. totals.Select(pair => pair.Key)], [.. totals.Select(pair => pair.Value)]);
    }

    /// <summary>Categories in an order, from the lowest, which tests then use. It may list labels that do not occur.</summary>
    public Sample InOrder(params IEnumerable<string> order)
    {
        string[] labels = Validate.Labels(order);
        if (Labels is null)
            throw new InputException($"{Term.Order} is for labels, but this data is numbers.");
        if (labels.Distinct(StringComparer.OrdinalIgnoreCase).Count() < labels.Length)
            throw new InputException($"{Term.Order} lists a label twice.");
        if (Labels.Except(labels, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } stranger)
            throw new InputException($"The data has the label '{Spelling.Shorten(stranger)}', which {Term.Order} does not list.");
        return new([.. labels.Select((_, i) => i + 1.0)], Relabel(labels).Counts, null) { Order = labels };
    }

    /// <summary>Each value that has any mass, once, with that mass. The arrays are shared, and must not be changed.</summary>
    internal (double[] Values, double[] Masses) Tally() => (_tally ??= new(View.Distinct())).Value;

    /// <summary>The values that are more than a limit or an interval.</summary>
    internal double[] Uncensored() => Rows is null ? Values : [.. Rows.Where(row => row.IsPoint).Select(row => row.Lower)];

    /// <summary>Rows that are in order already. It is a censored sample even if by chance none of them is.</summary>
    internal static Sample OfSortedRows(Row[] rows) =>
        new(Validate.Values(rows.Select(row => row.Value)), null, null)
        {
            Rows = rows,
            Censoring = Array.ConvertAll(rows, row => row.Side),
        };

    internal static Sample OfLabels(string[] labels, double[] counts) =>
        new([.. Enumerable.Range(0, labels.Length).Select(i => (double)i)], counts, null, null, labels);

    /// <summary>The count of each label in turn, 0 for one that is not among the categories.</summary>
    internal Sample Relabel(string[] labels)
    {
        Dictionary<string, double> counts = Labels!.Zip(Counts!).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return OfLabels(labels, Array.ConvertAll(labels, label => counts.GetValueOrDefault(label)));
    }

    private static Sample OfRows(Row[] rows, IEnumerable<double>? counts, IEnumerable<double>? entries)
    {
        if (entries is not null || !Array.TrueForAll(rows, row => row.IsPoint))
            return OfSortedRows(RowList.Of(rows, counts, entries));
        IEnumerable<double> values = rows.Select(row => row.Lower);
        return counts is null ? Of(values) : Counted(values, counts);
    }

    private static int[] Sorting(double[] keys)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        return order;
    }

    private static double[] Arrange(double[] items, int[] order) => Array.ConvertAll(order, i => items[i]);
}

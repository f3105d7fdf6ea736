using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>Do two independent samples come from the same law? They are on the same bins or categories, if they have any.</summary>
internal abstract record ComparingQuestion : Question
{
    private readonly string?[] _notes;
    private readonly Lazy<Sizing?> _sizing;
    private readonly (Sample X, Sample Y) _given;

    protected ComparingQuestion(Sample x, Sample y, TwoSampleOptions options)
    {
        Options = options;
        (X, Y) = Aligned(x, y, options);
        QuantileGaps.Check(options.Quantiles, options.Margin);
        Refuse(
            !(x.HasValues && y.HasValues) && (options.Margin is not null || options.Quantiles.Count > 0),
            $"{Term.Margin} and {Term.Quantiles} need values that were seen, without weights, bins, labels or censoring."
        );
        _sizing = new(() => (x.HasValues && y.HasValues) || x.Order is not null ? new SamplesSizing(x, y) : null);
        _given = (x, y);
        _notes =
        [
            DataNotes.Correlated(x, "the first sample"),
            DataNotes.Correlated(y, "the second sample"),
            DataNotes.FewEffective(X),
            DataNotes.FewEffective(Y),
            DataNotes.CrowdedBin(X, Y),
            DataNotes.Unordered(X),
        ];
    }

    protected Sample X { get; }

    protected Sample Y { get; }

    protected TwoSampleOptions Options { get; }

    protected bool IsCounted => Options.Discrete || X.Counts is not null || Y.Counts is not null || X.Bins is not null;

    public abstract TwoSampleResult Answer(RunControl control);

    /// <summary>A worker with the samples loaded.</summary>
    public abstract Worker Load();

    protected static Worker Loaded(Worker worker, Sample x, Sample y) =>
        worker.Load(x.View, y.View)
            ? worker
            : throw new InputException("Each sample needs at least one observation with a positive weight.");

    protected static (Sample X, Sample Y) Aligned(Sample x, Sample y, TwoSampleOptions options)
    {
        Refuse(
            x.Labels is null != y.Labels is null || x.Bins is null != y.Bins is null,
            "Both samples must be of the same kind: values, histograms or labelled categories."
        );
        Refuse(!(x.Order ?? []).SequenceEqual(y.Order ?? []), "Both samples must have their labels in the same order.");
        Refuse(x.Bins is not null && !x.Bins.SameAs(y.Bins!), "The two histograms must have the same bins.");
        if (options.Bins is not { } count)
            return x.Labels is null ? (x, y) : OnSameCategories(x, y);
        Refuse(x.Bins is not null || x.Labels is not null, $"{Term.Bins} is for raw values, but this data is grouped already.");
        double least = Math.Min(x.Values[0], y.Values[0]);
        double most = Math.Max(x.Values[^1], y.Values[^1]);
        Bins bins = Bins.EqualWidth(least, most, count, openBelow: false, openAbove: false);
        return (bins.Group(x), bins.Group(y));
    }

    protected TwoSampleResult Result(Outcome outcome, Gap gap, string? note = null)
    {
        var answer = new Answer(this, outcome, Options, X.Labels is null ? gap : Gap.None, names => Findings(outcome, names))
        {
            Margin = Options.Margin is { } margin ? _sizing.Value!.Gaps.Judge(margin, Options.Quantiles, Options.Alpha) : null,
        };
        return new TwoSampleResult(answer.WithNotes([.. _notes, note]), X, Y, new Compared(_given.X, _given.Y, _sizing));
    }

    protected virtual IReadOnlyList<Finding> Findings(Outcome outcome, IReadOnlyList<string> names)
    {
        if ((X.Labels ?? X.Order) is not null)
            return CategoryFacts.Of(X, Y, names);
        return outcome.Omnibus is null
            ? []
            : Explanation.Of(new PairComparison(X, Y, names, isExchangeable: Options.NullGenerator is null), Options.Seed);
    }

    // The commonest come first.
    private static (Sample X, Sample Y) OnSameCategories(Sample x, Sample y)
    {
        string[] labels =
        [
            .. x.Labels!.Union(y.Labels!, StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase),
        ];
        double[] a = x.Relabel(labels).Counts!;
        double[] b = y.Relabel(labels).Counts!;
        labels = [.. labels.Index().OrderByDescending(c => a[c.Index] + b[c.Index]).Select(c => c.Item)];
        return (x.Relabel(labels), y.Relabel(labels));
    }
}

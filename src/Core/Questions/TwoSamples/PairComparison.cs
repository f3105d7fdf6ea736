using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>Two samples against each other. Counts are those of the first.</summary>
internal sealed class PairComparison : Comparison
{
    // The one-sided 5% point.
    private const double LeastSpreadScore = 1.645;

    private readonly Sample _x;
    private readonly Sample _y;
    private readonly (string First, string Second) _names;
    private readonly double[] _pooled;
    private readonly double _size;
    private readonly double _total;

    public PairComparison(Sample x, Sample y, IReadOnlyList<string> names, bool isExchangeable)
    {
        _x = x;
        _y = y;
        _names = names.Count > 1 ? (names[0], names[1]) : ("x", "y");
        IsPlain = isExchangeable;
        Shapes = (Shape.Of(x), Shape.Of(y));
        var pool = new Pool();
        pool.Load(x.View, y.View);
        _size = pool.N;
        _total = pool.Total;

        Slice Numbered(int from, int to)
        {
            Slice first = OfValue(pool, x.Bins, from);
            double pooled = pool.UpTo[to - 1] - (from == 0 ? 0 : pool.UpTo[from - 1]);
            return (to - from == 1 ? first : Join([first, OfValue(pool, x.Bins, to - 1)])) with
            {
                Observed = pool.First.Span[to - 1] - (from == 0 ? 0 : pool.First.Span[from - 1]),
                Expected = pooled * _size / _total,
                Pooled = pooled,
            };
        }
        // Without many ties there are no heaps to look for, and far fewer slices do.
        int[] starts = Slice.Starts(pool.UpTo, pool.Count > 0.95 * _total ? 200 : Slice.Most);
        Slices = [.. starts.Zip(starts[1..], Numbered)];
        _pooled = Array.ConvertAll(Slices, slice => slice.Pooled);
    }

    public override Slice[] Slices { get; }

    public override (Shape Data, Shape Other) Shapes { get; }

    public override (string First, string Second)? Names => _names;

    public override bool IsPlain { get; }

    // Where samples hardly overlap, the distance from one of them tells them apart as well as the value does.
    public override bool BearsOutSpread(int direction) => direction * SpreadScore.Of(_x, _y, Shapes) > LeastSpreadScore;

    public override void Draw(RandomStream random, Span<double> counts)
    {
        CountDraws.RunningHypergeometric(random, _pooled, _total, _size, counts);
        for (int j = counts.Length - 1; j > 0; j--)
            counts[j] -= counts[j - 1];
    }

    // One sample's gap is the other's bump, so the kinds do not depend on which comes first.
    public override Finding OfRange(int from, int to)
    {
        Slice range = Join(Slices[from..to]);
        string kind = "bump";
        if ((from == 0 || to == Slices.Length) && (to - from > 1 || range.Pooled < 0.04 * _total))
        {
            double shortfall = Math.Min(
                range.Observed / range.Expected,
                (range.Pooled - range.Observed) / (range.Pooled - range.Expected)
            );
            kind = shortfall < 0.2 ? "cutTail" : "longTail";
        }
        return Ranged(kind, Counted(range, Where(from, to)), range);
    }

    // Outliers are a few values of one sample, clear of the other by more than half the width of its middle half.
    public override Finding? OfOutliers(int from, int to)
    {
        Slice range = Join(Slices[from..to]);
        bool isFirst = range.Observed > 0;
        if ((isFirst && range.Observed < range.Pooled) || range.Pooled > Math.Max(3, 0.15 * (isFirst ? _size : _total - _size)))
            return null;
        Shape own = isFirst ? Shapes.Data : Shapes.Other;
        Shape other = isFirst ? Shapes.Other : Shapes.Data;
        double clearance = from == 0 ? other.Quantile(0) - Slices[to - 1].Value : Slices[from].Value - other.Quantile(1);
        // A sample that is merely wider is as clear of the other, but not far from its own middle.
        bool isFar = clearance > other.Span(0.25) / 2 && Math.Abs(range.Value - own.Median) > 2.5 * own.Span(0.25);
        return isFar ? Ranged("outlier", Counted(range, Where(from, to)), range) : null;
    }

    public override Finding OfMultiples(double unit, Slice total)
    {
        double first = Multiples.CountIn(_x, unit);
        double pooled = first + Multiples.CountIn(_y, unit);
        Slice all = total with { Observed = first, Expected = pooled * _size / _total, Pooled = pooled };
        return new("heaping", Counted(all, $"multiples of {Text.Exact(unit)}"));
    }

    private string Counted(Slice range, string where)
    {
        bool isFirst = range.Observed > range.Expected;
        double most = isFirst ? range.Observed : range.Pooled - range.Observed;
        double expected = isFirst ? range.Expected : range.Pooled - range.Expected;
        string share = most == range.Pooled ? "all" : Text.Count(most);
        return $"Of the {Text.Count(range.Pooled, "value")} that are {where}, {share} are in {(isFirst ? _names.First : _names.Second)}, where about {About(expected)} were expected.";
    }

    private static Slice OfValue(Pool pool, Bins? bins, int j)
    {
        double value = pool.Values[j];
        if (bins is not null)
            return OfBin(bins, Sorted.CountBelow(bins.Middle, value));
        double lower = j > 0 ? Slice.Between(pool.Values[j - 1], value) : value;
        double upper = j + 1 < pool.Count ? Slice.Between(value, pool.Values[j + 1]) : value;
        return new(lower, upper, value, pool.Count > 0.95 * pool.Total ? SliceKind.Interval : SliceKind.Exact);
    }
}

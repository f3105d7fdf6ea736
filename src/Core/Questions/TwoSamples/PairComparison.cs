using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Sizes;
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

    public override Finding? Peaks
    {
        get
        {
            static Func<double, double, double> ShareOf(Sample sample) =>
                (from, to) =>
                    sample
                        .Tally()
                        .Masses[Sorted.CountAtMost(sample.Tally().Values, from)..Sorted.CountAtMost(sample.Tally().Values, to)]
                        .Sum();
            return TwoPeaks.Of(_x, _names.First, ShareOf(_y)) ?? TwoPeaks.Of(_y, _names.Second, ShareOf(_x));
        }
    }

    public override Finding? Zeros
    {
        get
        {
            const double LeastZerosScore = 2.3;
            Slice zeros = Slices[0];
            if (zeros is not { Kind: SliceKind.Exact, Value: 0 } || zeros.Pooled < 0.1 * _total || Slices.Length < 10)
                return null;
            double variance = zeros.Expected * (1 - _size / _total) * (1 - zeros.Pooled / _total);
            if (Math.Abs(zeros.Observed - zeros.Expected) < LeastZerosScore * Math.Sqrt(variance))
                return null;

            // Where the other values widen the gap much further, the zeros are only the lower end of a shift.
            double gap = 0;
            double widest = 0;
            foreach (Slice slice in Slices)
            {
                gap += slice.Observed - slice.Expected;
                widest = Math.Max(widest, Math.Abs(gap));
            }
            if (Math.Abs(zeros.Observed - zeros.Expected) < 0.7 * widest)
                return null;
            (string Name, double Others, double Size)[] sides =
            [
                (_names.First, _size - zeros.Observed, _size),
                (_names.Second, _y.Size - zeros.Pooled + zeros.Observed, _y.Size),
            ];
            sides = [.. sides.OrderByDescending(side => side.Others / side.Size)];
            string Counted(int i) => $"{Text.Count(sides[i].Others)} of {Text.Count(sides[i].Size)}";
            return new(
                "zeros",
                $"{sides[0].Name} has fewer zeros: {Counted(0)} values are not 0, against {Counted(1)} in {sides[1].Name}."
            );
        }
    }

    public override bool BearsOutMean(int direction)
    {
        (Shape x, Shape y) = Shapes;
        return direction * (x.Mean - y.Mean)
            > LeastSpreadScore * double.Hypot(x.Deviation / Math.Sqrt(_x.Size), y.Deviation / Math.Sqrt(_y.Size));
    }

    public override Finding? OfRanks(int direction)
    {
        Estimate chance = new SamplesSizing(_x, _y).Superiority(0.1);
        if (direction > 0 ? chance.Upper >= 0.5 : chance.Lower <= 0.5)
            return null;
        string share = Text.Percent(Math.Max(chance.Value, 1 - chance.Value), 3);
        return new(
            "shift",
            $"Values tend to be higher in {(direction > 0 ? _names.First : _names.Second)}: it has the larger in {share} of all pairs, with ties counting half."
        );
    }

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

    public override (Finding Finding, double MostGain)? OfMultiples(double unit, Slice total)
    {
        double first = Multiples.CountIn(_x, unit);
        double pooled = first + Multiples.CountIn(_y, unit);
        Slice all = total with { Observed = first, Expected = pooled * _size / _total, Pooled = pooled };
        return (new Finding("heaping", Counted(all, $"multiples of {Text.Exact(unit)}")), double.PositiveInfinity);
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

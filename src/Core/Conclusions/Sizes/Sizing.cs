using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Sizes;

/// <summary>The sizes of the difference between two samples of values. docs/methods.md has the formulas.</summary>
internal abstract class Sizing
{
    public abstract QuantileGaps Gaps { get; }

    public Difference Of(IEnumerable<double> levels, double alpha)
    {
        Estimate Gap(double level)
        {
            Estimate gap = Gaps.At(level, alpha / 2);
            bool hasBound = gap is { Lower: > double.NegativeInfinity } or { Upper: < double.PositiveInfinity };
            return hasBound ? gap : Estimate.Alone(gap.Value);
        }
        return new(Shift(alpha), Superiority(alpha), levels.Append(0.5).Distinct().ToDictionary(level => level, Gap));
    }

    public abstract Estimate Shift(double alpha);

    public abstract Estimate Superiority(double alpha);

    protected static double Student(double freedom, double alpha) =>
        Laws.T(double.IsFinite(freedom) ? Math.Clamp(freedom, 1, 1e6) : 1).Quantile(1 - alpha / 2);

    /// <summary>Wilson's interval, for a share that is as precise as one of so many trials.</summary>
    protected static Estimate Wilson(double share, double trials, double critical)
    {
        double pull = critical * critical / trials;
        double centre = (share + pull / 2) / (1 + pull);
        double reach = Math.Sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new(share, Math.Clamp(centre - reach, 0, share), Math.Clamp(centre + reach, share, 1));
    }
}

/// <summary>Two independent samples.</summary>
internal sealed class SamplesSizing(Sample x, Sample y) : Sizing
{
    private readonly Differences _differences = new(x.Tally(), y.Tally());

    public override QuantileGaps Gaps { get; } = new(new OrderStatistics(x).At, new OrderStatistics(y).At);

    // The interval has the shifts after which Brunner and Munzel's test, and Wilcoxon's, would find neither sample the larger.
    public override Estimate Shift(double alpha)
    {
        double value = _differences.Median();
        double pairs = x.Size * y.Size;
        double Reach(double tieShare)
        {
            (_, double variance, double freedom) = Placed(value, tieShare);
            return variance > 0 ? Student(freedom, alpha) * Math.Sqrt(variance) : 0;
        }
        double plain = StandardNormal.Quantile(Tails.FromUpper(alpha / 2)) * Math.Sqrt((x.Size + y.Size + 1) / (12 * pairs));
        double rank = Math.Floor(pairs * (0.5 - Math.Max(plain, Math.Max(Reach(0), Reach(1)))) + 0.5);
        return rank < 1 ? Estimate.Alone(value) : new(value, _differences.At(rank), _differences.At(pairs + 1 - rank));
    }

    // Where the samples do not overlap there is no variance to see, and the most that it can be stands in.
    public override Estimate Superiority(double alpha)
    {
        (double share, double variance, double freedom) = Placed(0, 0.5);
        double fewest = Math.Min(x.Size, y.Size);
        if (!(variance > 1e-12 / (x.Size * y.Size)))
            return Wilson(share, fewest, StandardNormal.Quantile(Tails.FromUpper(alpha / 2)));

        // A few values out of place make it seem far more precise than it is, so a share near an end counts for no more trials
        // than there are values.
        double trials = share * (1 - share) / variance;
        return Wilson(share, share * (1 - share) * fewest < 1 ? Math.Min(trials, fewest) : trials, Student(freedom, alpha));
    }

    private (double Share, double Variance, double Freedom) Placed(double shift, double tieShare)
    {
        (double share, double ofFirst, double ofSecond) = _differences.Above(shift, tieShare);
        double a = ofFirst / x.Size;
        double b = ofSecond / y.Size;
        return (
            Math.Clamp(share, 0, 1),
            a + b,
            (a + b) * (a + b) / (a * a / Math.Max(1, x.Size - 1) + b * b / Math.Max(1, y.Size - 1))
        );
    }
}

/// <summary>Two measurements of the same subjects.</summary>
internal sealed class PairsSizing : Sizing
{
    private readonly double[] _differences;

    public PairsSizing(double[] first, double[] second)
    {
        // The rounding of a subtraction must not split ties.
        double unit = double.Exp10(Math.Floor(Math.Log10(Math.Max(1e-280, first.Concat(second).Max(Math.Abs)))) - 13);
        _differences = [.. second.Zip(first, (after, before) => Math.Round((after - before) / unit) * unit)];
        var x = new OrderStatistics(Sample.Of(first));
        var y = new OrderStatistics(Sample.Of(second));
        Dictionary<double, double> known = [];

        // Two quantiles are as correlated as lying below them is. The bound leaves room for the error of that.
        double Correlation(double level)
        {
            (double a, double b) = (x.Quantile(level), y.Quantile(level));
            double apart = first.Where((value, i) => value <= a != second[i] <= b).Count();
            double tied = Math.Max(first.Count(value => value == a), second.Count(value => value == b));
            return Math.Clamp(1 - (apart + tied + 2 * Math.Sqrt(apart + 1)) / (2 * first.Length * level * (1 - level)), -1, 1);
        }
        Gaps = new(x.At, y.At)
        {
            Correlation = level => known.TryGetValue(level, out double found) ? found : known[level] = Correlation(level),
        };
    }

    public override QuantileGaps Gaps { get; }

    // The sums of every two differences are the differences from the mirrored ones. Those of one with itself then count twice too.
    public override Estimate Shift(double alpha)
    {
        double n = _differences.Length;
        (double[] values, double[] counts) = Sample.Of(_differences).Tally();
        (double[], double[]) mirrored = (
            [.. Enumerable.Reverse(values).Select(value => -value)],
            [.. Enumerable.Reverse(counts)]
        );
        var sums = new Differences(mirrored, (values, counts)) { Extra = (Array.ConvertAll(values, value => 2 * value), counts) };
        double twice = sums.Median();

        // Wilcoxon's variance holds only if the differences are symmetric.
        double means = n * (n + 1) / 2;
        double variance = 4 * Math.Max(sums.Above(twice, 0).OfSecond, sums.Above(twice, 1).OfSecond) / n;
        double plain = (2 * n + 1) / (6 * n * (n + 1));
        double rank = Math.Floor(
            means * (0.5 - StandardNormal.Quantile(Tails.FromUpper(alpha / 2)) * Math.Sqrt(Math.Max(plain, variance))) + 0.5
        );
        return rank < 1 ? Estimate.Alone(twice / 2) : new(twice / 2, sums.At(2 * rank) / 2, sums.At(2 * (means + 1 - rank)) / 2);
    }

    public override Estimate Superiority(double alpha) =>
        Wilson(
            _differences.Average(difference => (1 + Math.Sign(difference)) / 2.0),
            _differences.Length,
            Student(_differences.Length - 1, alpha)
        );
}

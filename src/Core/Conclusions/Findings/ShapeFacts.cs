using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>
/// Sentences on smooth departures, from summaries that a reader can check. Each takes a direction, 1 if the data has more of
/// the trait and −1 if less, and gives null if no summary points that way.
/// </summary>
internal sealed class ShapeFacts(Comparison comparison)
{
    // Quantiles are quoted unless they show less than this share of what the moments do.
    private const double LeastShare = 0.4;

    private static readonly double[] TailShares = [0.05, 0.1, 0.025, 0.01];

    private readonly Shape _data = comparison.Shapes.Data;
    private readonly Shape _other = comparison.Shapes.Other;

    public Finding? Shift(int direction)
    {
        double byMedian = direction * (_data.Median - _other.Median);
        double byMean = direction * (_data.Mean - _other.Mean);
        if (PrefersQuantiles(byMedian, byMean))
            return Located("median", _data.Median, _other.Median);
        if (byMean > 0 && comparison.BearsOutMean(direction))
            return Located("mean", _data.Mean, _other.Mean);
        return comparison.OfRanks(direction);
    }

    public Finding? Spread(int direction)
    {
        if (!comparison.BearsOutSpread(direction))
            return null;
        double byRange = direction * Math.Log(_data.Span(0.25) / _other.Span(0.25));
        double byDeviation = direction * Math.Log(_data.Deviation / _other.Deviation);
        string claim = Claim(direction, "is more spread out", "is less spread out");
        if (PrefersQuantiles(byRange, byDeviation))
            return new("spread", $"{claim}: its interquartile range is {Against(_data.Span(0.25), _other.Span(0.25))}.");
        return byDeviation > 0
            ? new("spread", $"{claim}: its standard deviation is {Against(_data.Deviation, _other.Deviation)}.")
            : null;
    }

    public Finding? Skew(int direction)
    {
        static string Reaches(Shape shape, double tail) =>
            $"{Text.Number(shape.Median - shape.Quantile(tail), 3)} below and {Text.Number(shape.Quantile(1 - tail) - shape.Median, 3)} above";

        double tail = Array.Find(TailShares, tail => direction * (_data.Lean(tail) - _other.Lean(tail)) > 0.02);
        if (tail == 0)
            return null;
        string claim = Claim(direction, "is more skewed to the right", "is more skewed to the left");
        return new(
            "skew",
            $"{claim}: its middle {Text.Percent(1 - 2 * tail)} reaches {Reaches(_data, tail)} the median, against {Reaches(_other, tail)}."
        );
    }

    public Finding? Tails(int direction)
    {
        static double Reach(Shape shape, double tail) => shape.Span(tail) / shape.Span(0.25);

        double tail = Array.Find(TailShares, tail =>
            direction * Math.Log(Reach(_data, tail) / Reach(_other, tail)) is > 0.04 and < 100
        );
        if (tail == 0)
            return null;
        string claim = Claim(direction, "has heavier tails", "has lighter tails");
        (string data, string other) = Apart(Reach(_data, tail), Reach(_other, tail));
        return new(
            "tails",
            $"{claim}: its middle {Text.Percent(1 - 2 * tail)} is {data} times as wide as its middle half, against {other}."
        );
    }

    private bool PrefersQuantiles(double byQuantiles, double byMoments)
    {
        if (!(byQuantiles > 0 && double.IsFinite(byQuantiles)))
            return false;
        return !(byMoments > 0) || (!comparison.IsCoarse && byQuantiles > LeastShare * byMoments);
    }

    private string Claim(int direction, string more, string less) =>
        $"{comparison.Names?.First ?? "The data"} {(direction > 0 ? more : less)} than {comparison.Names?.Second ?? "the distribution"}";

    private Finding Located(string summary, double data, double other)
    {
        if (comparison.Names is not { } names)
            return new(
                "shift",
                $"The data lies {(data > other ? "higher" : "lower")} than the distribution: its {summary} is {Against(data, other)}."
            );

        // A percentage means something only for amounts.
        double high = Math.Max(data, other);
        double low = Math.Min(data, other);
        bool isAmount = low > 0 && high < 2 * low && Math.Min(_data.Quantile(0), _other.Quantile(0)) >= 0;
        string ratio = isAmount && high > 1.0005 * low ? $" (+{Text.Percent(high / low - 1, 2)})" : "";
        bool areApart = Math.Max(_data.Quantile(0), _other.Quantile(0)) > Math.Min(_data.Quantile(1), _other.Quantile(1));
        return new(
            "shift",
            $"The {summary} is {Text.Number(high - low, 3)} higher in {(data > other ? names.First : names.Second)}: {Against(high, low)}{ratio}."
                + (areApart ? " The samples do not overlap." : "")
        );
    }

    private static string Against(double a, double b)
    {
        (string first, string second) = Apart(a, b);
        return $"{first}, against {second}";
    }

    // With enough digits to show two of the difference. What is only rounding beside it is written as 0.
    private static (string First, string Second) Apart(double a, double b)
    {
        double gap = Math.Abs(a - b);
        string Written(double value) =>
            Math.Abs(value) < 1e-9 * gap
                ? "0"
                : Text.Number(value, (int)Math.Clamp(2 + Math.Log10(Math.Abs(value) / gap), 3, 15));
        return (Written(a), Written(b));
    }
}

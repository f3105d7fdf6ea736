using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Points whose spacing changes smoothly, as that of the logs of rounded values does. They are the data's own values, with further
/// points in each gap that is several steps wide, so that a real gap stays a row of empty cells. Beyond the data the last step goes on.
/// </summary>
internal sealed record UnevenGrid : RoundingGrid
{
    private const int MostPoints = 100_000;
    private const int FewValues = 15;

    // The trend of the steps is taken over this many of them, which evens out the rounding of the values themselves.
    private const int TrendSteps = 3;

    private readonly double[] _points;
    private readonly double[] _edges;

    private UnevenGrid(double[] points)
        : base(points.Zip(points[1..], (a, b) => b - a).Min())
    {
        _points = points;

        // A cubic through four points places an edge. At the ends, the steps go on changing in the same ratio.
        double Gap(int i)
        {
            if (i < 0)
                return Gap(i + 1) * Gap(0) / Gap(1);
            return i + 1 < points.Length
                ? points[i + 1] - points[i]
                : Gap(i - 1) * Gap(points.Length - 2) / Gap(points.Length - 3);
        }
        double Reach(int i) => Math.Clamp(Gap(i) / 2 + (Gap(i - 1) - Gap(i + 1)) / 16, Gap(i) / 4, 3 * Gap(i) / 4);
        _edges = [points[0] - Gap(-1) + Reach(-1), .. points.Select((point, i) => point + Reach(i))];
    }

    public override string Remark =>
        "The values are heavily tied but lie on no even grid, as the logs of rounded values do. Each was given a cell from their own spacing.";

    /// <summary>The grid of distinct ascending values, found outwards from the commonest. Null if their spacing is not smooth.</summary>
    public static UnevenGrid? Through(double[] values, int commonest)
    {
        int start = Math.Clamp(commonest, 1, values.Length - 2);
        double before = values[start] - values[start - 1];
        double after = values[start + 1] - values[start];
        double[] near = values[Math.Max(0, start - 2)..Math.Min(values.Length, start + 3)];
        double[] gaps = [.. near.Zip(near[1..], (a, b) => b - a)];
        double growth = after / before;
        bool isSteady = gaps.Length > 2 && gaps.Zip(gaps[1..]).All(pair => Math.Abs(pair.Second / pair.First / growth - 1) < 0.2);
        UnevenGrid? From(double stepBelow, double stepAbove, double ratio) =>
            Walk([.. Enumerable.Reverse(values[..(start + 1)])], stepBelow, 1 / ratio) is { } below
            && Walk(values[start..], stepAbove, ratio) is { } above
                ? new([.. Enumerable.Reverse(below), values[start], .. above])
                : null;

        // Among few values, those near the commonest may all be several steps apart.
        double least = values.Length <= FewValues ? values.Zip(values[1..], (a, b) => b - a).Min() : gaps.Min();
        return (isSteady ? From(before, after, growth) : null) ?? From(gaps.Min(), gaps.Min(), 1) ?? From(least, least, 1);
    }

    public override string ToString() => "uneven steps";

    protected override double Nearest(double x)
    {
        if (x >= _edges[0] && x < _edges[^1])
            return _points[Sorted.CountAtMost(_edges, x) - 1];
        int side = x < _edges[0] ? -1 : 1;
        return Outer(Math.Floor(Math.Abs(x - OuterEdge(side)) / OuterStep(side)) + 0.5, side);
    }

    protected override double Neighbour(double point, int side)
    {
        double edge = Midway(point, side);
        return Nearest(edge + (edge - point) / 100);
    }

    protected override double Midway(double point, int side)
    {
        if (point > _edges[0] && point < _edges[^1])
            return _edges[Sorted.CountAtMost(_edges, point) + Math.Min(side, 0)];
        int end = point < _edges[0] ? -1 : 1;
        return Outer(Math.Floor(Math.Abs(point - OuterEdge(end)) / OuterStep(end)) + (side == end ? 1 : 0), end);
    }

    // The points after the first value, in either direction. A gap is as many steps as the trend so far makes it.
    private static List<double>? Walk(double[] values, double firstStep, double firstGrowth)
    {
        List<double> points = [];
        List<double> steps =
        [
            .. Enumerable.Range(-TrendSteps - 1, TrendSteps + 1).Select(i => firstStep * Math.Pow(firstGrowth, i)),
        ];
        foreach ((double from, double to) in values.Zip(values[1..]))
        {
            double expected = steps[^1] * Math.Pow(steps[^1] / steps[^(TrendSteps + 1)], 1.0 / TrendSteps);
            double count = Math.Round(Math.Abs(to - from) / expected);
            if (count == 0)
                return null;

            // A far outlier is reached by as many points as there is room for.
            count = Math.Min(count, Math.Max(1, MostPoints / values.Length));
            for (int i = 1; i <= count; i++)
            {
                points.Add(i == count ? to : double.Lerp(from, to, i / count));
                steps.Add(Math.Abs(to - from) / count);
            }
        }
        return points;
    }

    private double OuterEdge(int end) => end < 0 ? _edges[0] : _edges[^1];

    private double OuterStep(int end) => end < 0 ? _edges[1] - _edges[0] : _edges[^1] - _edges[^2];

    private double Outer(double steps, int end) => OuterEdge(end) + end * steps * OuterStep(end);
}

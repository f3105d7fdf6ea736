using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Numerics;

namespace GofNotebooks.Views.Charts;

/// <summary>Charts of where, and by how much, samples differ.</summary>
internal static class SizeCharts
{
    private const int MostPoints = 60;
    private const int MostPairs = 200;

    // Its multiples fill the unit interval evenly.
    private const double GoldenRatio = 0.618033988749895;

    /// <summary>Null if the samples are too small for any band.</summary>
    public static Chart? Percentiles(TwoSampleResult result, string first, string second)
    {
        QuantileGaps gaps = result.Given.Sizing.Value!.Gaps;
        double[] all = [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)];
        double[] Bounded(double[] levels, double tail) =>
            Array.FindAll(levels, level => gaps.At(level, tail) is var gap && double.IsFinite(gap.Upper - gap.Lower));
        if (Bounded(all, QuantileGaps.SimultaneousTail(all, result.Alpha)) is not { Length: > 1 } shown)
            return null;
        double tail = QuantileGaps.SimultaneousTail(shown, result.Alpha);
        Estimate[] band = Array.ConvertAll(shown, level => gaps.At(level, tail));
        List<Series> series =
        [
            Series.Band(
                $"{Text.Percent(1 - result.Alpha)} simultaneous band",
                shown,
                [.. band.Select(gap => gap.Lower)],
                [.. band.Select(gap => gap.Upper)],
                Pen.Number(0)
            ),
            new("None", Style.Line, [shown[0], shown[^1]], [0, 0], Pen.Guide) { InLegend = false },
            new("Difference", Style.Line, shown, [.. band.Select(gap => gap.Value)], Pen.Number(0)),
        ];
        if (result.Margin?.Margin is { } margin)
        {
            double[] quantiles = Array.ConvertAll(shown, new OrderStatistics(result.Given.X).Quantile);
            Series Edge(int side) =>
                new("Margin", Style.Line, shown, Array.ConvertAll(quantiles, x => margin.Beside(x, side) - x), Pen.Number(1))
                {
                    InLegend = side > 0,
                };
            series.AddRange(Edge(1), Edge(-1));
        }
        return new("Difference at each percentile", "Percentile", $"{second} less {first}", [.. series]) { PercentX = true };
    }

    /// <summary>Whiskers reach the last value within one and a half boxes. A large group shows an even choice of its points.</summary>
    public static Chart Boxes(IReadOnlyList<Sample> groups, string[] names, string axis)
    {
        List<Series> series = [];
        foreach ((int at, Sample group) in groups.Index())
        {
            Func<double, double> quantile = Shape.Of(group).Quantile;
            (double low, double median, double high) = (quantile(0.25), quantile(0.5), quantile(0.75));
            double[] values = group.Tally().Values;
            double least = Math.Min(
                low,
                values[Math.Min(values.Length - 1, Sorted.CountBelow(values, low - 1.5 * (high - low)))]
            );
            double most = Math.Max(high, values[Math.Max(0, Sorted.CountAtMost(values, high + 1.5 * (high - low)) - 1)]);
            (double Side, double Y)[] outline =
            [
                (0, least),
                (0, low),
                (-1, low),
                (-1, high),
                (0, high),
                (0, most),
                (0, high),
                (1, high),
                (1, median),
                (-1, median),
                (1, median),
                (1, low),
                (0, low),
            ];
            int count = (int)Math.Min(group.Size, MostPoints);
            Func<double, double> atRank = Shape.ByRank(group);
            double[] points =
            [
                .. Enumerable.Range(0, count).Select(i => atRank(1 + Math.Round(i * (group.Size - 1) / Math.Max(1, count - 1)))),
            ];
            double[] places = [.. points.Select((_, i) => at + 0.4 * (i * GoldenRatio % 1 - 0.5))];
            series.Add(new(names[at], Style.Points, places, points, Pen.Number(0) with { Width = 1 }) { InLegend = false });
            series.Add(
                new(
                    names[at],
                    Style.Line,
                    [.. outline.Select(p => at + 0.3 * p.Side)],
                    [.. outline.Select(p => p.Y)],
                    new Pen(Pen.Ink, Width: 1.3)
                )
                {
                    InLegend = false,
                }
            );
        }
        return new("Box plots", "", axis, [.. series]) { IsWide = true, Ticks = names };
    }

    /// <summary>A line for each pair, or for an even choice of many.</summary>
    public static Chart Lines((double First, double Second)[] pairs, string first, string second, string axis)
    {
        (double First, double Second)[] shown = [.. pairs.Order().Where((_, i) => i % (1 + (pairs.Length - 1) / MostPairs) == 0)];
        Series Of(string name, bool rises, Pen pen)
        {
            (double First, double Second)[] own = Array.FindAll(shown, pair => pair.Second > pair.First == rises);
            return new(
                name,
                Style.Line,
                [.. own.SelectMany(_ => new[] { 0, 1, double.NaN })],
                [.. own.SelectMany(pair => new[] { pair.First, pair.Second, double.NaN })],
                pen with
                {
                    Width = 1,
                }
            );
        }
        Series[] series = [Of("Higher", true, Pen.Number(0)), Of("Not higher", false, Pen.Number(1))];
        return new("Each pair", "", axis, Array.FindAll(series, one => one.X.Length > 0)) { Ticks = [first, second] };
    }
}

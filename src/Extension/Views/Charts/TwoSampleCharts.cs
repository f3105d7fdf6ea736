using GofNotebooks.Samples;

namespace GofNotebooks.Views.Charts;

/// <summary>Two samples against each other.</summary>
internal static class TwoSampleCharts
{
    public static Chart Differences(Sample differences, string first, string second)
    {
        var within = new Empirical(differences);
        Series bars = within.Bars("Pairs", Empirical.Edges(within), Pen.Number(0));
        return new Chart("Differences within pairs", $"{second} less {first}", "Density", bars)
        {
            Rules = [new(0, "none", IsVertical: true)],
        };
    }

    public static IEnumerable<Chart> Of(TwoSampleResult result, string first, string second, string axis)
    {
        Empirical x = new(result.X);
        Empirical y = new(result.Y);
        Chart shares =
            result.Battery.Kind == DataKind.Continuous
                ? Histograms(x, y, first, second, axis)
                : Bars(result, first, second, axis);
        yield return shares.Shading(result.Findings);
        if ((result.X.Labels ?? result.X.Order) is not null)
            yield break;

        yield return new Chart(
            "Distribution functions",
            axis,
            "Share up to here",
            x.Steps(first, Pen.Number(0), y),
            y.Steps(second, Pen.Number(1), x)
        )
        {
            ShowsGap = true,
        }.Shading(result.Findings);

        // The difference at each percentile says what a Q-Q plot does, and has a band.
        if (result.Difference is not null && SizeCharts.Percentiles(result, first, second) is { } percentiles)
        {
            yield return percentiles;
            yield break;
        }
        (double X, double Y)[] points =
        [
            .. Empirical
                .Positions(Math.Min(result.X.EffectiveSize, result.Y.EffectiveSize))
                .Select(p => (x.Quantile(p), y.Quantile(p)))
                .Distinct(),
        ];
        double[] diagonal = [Math.Min(points[0].X, points[0].Y), Math.Max(points[^1].X, points[^1].Y)];
        yield return new Chart(
            "Q-Q plot",
            $"Quantile of {first}",
            $"Quantile of {second}",
            new Series("Equal", Style.Line, diagonal, diagonal, Pen.Guide) { InLegend = false },
            new Series(
                "Quantiles",
                Style.Points,
                Array.ConvertAll(points, p => p.X),
                Array.ConvertAll(points, p => p.Y),
                Pen.Number(0)
            )
        );
    }

    // One is filled and the other an outline, so that they differ by more than colour.
    private static Chart Histograms(Empirical x, Empirical y, string first, string second, string axis)
    {
        double[] edges = Empirical.Edges(x, y);
        bool clipped = edges[0] > Math.Min(x.Min, y.Min) || edges[^1] < Math.Max(x.Max, y.Max);
        return new Chart(
            clipped ? "Histograms, without the farthest values" : "Histograms",
            axis,
            "Density",
            x.Bars(first, edges, Pen.Number(0)),
            new Series(
                second,
                Style.Steps,
                [edges[0], .. edges],
                [0, .. y.Densities(edges), 0],
                Pen.Number(1) with
                {
                    Pattern = 0,
                }
            )
        );
    }

    private static Chart Bars(TwoSampleResult result, string first, string second, string axis)
    {
        double[] values = result.X.Bins?.Middle ?? [.. result.X.Values.Union(result.Y.Values).Order()];
        var bars = new ClassBars(values, result.X, 0, values.Length - 1);
        return new Chart(
            $"Shares: {Spelling.Shorten(first)} on the left, {Spelling.Shorten(second)} on the right",
            bars.Ticks is null ? axis : "Category",
            bars.IsDensity ? "Density" : "Share",
            bars.Bars(first, bars.Shares(result.X), Pen.Number(0), side: -1),
            bars.Bars(second, bars.Shares(result.Y), Pen.Number(1), side: 1)
        )
        {
            Ticks = bars.Ticks,
        };
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Views.Charts;

/// <summary>The pictures of an explanation.</summary>
internal static class TeachingCharts
{
    /// <summary>A chart of two distribution functions, with their largest gap drawn in.</summary>
    public static Chart WithGap(Chart functions, Gap gap)
    {
        double other = HeightOf(functions.Series[1], gap.Location);
        double before = HeightOf(functions.Series[0], Math.BitDecrement(gap.Location)) - other;
        double after = HeightOf(functions.Series[0], gap.Location) - other;

        // Where the other function steps too, the gap is the one after both steps.
        double side = functions.Series[1].Style == Style.Steps || Math.Abs(after) >= Math.Abs(before) ? after : before;
        var line = new Series(
            "Largest gap",
            Style.Line,
            [gap.Location, gap.Location],
            [other, other + Math.CopySign(gap.Distance, side)],
            new(Pen.Ink, Width: 5)
        );
        return functions with
        {
            Title = $"The largest gap is {Text.Number(gap.Distance, 3)}",
            Series = [.. functions.Series, line],
            Shaded = [],
        };
    }

    /// <summary>A statistic's simulated null distribution, with the tail from the observed value shaded.</summary>
    public static Chart Tail(MethodResult method)
    {
        double[] finite = Array.FindAll(method.Simulated, value => Math.Abs(value) < 1e290);
        var simulated = new Empirical(Sample.Of(finite.Length > 0 ? finite : [0]));
        double[] edges = Empirical.Edges(simulated);

        // A value far beyond the simulated ones is marked at the edge, or it would squeeze them into a line.
        double farthest = edges[^1] + (edges[^1] - edges[0]);
        bool isBeyond = method.Statistic > farthest;
        double at = Math.Clamp(method.Statistic, 2 * edges[0] - edges[^1], farthest);
        double cut = Math.BitDecrement(at - 1e-9 * Math.Abs(at));
        double[] below = [.. edges.Where(edge => edge < cut), .. cut < edges[^1] ? [cut] : Array.Empty<double>()];
        double[] above = [.. cut > edges[0] ? [cut] : Array.Empty<double>(), .. edges.Where(edge => edge > cut)];
        return new Chart(
            $"{method.Name} under the null hypothesis; observed {Text.Number(method.Statistic, 4)}{(isBeyond ? ", off the scale" : "")}",
            method.Name,
            "Density",
            [
                .. new[] { (Name: "Smaller", Edges: below, Pen: 0), (Name: "As large: the p-value", Edges: above, Pen: 1) }
                    .Where(part => part.Edges.Length > 1)
                    .Select(part => simulated.Bars(part.Name, part.Edges, Pen.Number(part.Pen))),
                new Series("Observed", Style.Points, [at], [0], Pen.Number(1)) { InLegend = false },
            ]
        )
        {
            Rules = [new Rule(at, isBeyond ? "observed →" : "observed", IsVertical: true)],
        };
    }

    /// <summary>A chart with nothing on it that tells the data from a draw.</summary>
    public static Chart Anonymous(Chart chart, int place) =>
        chart with
        {
            Title = $"Panel {place}",
            XTitle = "",
            YTitle = "",
            Series = Array.ConvertAll(chart.Series, series => series with { InLegend = false }),
            Ticks = chart.Ticks?.Select(_ => "").ToArray(),
            Shaded = [],
            IsWide = false,
            IsPanel = true,
        };

    private static double HeightOf(Series series, double x)
    {
        int i = Math.Max(0, Sorted.CountAtMost(series.X, x) - 1);
        if (series.Style == Style.Steps || i + 1 == series.X.Length || series.X[i + 1] == series.X[i])
            return series.Y[i];
        return double.Lerp(series.Y[i], series.Y[i + 1], (x - series.X[i]) / (series.X[i + 1] - series.X[i]));
    }
}

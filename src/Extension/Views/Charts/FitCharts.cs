using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Views.Charts;

/// <summary>The data against fitted laws.</summary>
internal static class FitCharts
{
    private const int CurvePoints = 120;

    public static IEnumerable<Chart> Of(GoodnessOfFitResult result) =>
        Overlay([result])
            .Select(chart =>
                result.Data is { Labels: null, Censoring: null, Order: null } ? chart.Shading(result.Findings) : chart
            )
            .Concat(QuantileCharts.Of(result, result.Law.Prototype.Trade));

    /// <summary>The histogram and the EDF, each with every law.</summary>
    public static IEnumerable<Chart> Overlay(GoodnessOfFitResult[] results)
    {
        GoodnessOfFitResult first = results[0];
        string axis = AxisTitle(first);
        if (first.Data.Censoring is not null)
        {
            yield return SurvivalChart(results, axis);
            yield break;
        }
        var data = new Empirical(Shown(first));
        double[] edges = Empirical.Edges(data);
        Series Curve(int i, Style style, double[] x, Func<Law, double, double> f) =>
            Line(results, i, style, x, Array.ConvertAll(x, at => f(results[i].Law, at)));

        bool clipped = edges[0] > data.Min || edges[^1] < data.Max;
        string title = clipped ? "Histogram, without the farthest values" : "Histogram";
        yield return ClassesOf(first) is not null
            ? ClassChart(results, axis)
            : new Chart(
                title,
                axis,
                "Density",
                [
                    data.Bars("Data", edges, Pen.Number(0)),
                    .. results.Select(
                        (_, i) =>
                            Curve(
                                i,
                                Style.Line,
                                Bins.EqualEdges(edges[0], edges[^1], CurvePoints),
                                (law, x) => law.Density(law.IsDiscrete ? Math.Round(x) : x)
                            )
                    ),
                ]
            );
        if ((first.Data.Labels ?? first.Data.Order) is not null)
            yield break;

        Series edf = data.Steps("Data", Pen.Number(0));
        double[] grid =
        [
            .. Bins.EqualEdges(data.Min, data.Max, CurvePoints / 2)
                .Union(Bins.EqualEdges(0, 1, CurvePoints / 2).Select(data.Quantile))
                .Order(),
        ];
        Series Cdf(GoodnessOfFitResult result, int i)
        {
            if (ClassesOf(result) is not { } table)
                return Curve(i, Style.Line, grid, (law, x) => law.Cdf(x));
            int[] shown = [.. grid.Select(x => Math.Max(0, Sorted.CountAtMost(table.Values, x) - 1)).Distinct()];
            return Line(
                results,
                i,
                edf.Style,
                Array.ConvertAll(shown, j => table.Values[j]),
                Array.ConvertAll(shown, j => table.UpTo[j])
            );
        }
        yield return new Chart("Distribution function", axis, "Share up to here", [edf, .. results.Select(Cdf)])
        {
            ShowsGap = true,
        };
    }

    /// <summary>Data on a grid is drawn as it was recorded. Its classes are not the user's choice, and may be very uneven.</summary>
    public static Sample Shown(GoodnessOfFitResult result) => result.Grid?.Placed(result.Question.Recorded) ?? result.Data;

    public static ClassTable? ClassesOf(GoodnessOfFitResult result) => result.Grid is null ? result.Classes : null;

    // A law's probability of each of the first result's classes.
    private static double[] Masses(GoodnessOfFitResult result, ClassTable table)
    {
        if (result.Classes == table)
            return table.P.ToArray();
        if (table.Bins is not { } bins)
            return Array.ConvertAll(table.Values.ToArray(), value => result.Law.Cdf(value + 0.5) - result.Law.Cdf(value - 0.5));
        var p = new double[bins.Count];
        bins.Probabilities(result.Law.Specified.Clone(), new Levels(), p);
        return p;
    }

    private static Chart SurvivalChart(GoodnessOfFitResult[] results, string axis)
    {
        Sample data = results[0].Data;
        Series[] estimate =
        [
            .. SurvivalCharts.Estimate(data, "Data", Pen.Number(0), results.Length == 1 ? results[0].Alpha : null),
        ];
        double[] grid = Bins.EqualEdges(
            estimate.Min(series => series.X.Min()),
            estimate.Max(series => series.X.Max()),
            CurvePoints
        );

        // The estimate of rounded values steps at what is written, so a law is drawn at the top of each cell.
        Series Survival(GoodnessOfFitResult result, int i)
        {
            double Beyond(double x) =>
                result.Law.Survival(x) / (double.IsFinite(data.Curve.From) ? result.Law.Survival(data.Curve.From) : 1);
            if (result.Grid is not { IsNominal: false } cells || data.IsInspected)
                return Line(results, i, Style.Line, grid, Array.ConvertAll(grid, Beyond));
            double[] points = [.. grid.Select(x => cells.Round(cells.Place(x))).Distinct()];
            return Line(
                results,
                i,
                Style.Steps,
                points,
                Array.ConvertAll(points, x => Math.Min(1, Beyond(cells.Upper(cells.Place(x)))))
            );
        }
        return new Chart($"{data.Curve.Name} estimate", axis, "Share beyond here", [.. estimate, .. results.Select(Survival)]);
    }

    public static string AxisTitle(TestResult result) => result.Answer.Quantity ?? result.Names.ElementAtOrDefault(0) ?? "Value";

    private static Series Line(GoodnessOfFitResult[] results, int i, Style style, double[] x, double[] y)
    {
        string name = results[i].Law.Name;
        bool shared = results.Count(result => result.Law.Name == name) > 1;
        return new Series(
            shared ? results[i].Law.Describe(3) : name,
            style,
            x,
            y,
            Pen.Number(i + 1) with
            {
                Pattern = i == 0 && style == Style.Steps ? 2 : i,
            }
        );
    }

    private static Chart ClassChart(GoodnessOfFitResult[] results, string axis)
    {
        Sample data = results[0].Data;
        ClassTable table = results[0].Classes!;
        double[] values = table.Values.ToArray();
        double[] masses = new double[table.Count];
        data.View.Tally(values, masses);
        Predicate<int> matters = i => data.Labels is not null || masses[i] > 0 || table.P[i] * data.Size > 0.2;
        int[] all = [.. Enumerable.Range(0, table.Count)];
        var bars = new ClassBars(values, data, Array.FindIndex(all, matters), Array.FindLastIndex(all, matters));

        double total = data.Weights is null ? data.Size : 1;
        Series Expected(GoodnessOfFitResult result, int i) =>
            Line(
                results,
                i,
                data.Bins is null ? Style.Points : Style.Line,
                bars.Centres,
                bars.Heights(Masses(result, table), result.Question.Options.Rate ?? total)
            );
        string unit = (data.Weights is null ? "Count" : "Share of weight") + (bars.IsDensity ? " per unit" : "");
        return new Chart(
            "Observed and expected",
            axis,
            unit,
            [bars.Bars("Data", bars.Heights(masses, total / masses.Sum()), Pen.Number(0)), .. results.Select(Expected)]
        )
        {
            Ticks = bars.Ticks,
        };
    }
}

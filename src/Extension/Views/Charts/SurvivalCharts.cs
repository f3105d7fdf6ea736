using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Views.Charts;

/// <summary>Censored samples, as the share that lies beyond each value.</summary>
internal static class SurvivalCharts
{
    private const int MostPoints = 300;

    // More bands than this hide the curves.
    private const int MostBands = 4;

    public static Chart OfSamples(IReadOnlyList<Sample> samples, string[] names, double alpha, string axis)
    {
        bool hasBands = samples.Count <= MostBands;
        IEnumerable<Series> series = samples.SelectMany(
            (sample, i) => Estimate(sample, names[i], Pen.Number(i), hasBands ? alpha : null)
        );
        string title = $"{ProductLimit.Name} estimates" + (hasBands ? $", with pointwise {Text.Percent(1 - alpha)} bands" : "");
        return new(title, axis, "Share beyond here", [.. series.OrderBy(one => one.Style != Style.Band).Select(Unlisted)])
        {
            IsWide = true,
        };
    }

    /// <summary>The curve, a mark at each limit, and with a level, the band.</summary>
    public static IEnumerable<Series> Estimate(Sample data, string name, Pen pen, double? alpha)
    {
        ShareCurve curve = data.Curve;
        int[] shown = Thinned([.. Enumerable.Range(0, curve.Values.Length)]);
        double[] x = Array.ConvertAll(shown, i => curve.Values[i]);
        double[] y = Array.ConvertAll(shown, i => 1 - curve.Shares[i]);

        // Where the mass lies within one of Turnbull's intervals is not known, and a straight line crosses it.
        if (data.IsInspected)
        {
            yield return new(name, Style.Line, x, y, pen);
            yield break;
        }
        if (alpha is { } level)
            yield return Band(
                $"{Text.Percent(1 - level)} pointwise band",
                x,
                Array.ConvertAll(shown, i => curve.Limits(i, level)),
                pen
            );
        yield return data.Censoring![0] == Censoring.Below
            ? new(name, Style.Steps, x, y, pen)
            : new(name, Style.Steps, [x[0], .. x], [1, .. y], pen);
        double[] limits = Thinned([.. data.Rows!.Where(row => !row.IsPoint).Select(row => row.Value).Distinct()]);
        if (limits.Length > 0)
            yield return new(
                "Censored",
                Style.Points,
                limits,
                Array.ConvertAll(limits, limit => 1 - curve.ShareAt(limit)),
                pen with
                {
                    Pattern = 3,
                }
            );
    }

    private static Series Unlisted(Series series) => series with { InLegend = series.Style == Style.Steps };

    private static T[] Thinned<T>(T[] all) =>
        all.Length <= MostPoints
            ? all
            : [.. Enumerable.Range(0, MostPoints).Select(i => all[(int)((long)i * (all.Length - 1) / (MostPoints - 1))])];

    // Each limit holds from its value to the next.
    private static Series Band(string name, double[] x, (double Lower, double Upper)[] limits, Pen pen)
    {
        double[] corners = [.. x.SelectMany((value, i) => new[] { value, x[Math.Min(i + 1, x.Length - 1)] })];
        IEnumerable<double> top = limits.SelectMany(limit => Enumerable.Repeat(1 - limit.Lower, 2));
        IEnumerable<double> bottom = limits.SelectMany(limit => Enumerable.Repeat(1 - limit.Upper, 2));
        return Series.Band(name, corners, [.. bottom], [.. top], pen);
    }
}

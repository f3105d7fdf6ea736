namespace GofNotebooks.Views.Charts;

/// <summary>A chart's lines and bars at the height of a table's row, with no axes and no text.</summary>
internal static class Thumbnail
{
    private const int Width = 96;
    private const int Height = 28;

    public static string Svg(Chart chart)
    {
        (Series Series, (double X, double Y)[] Points)[] outlines =
        [
            .. chart.Series.Where(series => series.Style != Style.Band).Select(series => (series, Outline(series))),
        ];
        (double X, double Y)[] all = [.. outlines.SelectMany(outline => outline.Points).DefaultIfEmpty()];
        (double left, double right, double top) = (all.Min(p => p.X), all.Max(p => p.X), all.Max(p => p.Y));
        string Place((double X, double Y) p) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{1 + (Width - 2) * (p.X - left) / Math.Max(1e-300, right - left):0.#},{Height - 1 - (Height - 2) * p.Y / Math.Max(1e-300, top):0.#}"
            );
        IEnumerable<string> lines =
            from outline in outlines
            let colour = outline.Series.Pen.Colour
            let fill = outline.Series.Style == Style.Bars
                ? $"'{colour}' fill-opacity='.45'"
                : $"'none' stroke='{colour}' stroke-width='1.3'"
            select $"<polyline points='{string.Join(' ', outline.Points.Select(Place))}' fill={fill}/>";
        return $"<svg xmlns='http://www.w3.org/2000/svg' width='{Width}' height='{Height}'>{string.Concat(lines)}</svg>";
    }

    private static (double X, double Y)[] Outline(Series series)
    {
        IEnumerable<(double X, double Y)> Corners(double x, int i)
        {
            double half = series.HalfWidth(i);
            return series.Style switch
            {
                Style.Bars => [(x - half, 0), (x - half, series.Y[i]), (x + half, series.Y[i]), (x + half, 0)],
                Style.Steps => [(x, series.Y[Math.Max(0, i - 1)]), (x, series.Y[i])],
                _ => [(x, series.Y[i])],
            };
        }
        return [.. series.X.SelectMany(Corners).Where(point => double.IsFinite(point.X + point.Y))];
    }
}

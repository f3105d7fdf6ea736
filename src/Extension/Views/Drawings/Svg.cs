using System.Drawing;
using System.Numerics;
using System.Security;

namespace GofNotebooks.Views.Drawings;

/// <summary>Drawings as SVG.</summary>
internal static class Svg
{
    /// <summary>
    /// For paper, the letters are outlines over unseen text, so that they need no font and can still be found. For a screen they
    /// are only text, which is much smaller, and is held to its measured length in whatever font draws it.
    /// </summary>
    public static string Write(Drawing drawing, bool isForPaper)
    {
        var svg = new StringBuilder(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{drawing.Width}\" height=\"{drawing.Height}\" viewBox=\"0 0 {drawing.Width} {drawing.Height}\" "
                + $"font-family=\"{Typeface.Name},Verdana,sans-serif\" font-size=\"{Number(Typeface.Size)}\" stroke-linejoin=\"round\">"
        );
        foreach ((string looks, string path) in Joined(drawing.Figures))
            svg.Append(CultureInfo.InvariantCulture, $"<path {looks} d=\"{path}\"/>");
        svg.Append(CultureInfo.InvariantCulture, $"<g {Paint("fill", drawing.Ink)}>");
        foreach (Label label in drawing.Labels)
        {
            Matrix3x2 placing = label.Placing;
            svg.Append(
                CultureInfo.InvariantCulture,
                $"<text transform=\"translate({Pair(placing.Translation)}){(label.IsUpright ? " rotate(-90)" : "")}\" textLength=\"{Number(label.Length)}\" "
            );
            svg.Append(
                CultureInfo.InvariantCulture,
                $"lengthAdjust=\"spacingAndGlyphs\"{(isForPaper ? " fill-opacity=\"0\"" : "")}>{SecurityElement.Escape(label.Text)}</text>"
            );
            if (isForPaper)
                svg.Append(
                    CultureInfo.InvariantCulture,
                    $"<path d=\"{string.Concat(Typeface.Outlines(label).Select(Curves))}\"/>"
                );
        }
        return svg.Append("</g></svg>").ToString();
    }

    // Neighbours that look alike share a path, since a notebook holds many of these.
    private static List<(string Looks, string Path)> Joined(Figure[] figures)
    {
        List<(string Looks, StringBuilder Path)> paths = [];
        foreach (Figure figure in figures)
        {
            string looks = figure.IsFilled ? Paint("fill", figure.Colour) : Stroke(figure);
            if (paths.Count == 0 || paths[^1].Looks != looks)
                paths.Add((looks, new()));
            paths[^1].Path.Append('M').AppendJoin(' ', figure.Points.Select(Pair));
        }
        return paths.ConvertAll(path => (path.Looks, path.Path.ToString()));
    }

    private static string Stroke(Figure line)
    {
        string dashes = line.Dashes.Length == 0 ? "" : $" stroke-dasharray=\"{string.Join(' ', line.Dashes.Select(Number))}\"";
        return $"fill=\"none\" {Paint("stroke", line.Colour)} stroke-width=\"{Number(line.Width)}\"{dashes}";
    }

    private static string Paint(string part, Color colour) =>
        $"{part}=\"#{colour.R:x2}{colour.G:x2}{colour.B:x2}\""
        + (colour.A == 255 ? "" : $" {part}-opacity=\"{Text.Number(colour.A / 255.0, 2)}\"");

    private static string Curves(Vector2[] run)
    {
        static string Fine(Vector2 point) => FormattableString.Invariant($"{point.X:0.##},{point.Y:0.##}");
        return run.Length < 4 ? "" : $"M{Fine(run[0])}C{string.Join(' ', run[1..].Select(Fine))}Z";
    }

    private static string Pair(Vector2 point) => $"{Number(point.X)},{Number(point.Y)}";

    private static string Number(float value) => value.ToString("0.#", CultureInfo.InvariantCulture);
}

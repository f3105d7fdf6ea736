using System.Drawing;
using System.Numerics;
using GofNotebooks.Views.Drawings;

namespace GofNotebooks.Views.Charts;

/// <summary>A chart's series, rules and shades as figures within the frame of its axes.</summary>
internal sealed class Marks(RectangleF frame, Scale x, Scale y, Color ink) : IRenderer<IEnumerable<Figure>, Figure>
{
    private static readonly float[][] Dashes =
    [
        [],
        [7, 4],
        [2, 3],
        [7, 3, 2, 3],
        [12, 4],
    ];

    // A circle, a diamond, a square, a cross and a triangle.
    private static readonly Vector2[][] Markers =
    [
        Star(8, 0, 1, 1),
        Star(4, 0, 1.2f, 1.2f),
        Star(4, 0.5f, 1.2f, 1.2f),
        Star(8, 1, 1.4f, 0.35f),
        Star(3, -0.75f, 1.3f, 1.3f),
    ];

    public Vector2 At(double across, double up) =>
        new((float)(frame.Left + frame.Width * x.Share(across)), (float)(frame.Bottom - frame.Height * y.Share(up)));

    public IEnumerable<Figure> Of(Series series) => series.DrawnBy(this).Concat(ErrorBars(series));

    public IEnumerable<Figure> Line(Series series)
    {
        List<List<Vector2>> runs =
        [
            [],
        ];
        foreach ((double across, double up) in series.X.Zip(series.Y))
        {
            if (double.IsFinite(across + up))
                runs[^1].Add(At(across, up));
            else
                runs.Add([]);
        }
        return runs.SelectMany(run => Stroke([.. run], series.Pen));
    }

    public IEnumerable<Figure> Steps(Series series)
    {
        Vector2[] points = Places(series);
        return Stroke(
            [.. points.SelectMany((point, i) => new[] { point with { Y = points[Math.Max(0, i - 1)].Y }, point })],
            series.Pen
        );
    }

    // Markers that would cover each other are drawn once.
    public IEnumerable<Figure> Points(Series series)
    {
        float radius = series.X.Length > 60 || series.Pen.Width < 2 ? 1.8f : 3;
        return Places(series)
            .DistinctBy(point => Vector2.Round(point / 1.5f))
            .Select(point => new Figure(
                Array.ConvertAll(Markers[series.Pen.Pattern], corner => point + radius * corner),
                ColourOf(series.Pen)
            ));
    }

    public IEnumerable<Figure> Bars(Series series)
    {
        Vector2[][] bars =
        [
            .. from i in Enumerable.Range(0, series.X.Length)
            where double.IsFinite(series.Y[i])
            select Rectangle(At(series.X[i] - series.HalfWidth(i), 0), At(series.X[i] + series.HalfWidth(i), series.Y[i])),
        ];
        Color colour = ColourOf(series.Pen);
        return bars.Select(bar => new Figure(bar, Color.FromArgb(112, colour)))
            .Concat(bars.Length > 60 ? [] : bars.Select(bar => new Figure(bar, colour, 0.8f)));
    }

    public IEnumerable<Figure> Band(Series series) =>
        Places(series) is { Length: > 2 } outline ? [new(outline, Color.FromArgb(56, ColourOf(series.Pen)))] : [];

    public Figure Rule(Rule rule) =>
        rule.IsVertical
            ? new([At(rule.At, y.From), At(rule.At, y.To)], ColourOf(Pen.Number(1)), 2)
            : new([At(x.From, rule.At), At(x.To, rule.At)], ColourOf(Pen.Guide), 1) { Dashes = Dashes[1] };

    public Figure Shade((double From, double To) range) =>
        new(Rectangle(At(range.From, y.From), At(range.To, y.To)), Color.FromArgb(46, 216, 67, 78));

    private static Vector2[] Rectangle(Vector2 from, Vector2 to) => [from, new(from.X, to.Y), to, new(to.X, from.Y), from];

    private static Vector2[] Star(int corners, float turn, float outer, float inner)
    {
        Vector2 Corner(int i)
        {
            (float sine, float cosine) = MathF.SinCos(MathF.Tau * (i + turn) / corners);
            return (i % 2 == 0 ? outer : inner) * new Vector2(cosine, sine);
        }
        return [.. Enumerable.Range(0, corners).Select(Corner)];
    }

    private IEnumerable<Figure> ErrorBars(Series series)
    {
        var cap = new Vector2(2, 0);
        for (int i = 0; i < series.Errors?.Length; i++)
        {
            Vector2 low = At(series.X[i], series.Y[i] - series.Errors[i]);
            Vector2 high = At(series.X[i], series.Y[i] + series.Errors[i]);
            if (low.Y > high.Y)
                yield return new([low - cap, low + cap, low, high, high - cap, high + cap], ink, 0.8f);
        }
    }

    private Vector2[] Places(Series series) =>
        [
            .. series
                .X.Zip(series.Y)
                .Where(point => double.IsFinite(point.First + point.Second))
                .Select(point => At(point.First, point.Second)),
        ];

    private IEnumerable<Figure> Stroke(Vector2[] points, Pen pen) =>
        points.Length < 2 ? [] : [new(points, ColourOf(pen), 0.8f * (float)pen.Width) { Dashes = Dashes[pen.Pattern] }];

    private Color ColourOf(Pen pen) => pen.Colour == Pen.Ink ? ink : ColorTranslator.FromHtml(pen.Colour);
}

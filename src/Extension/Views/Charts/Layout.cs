using System.Drawing;
using System.Numerics;
using GofNotebooks.Views.Drawings;

namespace GofNotebooks.Views.Charts;

/// <summary>Lays a chart out as a drawing. Every text is measured, and one that would touch another or the edge is left out.</summary>
internal sealed class Layout
{
    private const float Line = Typeface.Height;
    private const float Gap = 4;
    private const float Key = 20;

    // It shows on a white page and on a black one.
    private static readonly Color ScreenInk = Color.FromArgb(0x7a, 0x80, 0x88);

    private static readonly Color GridColour = Color.FromArgb(50, 128, 128, 128);

    private readonly Chart _chart;
    private readonly int _width;
    private readonly Color _ink;
    private readonly List<Figure> _figures = [];
    private readonly List<Label> _labels = [];

    private Layout(Chart chart, int width, Color ink)
    {
        _chart = chart;
        _width = width;
        _ink = ink;
    }

    public static Drawing ForScreen(Chart chart) => Sized(chart, wide: (720, 420), usual: (370, 250), ScreenInk);

    /// <summary>Three of the usual size fill a line of a page, and so does a wide one.</summary>
    public static Drawing ForPaper(Chart chart) => Sized(chart, wide: (560, 290), usual: (220, 190), Color.Black);

    private static Drawing Sized(Chart chart, (int, int) wide, (int, int) usual, Color ink)
    {
        (int width, int height) = chart.IsWide ? wide : usual;
        return new Layout(chart, width, ink).Draw(chart.IsPanel ? 150 : height);
    }

    // A long legend or upright names make the drawing taller, so that the frame keeps its room.
    private Drawing Draw(int leastHeight)
    {
        Scale x = Scale.OfX(_chart);
        Scale y = Scale.OfY(_chart);
        float top = Legend() + (_chart.Rules.Any(rule => rule.IsVertical) ? Line : 0) + 2 * Gap;
        Tick[] yTicks = Fitted(y.Ticks(leastHeight / 45), _width / 3f);
        float left = (_chart.YTitle == "" ? 0 : Line + Gap) + Widest(yTicks) + Gap + 1;
        float across = _width - left - 3 * Gap;

        Tick[] xTicks = Fitted(
            x.Ticks(Math.Max(4, (int)(across / 60))),
            Math.Max(120, across / (_chart.Ticks?.Length ?? 1) - 3 * Gap)
        );
        bool isUpright = _chart.Ticks is not null && Widest(xTicks) + Gap > across / (x.To - x.From);
        float bottom = Gap + (isUpright ? Widest(xTicks) : Line) + (_chart.XTitle == "" ? 0 : Line + 2) + 2;
        int height = (int)Math.Max(leastHeight, top + 0.55 * leastHeight + bottom + 1);
        var frame = new RectangleF(left, top, across, height - top - bottom);

        var marks = new Marks(frame, x, y, _ink);
        AddGrid(marks, x, y, _chart.Ticks is null ? xTicks : [], yTicks);
        _figures.AddRange(
            [.. _chart.Shaded.Select(marks.Shade), .. _chart.Series.SelectMany(marks.Of), .. _chart.Rules.Select(marks.Rule)]
        );

        Place(Typeface.Fitted(_chart.XTitle, _width - 2), new(frame.Left + across / 2, height - 1), new(0.5f, 1), height);
        Place(
            Typeface.Fitted(_chart.YTitle, height - top),
            new(1, top + frame.Height / 2),
            new(0, 0.5f),
            height,
            isUpright: true
        );
        foreach (Tick tick in yTicks)
            Place(tick.Label, marks.At(x.From, tick.At) - new Vector2(Gap, 0), new(1, 0.5f), height);
        foreach (Tick tick in xTicks)
            Place(tick.Label, marks.At(tick.At, y.From) + new Vector2(0, Gap), new(0.5f, 0), height, isUpright);
        foreach (Rule rule in _chart.Rules)
        {
            (Vector2 at, Vector2 anchor) = rule.IsVertical
                ? (marks.At(rule.At, y.To), new Vector2(0.5f, 1))
                : (marks.At(x.To, rule.At), Vector2.One);
            Place(Typeface.Fitted(rule.Label, across), at, anchor, height);
        }
        return new(_width, height, [.. _figures], [.. _labels], _ink);
    }

    private static Tick[] Fitted(Tick[] ticks, float width) =>
        Array.ConvertAll(ticks, tick => tick with { Label = Typeface.Fitted(tick.Label, width) });

    private static float Widest(Tick[] ticks) => ticks.Select(tick => Typeface.Width(tick.Label)).DefaultIfEmpty().Max();

    // In rows along the top. Returns where they end.
    private float Legend()
    {
        Series[] listed = Array.FindAll(_chart.Series, series => series.InLegend);
        if (listed.Length < 2)
            return 0;
        var corner = new Vector2(Gap, 2);
        var unit = new Scale(0, 1, IsLog: false);
        foreach (Series series in listed)
        {
            string name = Typeface.Fitted(series.Name, Math.Min(240, _width - Key - 3 * Gap));
            float length = Key + Gap + Typeface.Width(name);
            if (corner.X > Gap && corner.X + length > _width - Gap)
                corner = new(Gap, corner.Y + Line + 1);
            _figures.AddRange(new Marks(new(corner.X, corner.Y + 2, Key, Line - 4), unit, unit, _ink).Of(Specimen(series)));
            _labels.Add(new(name, corner + new Vector2(Key + Gap, 0)));
            corner.X += length + 2 * Gap;
        }
        return corner.Y + Line;
    }

    private static Series Specimen(Series series) =>
        series.Style switch
        {
            Style.Line or Style.Steps => new("", series.Style, [0, 1], [0.5, 0.5], series.Pen),
            Style.Band => Series.Band("", [0, 1], [0, 0], [1, 1], series.Pen),
            _ => new("", series.Style, [0.5], [series.Style == Style.Bars ? 1 : 0.5], series.Pen),
        };

    private void AddGrid(Marks marks, Scale x, Scale y, Tick[] xTicks, Tick[] yTicks)
    {
        foreach (double at in xTicks.Select(tick => tick.At).Concat([x.From, x.To]))
            _figures.Add(new([marks.At(at, y.From), marks.At(at, y.To)], GridColour, 0.8f));
        foreach (double at in yTicks.Select(tick => tick.At).Concat([y.From, y.To]))
            _figures.Add(new([marks.At(x.From, at), marks.At(x.To, at)], GridColour, 0.8f));
    }

    // The anchor is the part of the text's box that lies at the point, as shares of its width and height.
    private void Place(string text, Vector2 at, Vector2 anchor, int height, bool isUpright = false)
    {
        var label = new Label(text, at, isUpright);
        Vector2 size = label.Box.Size.ToVector2();
        label = label with { Corner = Vector2.Clamp(at - anchor * size, Vector2.Zero, new Vector2(_width, height) - size) };
        RectangleF room = RectangleF.Inflate(label.Box, isUpright ? 0 : 2, 0);
        if (text != "" && !_labels.Exists(other => other.Box.IntersectsWith(room)))
            _labels.Add(label);
    }
}

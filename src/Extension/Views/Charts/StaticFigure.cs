using System.Text.RegularExpressions;
using GofNotebooks.Views.Formats;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using OxyAxes = OxyPlot.Axes;
using OxySeries = OxyPlot.Series;

namespace GofNotebooks.Views.Charts;

/// <summary>Charts as pictures, which need no script. This is the only code that knows OxyPlot.</summary>
internal sealed partial class StaticFigure(Chart chart, OxyColor ink, Func<string, string> spell)
    : IRenderer<OxySeries.Series, Annotation>
{
    // It shows on a white page and on a black one.
    private static readonly OxyColor ScreenInk = OxyColor.FromRgb(0x7a, 0x80, 0x88);

    private static readonly OxyColor GridColour = OxyColor.FromArgb(50, 128, 128, 128);
    private static readonly LineStyle[] Dashes =
    [
        LineStyle.Solid,
        LineStyle.Dash,
        LineStyle.Dot,
        LineStyle.DashDot,
        LineStyle.LongDash,
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Diamond,
        MarkerType.Square,
        MarkerType.Cross,
        MarkerType.Triangle,
    ];

    public static (int Width, int Height) SizeOf(Chart chart) => chart.IsWide ? (720, 420) : (370, 250);

    public static string Svg(Chart chart, bool isForPaper = false)
    {
        (int width, int height) = SizeOf(chart);
        PlotModel model = new StaticFigure(chart, isForPaper ? OxyColors.Black : ScreenInk, ForXml).Model();
        string svg = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
        }.ExportToString(model);

        // A tenth of a pixel is enough, and a notebook holds many of these.
        svg = Markup().Replace(svg, tag => SurplusDigits().Replace(tag.Value, ""));
        return Indent().Replace(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..], "");
    }

    public static byte[] Pdf(Chart chart)
    {
        (int width, int height) = SizeOf(chart);
        using var stream = new MemoryStream();
        // Its successor needs native libraries. This one has only the standard fonts, and so only Latin letters.
#pragma warning disable CS0618
        PdfExporter.Export(new StaticFigure(chart, OxyColors.Black, ForPdf).Model(), stream, width, height);
#pragma warning restore CS0618
        return stream.ToArray();
    }

    public OxySeries.Series Line(Series series) => Stroked(new OxySeries.LineSeries(), series, series.X.Zip(series.Y, (x, y) => double.IsFinite(x + y) ? new DataPoint(x, y) : DataPoint.Undefined));

    public OxySeries.Series Steps(Series series) => Stroked(new OxySeries.StairStepSeries(), series, Finite(series));

    public OxySeries.Series Bars(Series series)
    {
        OxyColor colour = ColourOf(series);
        var bars = new OxySeries.RectangleBarSeries
        {
            FillColor = OxyColor.FromAColor(112, colour),
            StrokeColor = colour,
            StrokeThickness = series.X.Length > 60 ? 0 : 1,
        };
        for (int i = 0; i < series.X.Length; i++)
        {
            double half = (series.Widths?[i] ?? 0.8) / 2;
            if (double.IsFinite(series.Y[i]))
                bars.Items.Add(new(series.X[i] - half, 0, series.X[i] + half, series.Y[i]));
        }
        return bars;
    }

    public OxySeries.Series Points(Series series)
    {
        OxyColor colour = ColourOf(series);
        var points = new OxySeries.LineSeries
        {
            Color = colour,
            LineStyle = LineStyle.None,
            MarkerType = Markers[series.Pen.Pattern],
            MarkerFill = colour,
            MarkerStroke = Markers[series.Pen.Pattern] == MarkerType.Cross ? colour : OxyColors.Undefined,
            MarkerSize = series.X.Length > 60 || series.Pen.Width < 2 ? 2 : 3.5,
            // Markers that would cover each other are drawn once.
            MarkerResolution = 2,
        };
        points.Points.AddRange(Finite(series));
        return points;
    }

    public OxySeries.Series Band(Series series)
    {
        // The outline runs out along one edge and back along the other.
        DataPoint[] points = [.. Finite(series)];
        int turn = points.Length / 2;
        var band = new OxySeries.AreaSeries { Fill = OxyColor.FromAColor(56, ColourOf(series)) };
        Stroked(band, series, points[..turn]).Color = OxyColors.Transparent;
        band.Points2.AddRange(Enumerable.Reverse(points[turn..]));
        return band;
    }

    public Annotation Rule(Rule rule) =>
        new LineAnnotation
        {
            Type = rule.IsVertical ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
            X = rule.At,
            Y = rule.At,
            Text = Label(rule.Label),
            TextOrientation = AnnotationTextOrientation.Horizontal,
            Color = OxyColor.Parse((rule.IsVertical ? Pen.Number(1) : Pen.Guide).Colour),
            StrokeThickness = rule.IsVertical ? 2.5 : 1,
            LineStyle = rule.IsVertical ? LineStyle.Solid : LineStyle.Dash,
        };

    public Annotation Shade((double From, double To) range) =>
        new RectangleAnnotation
        {
            MinimumX = range.From,
            MaximumX = range.To,
            Fill = OxyColor.FromArgb(46, 216, 67, 78),
            Layer = AnnotationLayer.BelowSeries,
        };

    private static string ForXml(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not (0xFFFE or 0xFFFF)));

    private static string ForPdf(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.Value switch
                    {
                        < 256 => rune.ToString(),
                        '≤' => "<=",
                        '≥' => ">=",
                        '−' or '–' => "-",
                        '…' => "...",
                        'μ' => "µ",
                        _ => rune.IsBmp && Symbols.Names.TryGetValue((char)rune.Value, out string? name)
                            ? name
                            : $"[{Symbols.CodeOf(rune)}]",
                    }
                )
        );

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?<=[1-9]\d*\.\d)\d+")]
    private static partial Regex SurplusDigits();

    [GeneratedRegex(@"(?<=>)\r?\n\s*")]
    private static partial Regex Indent();

    private PlotModel Model()
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 11,
            TextColor = ink,
            PlotAreaBorderColor = GridColour,
            Padding = new(4, 4, 14, 4),
            IsLegendVisible = chart.Series.Count(series => series.InLegend) > 1,
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = chart.IsWide ? LegendPosition.RightTop : LegendPosition.TopLeft,
                LegendOrientation = chart.IsWide ? LegendOrientation.Vertical : LegendOrientation.Horizontal,
                LegendFontSize = 11,
                LegendItemSpacing = 12,
                LegendPadding = 2,
                LegendMargin = 4,
            }
        );
        model.Axes.Add(XAxis());
        model.Axes.Add(YAxis());
        foreach (Series series in chart.Series)
        {
            OxySeries.Series drawn = series.DrawnBy(this);
            drawn.Title = series.InLegend ? Label(series.Name) : null;
            model.Series.Add(drawn);
        }
        foreach (Annotation overlay in chart.Shaded.Select(Shade).Concat(chart.Rules.Select(Rule)))
            model.Annotations.Add(overlay);
        return model;
    }

    private OxyAxes.Axis XAxis()
    {
        OxyAxes.Axis axis = Styled(
            chart.LogX ? new OxyAxes.LogarithmicAxis() : new OxyAxes.LinearAxis(),
            chart.XTitle,
            chart.PercentX
        );
        axis.Position = OxyAxes.AxisPosition.Bottom;
        if (chart.Ticks is { } ticks)
        {
            axis.MajorStep = 1;
            axis.MinorStep = 1;
            axis.MajorGridlineStyle = LineStyle.None;
            axis.Angle = ticks.Sum(tick => tick.Length + 2) * 7 > SizeOf(chart).Width ? -45 : 0;
            axis.LabelFormatter = at => at >= 0 && at < ticks.Length ? Label(ticks[(int)Math.Round(at)]) : "";
        }
        return axis;
    }

    private OxyAxes.Axis YAxis()
    {
        OxyAxes.Axis axis = Styled(new OxyAxes.LinearAxis(), chart.YTitle, chart.PercentY);
        axis.IntervalLength = 40;
        if (chart.FromZero || chart.PercentY || Array.Exists(chart.Series, series => series.Style == Style.Bars))
            axis.Minimum = 0;
        if (chart.PercentY)
            axis.Maximum = 1.02;
        return axis;
    }

    private OxyAxes.Axis Styled(OxyAxes.Axis axis, string title, bool isPercent)
    {
        axis.Title = Label(title);
        axis.TickStyle = OxyAxes.TickStyle.None;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = GridColour;
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.03;
        axis.LabelFormatter = at =>
        {
            double tick = Math.Abs(at) < 1e-9 * axis.ActualMajorStep ? 0 : at;
            return isPercent ? Text.Percent(tick) : Text.Number(tick, 12);
        };
        return axis;
    }

    private OxyColor ColourOf(Series series) => series.Pen.Colour == Pen.Ink ? ink : OxyColor.Parse(series.Pen.Colour);

    private static IEnumerable<DataPoint> Finite(Series series) =>
        series
            .X.Zip(series.Y, (x, y) => new DataPoint(x, y))
            .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y));

    private OxySeries.LineSeries Stroked(OxySeries.LineSeries line, Series series, IEnumerable<DataPoint> points)
    {
        line.Color = ColourOf(series);
        line.StrokeThickness = series.Pen.Width;
        line.LineStyle = Dashes[series.Pen.Pattern];
        line.Points.AddRange(points);
        return line;
    }

    // OxyPlot reads ^{…} and _{…} as superscripts and subscripts.
    private string Label(string text) =>
        spell(Spelling.Shorten(PlainText.OneLine(text)))
            .Replace("^{", "^ {", StringComparison.Ordinal)
            .Replace("_{", "_ {", StringComparison.Ordinal);
}

using System.Runtime.CompilerServices;
using GofNotebooks.Hosting;
using GofNotebooks.Views.Formats;
using Plotly.NET;
using Properties = System.Collections.Generic.Dictionary<string, object?>;
using TraceKind = (string Type, System.Collections.Generic.Dictionary<string, object?> Looks);

namespace GofNotebooks.Views.Charts;

/// <summary>Charts as Plotly figures. This is the only code that knows Plotly.NET.</summary>
internal sealed class PlotlyFigure : IRenderer<TraceKind, Properties>
{
    private const string Grid = "rgba(128,128,128,0.2)";
    private const string Clear = "rgba(0,0,0,0)";

    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot", "longdash"];
    private static readonly string[] Symbols = ["circle", "diamond", "square", "x", "triangle-up"];

    static PlotlyFigure() => StockKernel.AcceptLoadedFSharpCore();

    public static string Json(Chart chart) => new PlotlyFigure().Build(chart);

    public TraceKind Line(Series series) => ("scatter", Stroke(series.Pen, "linear"));

    public TraceKind Steps(Series series) => ("scatter", Stroke(series.Pen, "hv"));

    public TraceKind Points(Series series)
    {
        var marker = new
        {
            color = series.Pen.Colour,
            size = series.X.Length > 60 || series.Pen.Width < 2 ? 4 : 7,
            symbol = Symbols[series.Pen.Pattern],
        };
        return ("scatter", new() { ["mode"] = "markers", ["marker"] = marker });
    }

    public TraceKind Bars(Series series)
    {
        string colour = series.Pen.Colour;
        var marker = new
        {
            color = colour + (colour == Pen.Ink ? "" : "70"),
            line = new { color = colour, width = series.X.Length > 60 ? 0 : 1 },
        };
        return ("bar", new() { ["marker"] = marker, ["width"] = series.Widths is null ? null : Numbers(series.Widths) });
    }

    public TraceKind Band(Series series)
    {
        Properties looks = Stroke(series.Pen with { Width = 0 }, "linear");
        looks["fill"] = "toself";
        looks["fillcolor"] = series.Pen.Colour + "38";
        looks["hoverinfo"] = "skip";
        return ("scatter", looks);
    }

    public Properties Shade((double From, double To) range) =>
        new()
        {
            ["type"] = "rect",
            ["layer"] = "below",
            ["x0"] = range.From,
            ["x1"] = range.To,
            ["yref"] = "paper",
            ["y0"] = 0,
            ["y1"] = 1,
            ["fillcolor"] = "rgba(216,67,78,0.18)",
            ["line"] = new { width = 0 },
        };

    public Properties Rule(Rule rule)
    {
        (string along, string across) = rule.IsVertical ? ("x", "y") : ("y", "x");
        return new()
        {
            ["type"] = "line",
            [along + "0"] = rule.At,
            [along + "1"] = rule.At,
            [across + "ref"] = "paper",
            [across + "0"] = 0,
            [across + "1"] = 1,
            ["line"] = rule.IsVertical
                ? new
                {
                    color = Pen.Number(1).Colour,
                    width = 2.5,
                    dash = "solid",
                }
                : new
                {
                    color = Pen.Guide.Colour,
                    width = 1.0,
                    dash = "dash",
                },
            ["label"] = new
            {
                text = Label(rule.Label),
                textposition = "end",
                textangle = 0,
                xanchor = rule.IsVertical ? "center" : "right",
                yanchor = "bottom",
            },
        };
    }

    // Kept apart so that no Plotly type is touched before the handler above is in place.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private string Build(Chart chart)
    {
        Trace[] traces = Array.ConvertAll(chart.Series, series =>
        {
            (string type, Properties looks) = series.DrawnBy(this);
            return Fill<Trace>(new Trace2D(type), Describe(series, looks));
        });
        return GenericChart.toFigureJson(
            GenericChart.setLayout(Fill(new Plotly.NET.Layout(), Describe(chart)), GenericChart.ofTraceObjects(false, traces))
        );
    }

    private static T Fill<T>(T target, Properties properties)
        where T : DynamicObj.DynamicObj
    {
        foreach ((string name, object? value) in properties.Where(property => property.Value is not null))
            target.SetProperty(name, value);
        return target;
    }

    private static Properties Describe(Series series, Properties looks)
    {
        Properties data = new()
        {
            ["name"] = series.Pen.Colour == Pen.Ink ? $"<b>{Label(series.Name)}</b>" : Label(series.Name),
            ["x"] = Numbers(series.X),
            ["y"] = Numbers(series.Y),
            ["showlegend"] = series.InLegend,
        };
        Properties trace = new(data.Concat(looks));
        if (series.Errors is { } errors)
        {
            trace["error_y"] = new
            {
                array = Numbers(errors),
                color = Pen.Ink,
                thickness = 1,
                width = 2,
            };
        }
        return trace;
    }

    private static Properties Stroke(Pen pen, string shape) =>
        new()
        {
            ["mode"] = "lines",
            ["line"] = new
            {
                color = pen.Colour,
                width = pen.Width,
                dash = Dashes[pen.Pattern],
                shape,
            },
        };

    private Properties Describe(Chart chart)
    {
        // Plotly's own ticks serve where they can, since they follow a zoom.
        static Properties Axis(string title, Scale scale, bool isNamed)
        {
            Tick[]? ticks = scale.IsLog || isNamed ? scale.Ticks(5) : null;
            Properties axis = new()
            {
                ["title"] = new { text = Label(title), standoff = 6 },
                ["type"] = scale.IsLog ? "log" : "linear",
                ["gridcolor"] = Grid,
                ["zeroline"] = false,
                ["automargin"] = true,
                ["exponentformat"] = Math.Max(-scale.From, scale.To) is > 1e-3 and < 1e10 ? "none" : "e",
                ["separatethousands"] = true,
            };
            if (ticks is not null)
            {
                axis["tickvals"] = Array.ConvertAll(ticks, tick => tick.At);
                axis["ticktext"] = Array.ConvertAll(ticks, tick => tick.Label);
            }
            return axis;
        }

        Properties x = Axis(chart.XTitle, Scale.OfX(chart), isNamed: false);
        Properties y = Axis(chart.YTitle, Scale.OfY(chart), isNamed: chart.YTicks is not null);
        if (chart.Ticks is { } ticks)
        {
            x["tickvals"] = Enumerable.Range(0, ticks.Length).ToArray();
            x["ticktext"] = Array.ConvertAll(ticks, Label);
            x["showgrid"] = false;
        }
        if (chart.PercentX)
            x["tickformat"] = ".0%";
        if (chart.FromZero)
            y["rangemode"] = "tozero";
        if (chart.PercentY)
        {
            y["tickformat"] = ".0%";
            y["hoverformat"] = ".1%";
            y["range"] = new List<double> { -0.02, 1.02 };
        }
        return new()
        {
            ["xaxis"] = x,
            ["yaxis"] = y,
            ["font"] = new
            {
                color = Pen.Ink,
                size = 11,
                family = "system-ui, sans-serif",
            },
            ["paper_bgcolor"] = Clear,
            ["plot_bgcolor"] = Clear,
            ["margin"] = new
            {
                l = 10,
                // The toolbar stands in the right margin. A legend at the side has it above.
                r = chart.IsWide ? 12 : 30,
                t = chart.IsWide ? 32 : 24,
                b = 10,
            },
            ["barmode"] = "overlay",
            ["hovermode"] = "closest",
            ["hoverlabel"] = new { namelength = -1 },
            ["modebar"] = new
            {
                bgcolor = Clear,
                color = "#7f8a96",
                activecolor = Pen.Ink,
                orientation = chart.IsWide ? "h" : "v",
            },
            ["showlegend"] = chart.Series.Count(series => series.InLegend) > 1,
            ["legend"] = chart.IsWide
                ? new
                {
                    orientation = "v",
                    x = 1.02,
                    y = 1.0,
                    yanchor = "top",
                }
                : new
                {
                    orientation = "h",
                    x = 0.0,
                    y = 1.0,
                    yanchor = "bottom",
                },
            ["shapes"] = chart.Rules.Select(Rule).Concat(chart.Shaded.Select(Shade)).ToArray(),
        };
    }

    // Plotly reads a subset of HTML in labels.
    private static string Label(string text) =>
        new StringBuilder(Spelling.Shorten(PlainText.OneLine(text)))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .ToString();

    // Five digits of the range are more than a screen shows, and keep outputs small. Anything not finite becomes a gap.
    private static double?[] Numbers(double[] values)
    {
        double[] finite = Array.FindAll(values, double.IsFinite);
        double spread = finite.Length == 0 ? 0 : finite.Max() - finite.Min();
        int Digits(double value) =>
            spread > 0 ? (int)Math.Clamp(5 + Math.Ceiling(Math.Log10(Math.Abs(value) / spread + 1e-9)), 5, 15) : 6;
        return Array.ConvertAll(values, value => double.IsFinite(value) ? Text.Rounded(value, Digits(value)) : (double?)null);
    }
}

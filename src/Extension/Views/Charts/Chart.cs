namespace GofNotebooks.Views.Charts;

internal enum Style
{
    Line,
    Steps,
    Points,
    Bars,
    Band,
}

/// <summary>A chart, apart from the library that draws it. All text in it is plain text.</summary>
internal sealed record Chart(string Title, string XTitle, string YTitle, params Series[] Series)
{
    /// <summary>Whether it has many series, and so needs room and a legend at its side.</summary>
    public bool IsWide { get; init; }

    public bool LogX { get; init; }

    /// <summary>Whether its first two series are the distribution functions that a test compares.</summary>
    public bool ShowsGap { get; init; }

    public bool LogY { get; init; }

    /// <summary>Whether it is one of a set of small ones, three to a row.</summary>
    public bool IsPanel { get; init; }

    /// <summary>The ticks of a y axis that is on a scale of its own.</summary>
    public Tick[]? YTicks { get; init; }

    public bool PercentX { get; init; }

    public bool PercentY { get; init; }

    public bool FromZero { get; init; }

    /// <summary>Names for the positions 0, 1, 2, … along the x axis.</summary>
    public string[]? Ticks { get; init; }

    public Rule[] Rules { get; init; } = [];

    /// <summary>Ranges of the x axis to shade.</summary>
    public (double From, double To)[] Shaded { get; init; } = [];

    /// <summary>The chart with the findings' ranges shaded, as far as its series reach.</summary>
    public Chart Shading(IEnumerable<Finding> findings)
    {
        double left = Series.Min(series => series.X.Select((x, i) => x - series.HalfWidth(i)).Min());
        double right = Series.Max(series => series.X.Select((x, i) => x + series.HalfWidth(i)).Max());
        // A single value needs some width to be seen.
        double least = (right - left) / 100;
        (double From, double To) Visible(double from, double to)
        {
            double margin = Math.Max(0, least - (to - from) / 2);
            return (Math.Max(from, left) - margin, Math.Min(to, right) + margin);
        }
        return this with
        {
            Shaded =
            [
                .. findings
                    .Where(finding => finding.From <= right && finding.To >= left)
                    .Select(finding => Visible(finding.From!.Value, finding.To!.Value)),
            ],
        };
    }
}

/// <summary>A labelled line across a chart.</summary>
internal sealed record Rule(double At, string Label, bool IsVertical = false);

/// <summary>A band is the closed outline through its points. A line breaks at NaN.</summary>
internal sealed record Series(string Name, Style Style, double[] X, double[] Y, Pen Pen)
{
    public double[]? Widths { get; init; }

    public double[]? Errors { get; init; }

    public bool InLegend { get; init; } = true;

    /// <summary>How far a bar reaches to each side of its place. Other marks have no width.</summary>
    public double HalfWidth(int i) => Style == Style.Bars ? (Widths?[i] ?? 0.8) / 2 : 0;

    public static Series Band(string name, double[] x, double[] lower, double[] upper, Pen pen) =>
        new(name, Style.Band, [.. x, .. Enumerable.Reverse(x)], [.. lower, .. Enumerable.Reverse(upper)], pen);

    // The switch has no default arm, so a style that it lacks fails the build. CS8524 is only about unnamed values.
#pragma warning disable CS8524
    public TSeries DrawnBy<TSeries, TOverlay>(IRenderer<TSeries, TOverlay> renderer) =>
        Style switch
        {
            Style.Line => renderer.Line(this),
            Style.Steps => renderer.Steps(this),
            Style.Points => renderer.Points(this),
            Style.Bars => renderer.Bars(this),
            Style.Band => renderer.Band(this),
        };
#pragma warning restore CS8524
}

/// <summary>A colour, and a number that picks the dash or marker, so that no series is told by colour alone.</summary>
internal readonly record struct Pen(string Colour, int Pattern = 0, double Width = 2)
{
    /// <summary>The page's text colour.</summary>
    public const string Ink = "currentColor";

    /// <summary>How many numbers give different pens.</summary>
    public const int Distinct = 45;

    // Middle tones that differ for colour-blind readers too, and show on white and on black.
    private static readonly string[] Colours =
    [
        "#2f86c9",
        "#d9690f",
        "#1d9e6f",
        "#c763a0",
        "#b8930a",
        "#4fb3d9",
        "#8a6fdf",
        "#d8434e",
        "#7f8a96",
    ];

    public static Pen Guide => new("#7f8a96", 1, 1.5);

    /// <summary>Neighbours differ in both colour and pattern.</summary>
    public static Pen Number(int index) => new(Colours[index % Colours.Length], index % 5);
}

using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Views.Charts;

/// <summary>Lays counted or binned classes along an axis, joining neighbours where there are too many to see.</summary>
internal sealed class ClassBars
{
    private const int MostBars = 80;

    private readonly double[] _values;
    private readonly int[] _starts;
    private readonly double[] _widths;

    /// <summary>Only the classes from <paramref name="first"/> to <paramref name="last"/> are shown.</summary>
    public ClassBars(double[] values, Sample sample, int first, int last)
    {
        Bins? bins = sample.Bins;

        int run = sample.Labels is null ? (last - first) / MostBars + 1 : 1;
        last = sample.Labels is null ? last : Math.Min(last, MostBars - 1);
        _values = values;
        _starts = [.. Enumerable.Range(0, (last - first) / run + 1).Select(i => first + i * run), last + 1];

        double step = values.Zip(values[1..], (a, b) => b - a).DefaultIfEmpty(1).Min();
        double Half(int i) => (bins?.Width(i) ?? (run == 1 ? 0.8 * step : step)) / 2;
        (double From, double To)[] spans =
        [
            .. _starts.Zip(_starts[1..], (a, b) => (values[a] - Half(a), values[b - 1] + Half(b - 1))),
        ];
        Centres = Array.ConvertAll(spans, s => (s.From + s.To) / 2);
        _widths = Array.ConvertAll(spans, s => s.To - s.From);
        // Among bins of unequal width only densities can be compared by eye.
        IsDensity = bins is not null && _widths.Max() > 1.001 * _widths.Min();
        Ticks = sample.Order is { } order ? ["", .. order] : sample.Labels?[..(last + 1)];
    }

    public double[] Centres { get; }

    public bool IsDensity { get; }

    public string[]? Ticks { get; }

    public double[] Shares(Sample sample)
    {
        var masses = new double[_values.Length];
        sample.View.Tally(_values, masses);
        return Heights(masses, 1 / sample.View.TotalMass);
    }

    public double[] Heights(double[] masses, double scale) =>
        [.. Centres.Select((_, i) => scale * masses[_starts[i].._starts[i + 1]].Sum() / (IsDensity ? _widths[i] : 1))];

    /// <summary>With a side of −1 or 1 the bars take half the room, to stand beside another sample's.</summary>
    public Series Bars(string name, double[] heights, Pen pen, int side = 0) =>
        new(name, Style.Bars, [.. Centres.Zip(_widths, (centre, width) => centre + side * width / 4)], heights, pen)
        {
            Widths = Array.ConvertAll(_widths, width => side == 0 ? width : width / 2),
        };
}

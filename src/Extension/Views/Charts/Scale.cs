namespace GofNotebooks.Views.Charts;

/// <summary>A labelled place on an axis.</summary>
internal readonly record struct Tick(double At, string Label);

/// <summary>The range of one axis of a chart, and its ticks.</summary>
internal sealed record Scale(double From, double To, bool IsLog)
{
    private const double Padding = 0.04;

    private static readonly double[] Steps = [1, 2, 5, 10];

    public bool IsPercent { get; private init; }

    private Tick[]? Named { get; init; }

    public static Scale OfX(Chart chart)
    {
        IEnumerable<double> reached = chart.Series.SelectMany(series =>
            series.X.SelectMany((x, i) => new[] { x - series.HalfWidth(i), x + series.HalfWidth(i) })
        );
        reached = reached.Concat(chart.Rules.Where(rule => rule.IsVertical).Select(rule => rule.At));
        return Around(reached, chart.LogX) with
        {
            IsPercent = chart.PercentX,
            Named = chart.Ticks?.Select((name, i) => new Tick(i, name)).ToArray(),
        };
    }

    public static Scale OfY(Chart chart)
    {
        if (chart.PercentY)
            return new(-0.02, 1.02, IsLog: false) { IsPercent = true };
        IEnumerable<double> reached = chart
            .Series.SelectMany(series =>
                series.Y.SelectMany((y, i) => new[] { y - (series.Errors?[i] ?? 0), y + (series.Errors?[i] ?? 0) })
            )
            .Concat(chart.Rules.Where(rule => !rule.IsVertical).Select(rule => rule.At));
        bool hasZero = chart.FromZero || Array.Exists(chart.Series, series => series.Style == Style.Bars);
        return Around(hasZero ? reached.Append(0) : reached, chart.LogY) with { Named = chart.YTicks };
    }

    /// <summary>From 0 at the start of the axis to 1 at its end. NaN stays NaN.</summary>
    public double Share(double value)
    {
        double share = IsLog ? Math.Log(Math.Max(value, From) / From) / Math.Log(To / From) : (value - From) / (To - From);
        return Math.Clamp(share, 0, 1);
    }

    /// <summary>About so many, unless they are named.</summary>
    public Tick[] Ticks(int count)
    {
        IEnumerable<Tick> ticks =
            Named ?? (IsLog && To > 8 * From ? Powers(count) : Even(count)).Select(at => new Tick(at, Written(at)));
        return [.. ticks.Where(tick => tick.At >= From && tick.At <= To)];
    }

    private static Scale Around(IEnumerable<double> reached, bool isLog)
    {
        double[] places = [.. reached.Select(value => isLog ? Math.Log(value) : value).Where(double.IsFinite).DefaultIfEmpty()];
        (double low, double high) = (places.Min(), places.Max());
        double room = high - low > 1e-13 * Math.Abs(high) ? Padding * (high - low) : Math.Max(0.5, Math.Abs(high) / 10);
        return isLog
            ? new(Math.Exp(Math.Max(-700, low - room)), Math.Exp(Math.Min(700, high + room)), IsLog: true)
            : new(low - room, high + room, IsLog: false);
    }

    private IEnumerable<double> Even(int count)
    {
        double rough = (To - From) / count;
        double power = double.Exp10(Math.Floor(Math.Log10(rough)));
        double step = power * Array.Find(Steps, digit => digit * power >= 0.85 * rough);
        double first = Math.Ceiling(From / step);
        return Enumerable.Range(0, 2 * count).Select(i => (first + i) * step + 0);
    }

    private IEnumerable<double> Powers(int count)
    {
        int first = (int)Math.Floor(Math.Log10(From));
        double decades = Math.Log10(To / From);
        int stride = (int)Math.Ceiling(decades / (count + 1));
        double[] digits = 3 * decades <= count + 2 ? Steps[..3] : [1];
        return from power in Enumerable.Range(first, (int)decades + 2)
               where power % stride == 0
               from digit in digits
               select digit * double.Exp10(power);
    }

    private string Written(double at)
    {
        if (IsPercent)
            return Text.Percent(at);
        double tidy = Text.Rounded(at, 14);
        return Math.Abs(tidy) is >= 1000 and < 1e10
            ? tidy.ToString("#,0.##########", CultureInfo.InvariantCulture)
            : Text.Number(tidy, 14);
    }
}

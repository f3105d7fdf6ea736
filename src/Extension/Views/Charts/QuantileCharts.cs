using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Views.Charts;

/// <summary>The data's quantiles against a law's. Each trade draws the same points and band on axes of its own.</summary>
internal sealed class QuantileCharts
{
    private const int MostCensored = 150;

    private static readonly double[] PaperLevels = [0.5, 0.1, 0.9, 0.01, 0.99, 0.001, 0.25, 0.05, 0.0001];

    private readonly GoodnessOfFitResult _result;
    private readonly Place[] _data;

    // The outline of the band, out along one edge and back along the other.
    private readonly Place[] _band;

    private QuantileCharts(GoodnessOfFitResult result)
    {
        _result = result;
        (_data, _band) = result.Data.Rows is null ? OfValues() : OfCensored();
    }

    private string Axis => FitCharts.AxisTitle(_result);

    /// <summary>None for labels, and none for censored data that has fewer than two points to show.</summary>
    public static IEnumerable<Chart> Of(GoodnessOfFitResult result, Trade trade)
    {
        if (
            result.Data is not { Labels: null, Order: null, HasEntries: false }
            || new QuantileCharts(result) is not { _data.Length: > 1 } charts
        )
            yield break;
        bool isPositive = charts._data[0].Value > 0;
        yield return trade switch
        {
            Trade.Lifetimes when isPositive => charts.Paper(),
            Trade.PowerLaws when isPositive => charts.Tail(),
            Trade.Extremes => charts.ReturnLevels(),
            _ => charts.Plain(),
        };
    }

    private Chart Plain()
    {
        Series[] series = Drawn(place => (Recorded(place.Level), place.Value), _data, Recorded);
        return new(
            "Q-Q plot",
            "Quantile of the distribution",
            _result.Names.Count > 0 ? Axis : "Quantile of the data",
            series[0],
            series[1] with
            {
                Pen = Pen.Guide,
                InLegend = false,
            },
            series[2] with
            {
                InLegend = true,
            }
        );
    }

    // On the logs of its own quantiles the law is a straight line. For Weibull's that is Weibull paper.
    private Chart Paper()
    {
        double Height(double level) => Math.Log(_result.Law.Quantile(level));
        return new(
            $"Probability paper, {_result.Law.Name}",
            Axis,
            "Share up to here",
            Drawn(place => (place.Value, Height(place.Level)), _data, _result.Law.Quantile)
        )
        {
            LogX = true,
            YTicks = Spaced(
                [.. PaperLevels.Select(level => new Tick(Height(level), Text.Percent(level)))],
                Height(_data[^1].Level) - Height(_data[0].Level)
            ),
        };
    }

    private Chart Tail() =>
        new(
            "Tail, on logarithmic axes",
            Axis,
            "Share beyond here",
            Drawn(place => (place.Value, 1 - place.Level), _data, _result.Law.Quantile)
        )
        {
            LogX = true,
            LogY = true,
        };

    // The law's curve goes on to five times the longest period in the data, or to the rarest level that was asked for.
    private Chart ReturnLevels()
    {
        double rarest = _result.Quantiles.Keys.Append(1 - (1 - _data[^1].Level) / 5).Max();
        Place[] further =
        [
            .. Bins.EqualEdges(Math.Log(1 - _data[^1].Level), Math.Log(1 - rarest), 12)
                .Select(log => new Place(1 - Math.Exp(log), 0)),
        ];
        return new(
            "Return levels",
            "Return period, in observations",
            Axis,
            Drawn(place => (1 / (1 - place.Level), place.Value), [.. _data, .. further], _result.Law.Quantile)
        )
        {
            LogX = true,
        };
    }

    // The first of two ticks that would crowd each other stays.
    private static Tick[] Spaced(Tick[] ticks, double span)
    {
        List<Tick> kept = [];
        foreach (Tick tick in ticks.Where(tick => !kept.Exists(other => Math.Abs(other.At - tick.At) < span / 9)))
            kept.Add(tick);
        return [.. kept];
    }

    private Series[] Drawn(Func<Place, (double X, double Y)> map, Place[] curve, Func<double, double> quantile)
    {
        Series Of(string name, Style style, IEnumerable<Place> places, Pen pen)
        {
            (double X, double Y)[] points = [.. style == Style.Band ? places.Select(map) : places.Select(map).Distinct()];
            return new(name, style, Array.ConvertAll(points, point => point.X), Array.ConvertAll(points, point => point.Y), pen);
        }
        string band = $"{Text.Percent(1 - _result.Alpha)} {(_result.Data.Rows is null ? "simultaneous" : "pointwise")} band";
        return
        [
            Of(band, Style.Band, _band, Pen.Guide) with
            {
                InLegend = _band.Length > 0,
            },
            Of(
                _result.Law.Name,
                Style.Line,
                curve.Select(place => place with { Value = quantile(place.Level) }),
                Pen.Number(1) with
                {
                    Pattern = 0,
                    Width = 1.5,
                }
            ),
            Of("Data", Style.Points, _data, Pen.Number(0)) with
            {
                InLegend = _band.Length == 0,
            },
        ];
    }

    // The law's quantile as it would be written.
    private double Recorded(double level)
    {
        if (FitCharts.ClassesOf(_result) is { } table)
            return table.Values[Math.Min(table.Count - 1, Sorted.CountBelow(table.UpTo, level - 1e-13))];
        double x = _result.Law.Quantile(level);
        return double.IsFinite(x) ? _result.Grid?.Centre(x) ?? x : x;
    }

    // The band is where the data may lie if the law is true. It is cut off a little beyond both.
    private (Place[], Place[]) OfValues()
    {
        var data = new Empirical(FitCharts.Shown(_result));
        double[] levels = Empirical.Positions(_result.Data.EffectiveSize);
        double low = Math.Min(Recorded(levels[0]), data.Min);
        double high = Math.Max(Recorded(levels[^1]), data.Max);
        double margin = (high - low) / 8;
        double least = _result.Law.Specified.Lower >= 0 && low > 0 ? Math.Max(low - margin, low / 2) : low - margin;
        Func<double, int, double> limit = QuantileBand.Of(_result);
        Place[] Edge(int side) =>
            Array.ConvertAll(levels, p => new Place(p, Math.Clamp(Recorded(limit(p, side)), least, high + margin)));
        return (Array.ConvertAll(levels, p => new Place(p, data.Quantile(p))), [.. Edge(-1), .. Enumerable.Reverse(Edge(1))]);
    }

    // A point stands in the middle of each step of the estimate, and the band is that of the estimate.
    private (Place[], Place[]) OfCensored()
    {
        ShareCurve curve = _result.Data.Curve;
        int[] steps =
        [
            .. Enumerable
                .Range(0, curve.Values.Length)
                .Where(i => curve.Shares[i] > (i > 0 ? curve.Shares[i - 1] : 0) && (i > 0 || !curve.IsReversed)),
        ];
        steps = [.. steps.Where((_, i) => i % (steps.Length / MostCensored + 1) == 0 || i < 10 || i >= steps.Length - 10)];
        Place Middle(int i)
        {
            double before = i > 0 ? curve.Shares[i - 1] : 0;
            bool isKnownThere = _result.Data.IsInspected && curve.Shares[i] < 1 - 1e-9;
            return new(isKnownThere ? curve.Shares[i] : (before + curve.Shares[i]) / 2, curve.Values[i]);
        }
        int[] banded = Array.FindAll(steps, i => i < curve.Variances.Length && curve.Shares[i] < 1);
        return (
            Array.ConvertAll(steps, Middle),
            [
                .. banded.Select(i => new Place(curve.Limits(i, _result.Alpha).Lower, curve.Values[i])),
                .. Enumerable.Reverse(banded).Select(i => new Place(curve.Limits(i, _result.Alpha).Upper, curve.Values[i])),
            ]
        );
    }

    private readonly record struct Place(double Level, double Value);
}

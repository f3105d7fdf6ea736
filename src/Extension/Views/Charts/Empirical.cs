using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Views.Charts;

/// <summary>A sample's distribution function, and the thinned series that charts make of it.</summary>
internal sealed class Empirical
{
    private const int MostPoints = 200;

    private readonly Sample _sample;
    private readonly double[] _upTo;

    public Empirical(Sample sample)
    {
        _sample = sample;
        _upTo = new double[sample.Values.Length];
        SampleView view = sample.View;
        double running = 0;
        double total = view.TotalMass;
        for (int i = 0; i < _upTo.Length; i++)
        {
            running += view.MassAt(i);
            _upTo[i] = running / total;
        }
        (Min, Max) = view.Range();
    }

    public double Min { get; }

    public double Max { get; }

    /// <summary>Plotting positions: all of a small sample's, and of a large one's an even spread that keeps both tails.</summary>
    public static double[] Positions(double size)
    {
        double n = Math.Max(2, Math.Round(size));
        IEnumerable<double> ranks =
            n <= MostPoints
                ? Enumerable.Range(0, (int)n).Select(i => (double)i)
                : Bins.EqualEdges(0, Math.Log(n / 10), 25)
                    .Select(log => Math.Floor(Math.Exp(log)) - 1)
                    .SelectMany(rank => new[] { rank, n - 1 - rank })
                    .Concat(Bins.EqualEdges(0, n - 1, MostPoints - 50).Select(Math.Floor));
        return [.. ranks.Distinct().Order().Select(rank => (rank + 0.5) / n)];
    }

    /// <summary>Edges of round width over the bulk of the samples. Far outliers are left out, or they would flatten the picture.</summary>
    public static double[] Edges(params Empirical[] samples)
    {
        double low = samples.Min(s => s.Quantile(0.1));
        double high = samples.Max(s => s.Quantile(0.9));
        double reach = high > low ? 3 * (high - low) : double.PositiveInfinity;
        double from = samples.Min(s => s.Quantile(s.Cdf(low - reach) + 1e-12));
        double to = samples.Max(s => s.Quantile(s.Cdf(high + reach)));
        double count = Math.Clamp(2.2 * Math.Cbrt(samples.Min(s => s._sample.EffectiveSize)), 6, 50);
        double rough = to > from ? Math.Max((to - from) / count, 1e-12 * Math.Abs(to)) : Math.Max(1, Math.Abs(to) / 10);
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double width =
            power
            * (rough / power) switch
            {
                < 1.5 => 1,
                < 3.5 => 2,
                < 7.5 => 5,
                _ => 10,
            };
        double shift = 0;

        // On a coarse grid each bar must hold the same number of grid points, or the bars show a false comb.
        if (samples[0]._sample.Grid is { IsUniform: true, Step: var step } && step > width / 20)
        {
            width = step * Math.Max(1, Math.Round(width / step));
            shift = samples[0].Min % step - step / 2;
        }
        double first = Math.Floor((from - shift) / width);
        double last = Math.Max(first + 1, Math.Ceiling((to - shift) / width));
        return Bins.EqualEdges(shift + first * width, shift + last * width, (int)Math.Clamp(last - first, 1, 200));
    }

    public double Cdf(double x) => Sorted.CountAtMost(_sample.Values, x) is > 0 and int count ? _upTo[count - 1] : 0;

    public double Quantile(double p) =>
        Math.Clamp(_sample.Values[Math.Min(_upTo.Length - 1, Sorted.CountBelow(_upTo, p - 1e-15))], Min, Max);

    /// <summary>Densities between consecutive edges.</summary>
    public double[] Densities(double[] edges) =>
        [
            .. edges.Zip(edges[1..], (from, to) =>
                (Cdf(to) - Cdf(from == edges[0] ? Math.BitDecrement(from) : from)) / (to - from)
            ),
        ];

    public Series Bars(string name, double[] edges, Pen pen) =>
        new(name, Style.Bars, [.. edges.Zip(edges[1..], (from, to) => (from + to) / 2)], Densities(edges), pen)
        {
            Widths = [.. edges.Zip(edges[1..], (from, to) => to - from)],
        };

    /// <summary>The EDF, continued over the range of another sample if one is given.</summary>
    public Series Steps(string name, Pen pen, Empirical? other = null)
    {
        double[] x =
        [
            .. Positions(_sample.Size)
                .Select(Quantile)
                .Prepend(Min)
                .Append(Max)
                .Append(Math.Max(Max, other?.Max ?? Max))
                .Distinct(),
        ];
        // Between the thinned points of a large sample the EDF rises smoothly, not in steps.
        return new Series(
            name,
            x.Length > MostPoints / 2 && _sample.Size > MostPoints ? Style.Line : Style.Steps,
            [Math.Min(Min, other?.Min ?? Min), Min, .. x],
            [0, 0, .. x.Select(Cdf)],
            pen
        );
    }
}

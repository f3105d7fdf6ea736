using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Inference;

/// <summary>
/// Rounded measurements as a histogram on their grid. Rounding the replicates instead would leave the estimates biased,
/// and at large n that bias alone rejects a true null.
/// </summary>
internal static class Rounding
{
    private const int MostBins = 400;

    // Steps such as 1/60 are themselves written rounded, so a value may miss its grid point by this share of a step.
    private const double OffGrid = 0.1;

    public static Sample ToHistogram(Sample data, Law law, double step)
    {
        double origin = Origin(data, step);
        double Cell(double x) => Math.Round((x - origin) / step);
        double Edge(double cell) => origin + (cell + 0.5) * step; // between this cell and the next

        // A first fit, to the middle of what each cell has of the support, tells how far the bins must reach.
        var fitter = new ClassFitter(law.Prototype, null);
        (double lower, double upper) = law.Prototype.Reach;
        double[] middles = Array.ConvertAll(data.Values, x =>
            (Math.Max(lower, Edge(Cell(x) - 1)) + Math.Min(upper, Edge(Cell(x)))) / 2
        );
        if (!fitter.EstimateFromValues(new SampleView(middles, data.Counts, data.Weights)))
            throw FitChecks.Failure(new FitSetting(data, law, new()));

        // One bin for each cell out to where the law expects a thousandth of an observation, or runs of cells if too many.
        double reach = Math.Log(1000 * data.Size);
        double CellAt(double logit) =>
            Cell(fitter.Law.Quantile(Tails.FromLogs(-Special.LogAdd(0, -logit), -Special.LogAdd(0, logit))));
        double first = CellAt(-reach);
        double last = Math.Max(first, CellAt(reach) - 1);
        SortedSet<double> cuts =
            last - first < MostBins
                ? [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => first + i)]
                : [.. Bins.EqualEdges(-1, 1, MostBins).Select(t => Math.Min(last, CellAt(reach * t * (0.25 + 0.75 * t * t))))];

        // Cells wholly outside the support get a bin of their own, where they show as impossible.
        (double min, double max) = data.View.Range();
        if (Edge(Cell(min)) <= lower)
            cuts.Add(Math.Floor((lower - origin) / step - 0.5));
        if (Edge(Cell(max) - 1) >= upper)
            cuts.Add(Math.Ceiling((upper - origin) / step - 0.5));
        return new Bins([double.NegativeInfinity, .. cuts.Select(Edge)], [.. cuts.Select(Edge), double.PositiveInfinity])
        {
            IsGrid = true,
        }.Group(data);
    }

    /// <summary>The step to which tied data seems to have been recorded, if it lies on a grid.</summary>
    public static double? Guess(ReadOnlySpan<double> sorted)
    {
        double least = double.PositiveInfinity;
        for (int i = 1; i < sorted.Length; i++)
            least = sorted[i] > sorted[i - 1] ? Math.Min(least, sorted[i] - sorted[i - 1]) : least;
        for (int parts = 1; parts <= 10 && double.IsFinite(least); parts++)
        {
            double step = Text.Rounded(least / parts, 4);
            if (Stray(sorted, sorted[sorted.Length / 2], step) < 0)
                return step;
        }
        return null;
    }

    // A grid point from which the recorded values lie whole steps apart.
    private static double Origin(Sample data, double step)
    {
        if (!(step > 0 && double.IsFinite(step)))
            throw new InputException($"{Term.Resolution} must be a positive number, not {Text.Exact(step)}.");
        if (Math.Max(-data.Values[0], data.Values[^1]) > 1e13 * step)
            throw new InputException(
                $"{Term.Resolution.With(Text.Exact(step))} is finer than these values can be stored. Leave it out."
            );
        double middle = data.Values[data.Values.Length / 2];
        if (Stray(data.Values, 0, step) < 0)
            return 0;
        return Stray(data.Values, middle, step) is >= 0 and int stray
            ? throw new InputException(
                $"{Term.Resolution.With(Text.Exact(step))}: the values {Text.Exact(data.Values[stray])} and {Text.Exact(middle)} are not a "
                    + "whole number of steps apart. Give the step to which the data was recorded."
            )
            : middle;
    }

    private static int Stray(ReadOnlySpan<double> values, double origin, double step)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double steps = (values[i] - origin) / step;
            if (Math.Abs(steps - Math.Round(steps)) > OffGrid)
                return i;
        }
        return -1;
    }
}

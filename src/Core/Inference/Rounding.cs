using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference;

/// <summary>
/// Rounded measurements as counts on their grid. Rounding the replicates instead would leave the estimates biased, and at
/// large n that bias alone rejects a true null.
/// </summary>
internal static class Rounding
{
    // Rounding shifts the omnibus components by about n times the squared chance that two values tie. They vary by 1 or more.
    private const double HarmlessTies = 0.01;

    // It blurs the tails once the outermost values' cells are expected to hold this many.
    private const double HarmlessEnd = 0.2;

    // A discrete law that spans more values than this is tested in joined classes.
    private const double WidestSupport = 10_000;

    /// <summary>The question as one about counts on a grid, with the law fitted by their exact likelihood. Null if it cannot be.</summary>
    public static FitSetting? OnGrid(FitSetting recorded, RoundingGrid grid)
    {
        var likelihood = new GridLikelihood(recorded.Data, grid);
        Distribution? start = likelihood.Start(recorded.Law.Prototype);
        Distribution? fitted = start is null ? null : likelihood.Maximise(start);
        return fitted is null ? null : Counted(recorded, grid, start!, fitted);
    }

    /// <summary>The same for whole numbers under a discrete law that spans too many to tabulate; else null.</summary>
    public static FitSetting? OfWideCounts(FitSetting recorded)
    {
        var fitter = new ClassFitter(recorded.Law.Prototype, null);
        if (!fitter.EstimateFromValues(recorded.Data.View))
            return null;
        (double min, double max) = recorded.Data.View.Range();
        double span =
            Math.Max(max, fitter.Law.Quantile(ClassTable.Cut.Mirror())) - Math.Min(min, fitter.Law.Quantile(ClassTable.Cut));
        return span > WidestSupport && Math.Max(max, -min) + span < 1e15
            ? Counted(recorded, RoundingGrid.Whole, fitter.Law, fitter.Law)
            : null;
    }

    /// <summary>For a continuous law with a mass at zero. Values that are not rounded enough to matter get a grid far finer than they are.</summary>
    public static FitSetting? WithZeros(FitSetting recorded)
    {
        Sample data = recorded.Data;
        double[] positive = [.. data.Values.Where(value => value > 0)];
        if (positive.Length == 0 || data.Weights is not null)
            throw new InputException($"{recorded.Law} needs some positive values, without {Term.Weights}.");
        if (
            recorded.Options.Resolution is null
            && data.Grid is { } grid
            && (data.Counts is not null || HasManyTies(new Sample(positive, null, null)))
        )
            return OnGrid(recorded, grid);
        return OnGrid(recorded, new RoundingGrid(1e-11 * positive[^1]) { IsNominal = true });
    }

    /// <summary>Whether ties alone show that the grid is too coarse to ignore.</summary>
    public static bool HasManyTies(Sample data)
    {
        double n = data.Size;
        double chance = data.Tally().Masses.Sum(count => count * (count - 1)) / (n * (n - 1));
        return n * chance * chance > HarmlessTies;
    }

    /// <summary>Whether a value has been rounded onto an end of the support, or past it.</summary>
    public static bool TouchesEdge(Sample data, RoundingGrid grid, Law law)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        return (min <= lower && grid.Upper(min) > lower) || (max >= upper && grid.Lower(max) < upper);
    }

    /// <summary>Whether the cells of the outermost values hold so much that their place within them would matter. Untied values show no sign of it.</summary>
    public static bool BlursEnds(Sample data, RoundingGrid grid, Law law)
    {
        (double min, double max) = data.View.Range();
        double quartiles = data.Values[3 * data.Values.Length / 4] - data.Values[data.Values.Length / 4];
        if (data.Size * Math.Max(grid.Upper(min) - grid.Lower(min), grid.Upper(max) - grid.Lower(max)) < 1e-3 * quartiles)
            return false;
        var fitter = new ClassFitter(law.Prototype, null);
        if (data.Tally().Values.Length == data.Size || !fitter.EstimateFromValues(data.View))
            return false;
        double Expected(double x) =>
            data.Size * Math.Exp(Tails.LogBetween(fitter.Law.At(grid.Lower(x)), fitter.Law.At(grid.Upper(x))));
        // An estimated end of the support sits on a value, and a second value there has no probability at all.
        bool isTiedAtEnd = fitter.Law.FitsToExtremes && (data.Values[0] == data.Values[1] || data.Values[^1] == data.Values[^2]);
        return isTiedAtEnd || Math.Max(Expected(min), Expected(max)) > HarmlessEnd;
    }

    private static FitSetting Counted(FitSetting recorded, RoundingGrid grid, Distribution start, Distribution fitted)
    {
        Sample counts = GridClasses.Of(recorded.Data, grid, start, fitted).Group(recorded.Data);
        return new FitSetting(counts, recorded.Law, recorded.Options) { Recorded = recorded.Data, Fitted = Law.Snapshot(fitted) };
    }
}

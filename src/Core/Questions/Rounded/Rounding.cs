using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Rounded;

/// <summary>Whether the grid that values lie on is too coarse to ignore.</summary>
internal static class Rounding
{
    // Rounding shifts the omnibus components by about n times the squared chance that two values tie. They vary by 1 or more.
    private const double HarmlessTies = 0.01;

    // It blurs the tails once the outermost values' cells are expected to hold this many.
    private const double HarmlessEnd = 0.2;

    /// <summary>The grid that the values lie on, in the options' direction, unless the options say that they are exact.</summary>
    public static RoundingGrid? Seen(Sample data, GoodnessOfFitOptions options)
    {
        if (options.Resolution is 0)
            return null;
        if (options.Rounding == RoundingDirection.Nearest)
            return data.Grid;
        return data.Grid is { } grid
            ? grid with
            {
                Direction = options.Rounding,
            }
            : throw new InputException(
                $"{Term.Rounding} needs a step, and none was found in the values. Give it with {Term.Resolution}."
            );
    }

    /// <summary>The same, if it is too coarse to ignore. Rounding one way shifts every value, and always is.</summary>
    public static RoundingGrid? Found(Sample data, Law law, GoodnessOfFitOptions options)
    {
        if (Seen(data, options) is not { } grid)
            return null;
        bool matters =
            grid.Direction != RoundingDirection.Nearest
            || TouchesEdge(data, grid, law)
            || HasManyTies(data)
            || BlursEnds(data, grid, law);
        return matters ? grid : null;
    }

    public static string FoundNote(RoundingGrid grid) =>
        $"The values look rounded {grid.Wording}, and every p-value allows for that.";

    /// <summary>The grid for a continuous law with a mass at zero. Values that are not rounded enough to matter get one far finer than they are.</summary>
    public static RoundingGrid WithZeros(Sample data, Law law, GoodnessOfFitOptions options)
    {
        double[] positive = [.. data.Values.Where(value => value > 0)];
        if (positive.Length == 0 || data.Weights is not null)
            throw new InputException($"{law} needs some positive values, without {Term.Weights}.");
        RoundingGrid? grid = Seen(data, options);
        if (
            grid is not null
            && (
                data.Counts is not null
                || grid.Direction != RoundingDirection.Nearest
                || HasManyTies(new Sample(positive, null, null))
            )
        )
            return grid;
        return new EvenGrid(1e-11 * positive[^1]) { IsNominal = true };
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
        return (min <= lower && grid.Upper(grid.Place(min)) > lower) || (max >= upper && grid.Lower(grid.Place(max)) < upper);
    }

    // Whether the cells of the outermost values hold so much that their place within them would matter. Untied values show no sign of it.
    private static bool BlursEnds(Sample data, RoundingGrid grid, Law law)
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
}

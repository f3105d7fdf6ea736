using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Censored;

/// <summary>Decides whether censored data is rounded too, and where its outermost limits lie in their cells.</summary>
internal static class Readings
{
    // In log likelihood: what a later reading must gain over the first.
    private const double LeastGain = 1;

    public static Reading Of(Sample data, Law law, GoodnessOfFitOptions options)
    {
        if (law.IsDiscrete)
            return new(data, RoundingGrid.Whole) { IsOfCounts = true };
        return GridOf(data, law, options) is { } grid ? On(grid, data, law) : new(data, null);
    }

    public static Reading On(RoundingGrid grid, Sample data, Law law)
    {
        Reading Likeliest(Reading reading, Censoring side)
        {
            Reading[] choices = [.. reading.Choices(side)];
            if (choices.Length == 1)
                return reading;
            (Reading best, double misfit) = choices
                .Select((choice, i) => (choice, Misfit: Misfit(choice, law) + (i == 0 ? 0 : LeastGain)))
                .MinBy(tried => tried.Misfit);
            return double.IsFinite(misfit) || !double.IsFinite(Misfit(reading.Early(side), law)) ? best : reading.Early(side);
        }
        return Likeliest(Likeliest(new(data, grid), Censoring.Above), Censoring.Below);
    }

    private static RoundingGrid? GridOf(Sample data, Law law, GoodnessOfFitOptions options)
    {
        double[] values = data.Uncensored();
        if (options.Resolution is { } step and not 0)
            return GridSearch.Given(new SampleView(values), step) with { Direction = options.Rounding };
        if (values.Length < 2)
            return null;
        var seen = new Sample(values, null, null);
        if (law.Prototype is IExtraZeros)
            return Rounding.WithZeros(seen, law, options);
        return Rounding.Found(seen, law, options) is { } grid && Matters(grid, seen, law) ? grid : null;
    }

    // The statistics are of classes, so a few ties on a fine grid do not move them. Rounding does by about n times the square of the
    // step, in units of the data's spread.
    private static bool Matters(RoundingGrid grid, Sample seen, Law law)
    {
        const double Harmless = 0.02;
        Shape shape = Shape.Of(seen);
        double step = grid.Upper(shape.Median) - grid.Lower(shape.Median);
        return grid.Direction != RoundingDirection.Nearest
            || Rounding.TouchesEdge(seen, grid, law)
            || seen.Size * Math.Pow(step / shape.Span(0.25), 2) > Harmless;
    }

    private static double Misfit(Reading reading, Law law)
    {
        Observations seen = Observations.Of(reading.Rows());
        var likelihood = new Likelihood(seen);
        Distribution fitted = FirstEstimate.Of(law.Prototype, seen, seen.TotalMass) ?? law.Prototype.Clone();
        double misfit = likelihood.Fit(fitted, seen.TotalMass) ? seen.TotalMass * likelihood.Of(fitted) : double.NaN;
        return double.IsNaN(misfit) ? double.PositiveInfinity : misfit;
    }
}

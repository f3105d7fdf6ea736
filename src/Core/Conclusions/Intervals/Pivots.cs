using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>
/// Intervals from the refitted replicates. A replicate's error about the fitted law stands for the fitted law's error about the
/// truth, once both are measured in units of the law's own spread. That is exact for a family of location and scale. It also
/// serves a user's law, whose estimator need not maximise any likelihood.
/// </summary>
internal sealed class Pivots(Distribution fitted, double[][] estimates, double alpha) : IIntervals
{
    private static readonly Tails Quartile = Tails.FromLower(0.25);

    private bool IsOfLogs =>
        fitted is ILocationScale family
            ? family.IsOfLogs
            : fitted is { Lower: 0, Upper: double.PositiveInfinity, IsDiscrete: false };

    public Estimate[] Of(Target[] targets) => Array.ConvertAll(targets, Of);

    private Estimate Of(Target target) =>
        target switch
        {
            ParameterTarget parameter => OfParameter(parameter.Index),
            _ when fitted.IsDiscrete || fitted is IExtraZeros => Percentile(target.Of(fitted), target.Of),
            QuantileTarget quantile => OfQuantile(quantile.Level),
            BeyondTarget beyond => Percentile(target.Of(fitted), law => ChanceBeyond(beyond.Value, law)),
            _ => throw new ArgumentOutOfRangeException(nameof(target)),
        };

    // A location is measured in units of the law's scale, and a positive parameter on logs.
    private Estimate OfParameter(int index)
    {
        Parameter parameter = fitted.Parameters[index];
        if (parameter.IsUnbounded)
            return Pivoted(law => law.Theta[index], law => law.UnitOf(index), y => y);
        if (!parameter.ExcludesMin || double.IsFinite(parameter.Max))
            return Percentile(fitted.Theta[index], law => law.Theta[index]);

        // A scale's error grows with the spread of the logs.
        return Pivoted(law => Math.Log(law.Theta[index]), law => parameter.IsScale && IsOfLogs ? Spread(law) : 1, Math.Exp);
    }

    // Where the tail's weight is estimated too, a far quantile's error grows with its distance from the middle.
    private Estimate OfQuantile(Tails level)
    {
        if (IsOfLogs)
            return Pivoted(law => Math.Log(law.Quantile(level)), Spread, Math.Exp);
        return Pivoted(
            law => law.Quantile(level),
            law => Spread(law) + Math.Abs(law.Quantile(level) - law.Quantile(Tails.FromLower(0.5))),
            y => y
        );
    }

    // The value is moved and stretched as the replicate's estimate is from the fitted law, which undoes that error.
    private double ChanceBeyond(double value, Distribution refitted)
    {
        if (IsOfLogs && value <= 0)
            return 1;
        double standard = (OnAxis(value) - OnAxis(fitted.Quantile(Quartile))) / Spread(fitted);
        double moved = OnAxis(refitted.Quantile(Quartile)) + standard * Spread(refitted);
        return fitted.At(IsOfLogs ? Math.Exp(moved) : moved).Q;
    }

    private double OnAxis(double value) => IsOfLogs ? Math.Log(value) : value;

    private double Spread(Distribution law) => OnAxis(law.Quantile(Quartile.Mirror())) - OnAxis(law.Quantile(Quartile));

    private Estimate Pivoted(Func<Distribution, double> measure, Func<Distribution, double> unit, Func<double, double> back)
    {
        double centre = measure(fitted);
        (double low, double high) = Ends(law => (measure(law) - centre) / unit(law));
        return Holding(back(centre), back(centre - high * unit(fitted)), back(centre - low * unit(fitted)));
    }

    private Estimate Percentile(double value, Func<Distribution, double> measure)
    {
        (double low, double high) = Ends(measure);
        return Holding(value, low, high);
    }

    // An estimated end of the support errs on one side only, so its pivot's interval stops short of it.
    private static Estimate Holding(double value, double lower, double upper) =>
        new(value, Math.Min(value, lower), Math.Max(value, upper));

    private (double Low, double High) Ends(Func<Distribution, double> measure)
    {
        double[] sorted = [.. fitted.AtEach(estimates, measure).Order()];
        int rank = (int)(alpha / 2 * (sorted.Length + 1) + 1e-9);
        return rank < 1 ? (double.NaN, double.NaN) : (sorted[rank - 1], sorted[^rank]);
    }
}

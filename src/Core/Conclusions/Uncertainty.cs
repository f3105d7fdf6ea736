using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions;

/// <summary>
/// Confidence intervals from the refitted replicates. A replicate's error about the fitted law stands for the fitted law's
/// error about the truth, once both are measured on a scale where they depend little on the parameters.
/// </summary>
internal sealed class Uncertainty(Distribution fitted, double[][] estimates, double alpha)
{
    private bool IsPositive => fitted is { Lower: 0, Upper: double.PositiveInfinity, IsDiscrete: false };

    // A location is measured in units of the law's scale, a positive parameter on logs, and one between bounds by its angle.
    public Estimate OfParameter(int index)
    {
        Parameter parameter = fitted.Parameters[index];
        double value = fitted.Theta[index];
        if (parameter.IsUnbounded && !parameter.IsWhole)
            return Pivoted(law => law.Theta[index], law => law.UnitOf(index), y => y);
        if (parameter.IsWhole || double.IsFinite(parameter.Cap) || value <= parameter.Min)
            return Percentile(law => law.Theta[index]);
        if (double.IsFinite(parameter.Max))
            return Pivoted(
                law => Math.Asin(Math.Sqrt((law.Theta[index] - parameter.Min) / (parameter.Max - parameter.Min))),
                _ => 1,
                y => double.Lerp(parameter.Min, parameter.Max, Math.Pow(Math.Sin(Math.Clamp(y, 0, Math.PI / 2)), 2))
            );
        // A scale's error grows with the spread of the logs.
        return Pivoted(
            law => Math.Log(law.Theta[index] - parameter.Min),
            law => parameter.IsScale && IsPositive ? LogSpread(law) : 1,
            y => parameter.Min + Math.Exp(y)
        );
    }

    // In units of the interquartile range, of the logs for a positive law. That is exact for location and scale families.
    public Estimate OfQuantile(double level)
    {
        Tails tails = Tails.FromLower(level);

        if (fitted.IsDiscrete || fitted is IExtraZeros)
            return Percentile(law => law.Quantile(tails));
        if (IsPositive)
            return Pivoted(law => Math.Log(law.Quantile(tails)), LogSpread, Math.Exp);
        return Pivoted(law => law.Quantile(tails), law => Reach(law, tails), y => y);
    }

    private static double LogSpread(Distribution law) =>
        Math.Log(law.Quantile(Tails.FromLower(0.75)) / law.Quantile(Tails.FromLower(0.25)));

    // Where the tail's weight is estimated too, a far quantile's error grows with its distance from the middle.
    private static double Reach(Distribution law, Tails level) =>
        law.InterquartileRange + Math.Abs(law.Quantile(level) - law.Quantile(Tails.FromLower(0.5)));

    private Estimate Pivoted(Func<Distribution, double> measure, Func<Distribution, double> unit, Func<double, double> back)
    {
        double centre = measure(fitted);
        (double low, double high) = Ends(law => (measure(law) - centre) / unit(law));
        return new(back(centre), back(centre - high * unit(fitted)), back(centre - low * unit(fitted)));
    }

    private Estimate Percentile(Func<Distribution, double> measure)
    {
        (double low, double high) = Ends(measure);
        return new(measure(fitted), low, high);
    }

    private (double Low, double High) Ends(Func<Distribution, double> measure)
    {
        Distribution law = fitted.Clone();
        double Of(double[] theta)
        {
            theta.CopyTo(law.Theta, 0);
            return law.Update() ? measure(law) : double.NaN;
        }
        double[] sorted = [.. estimates.Select(Of).Where(value => !double.IsNaN(value)).Order()];
        int rank = (int)(alpha / 2 * (sorted.Length + 1) + 1e-9);
        return rank < 1 ? (double.NaN, double.NaN) : (sorted[rank - 1], sorted[^rank]);
    }
}

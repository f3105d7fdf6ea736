using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Sizes;

/// <summary>The quantiles of a sample less those of a reference: another sample, or a law. Their intervals are combined by Zou's rule.</summary>
/// <param name="reference">The reference's quantile at a level, with ends that are each wrong with at most a given chance.</param>
/// <param name="sample">The same for the sample.</param>
internal sealed class QuantileGaps(Func<double, double, Estimate> reference, Func<double, double, Estimate> sample)
{
    /// <summary>The percentiles from 10 to 90.</summary>
    public static double[] Central { get; } = [.. Enumerable.Range(10, 81).Select(percent => percent / 100.0)];

    /// <summary>For pairs, a lower bound on the correlation of the two estimates at a level.</summary>
    public Func<double, double> Correlation { get; init; } = _ => 0;

    public static void Check(IEnumerable<double> levels, Margin? margin)
    {
        if (levels.Any(level => level is not (> 0 and < 1)))
            throw new InputException($"{Term.Quantiles} must lie between 0 and 1. For the 99% point write 0.99.");
        if (margin is { } given && !(given.Amount > 0 && given.Amount < (given.IsRelative ? 1 : double.PositiveInfinity)))
            throw new InputException($"{Term.Margin} must be a positive amount, or a share below 100%, not {given}.");
    }

    /// <summary>The chance for each end at which intervals hold at all these ascending levels at once.</summary>
    public static double SimultaneousTail(double[] levels, double alpha)
    {
        // Miller and Siegmund's chance that a standardised Brownian bridge passes z somewhere between two levels.
        double span = Tails.FromLower(levels[^1]).Logit - Tails.FromLower(levels[0]).Logit;
        double Passes(double z) => Math.Exp(-z * z / 2 - Special.LogSqrtTwoPi) * ((z - 1 / z) * span + 4 / z);
        double critical = 1.5;
        while (Passes(critical) > alpha)
            critical += 0.005;
        return Math.Max(StandardNormal.At(critical).Q, alpha / (2 * levels.Length));
    }

    public Estimate At(double level, double tail) => Less(sample(level, tail), reference(level, tail), level);

    /// <summary>
    /// It is within if one-sided tests at every level all say so, which needs no adjustment. It is beyond if the simultaneous band
    /// leaves the margin anywhere. With no levels given, they are the central percentiles.
    /// </summary>
    public MarginResult Judge(Margin margin, IEnumerable<double> asked, double alpha)
    {
        double[] levels = [.. asked.Distinct().Order()];
        levels = levels.Length > 0 ? levels : Central;
        Estimate Past(double level, double tail, int side)
        {
            Estimate own = reference(level, tail);
            var edge = new Estimate(
                margin.Beside(own.Value, side),
                margin.Beside(own.Lower, side),
                margin.Beside(own.Upper, side)
            );
            return Less(sample(level, tail), edge, level);
        }
        double strict = SimultaneousTail(levels, alpha);
        double SurelyOutside(double level) => Math.Max(Past(level, strict, 1).Lower, -Past(level, strict, -1).Upper);
        double MaybeOutside(double level) => Math.Max(Past(level, alpha, 1).Upper, -Past(level, alpha, -1).Lower);

        double clearest = levels.MaxBy(SurelyOutside);
        if (SurelyOutside(clearest) > 0)
            return new(margin, MarginVerdict.Beyond, clearest, At(clearest, strict));
        double worst = levels.MaxBy(MaybeOutside);
        return new(margin, MaybeOutside(worst) <= 0 ? MarginVerdict.Within : MarginVerdict.Undecided, worst, At(worst, alpha));
    }

    private Estimate Less(Estimate second, Estimate first, double level)
    {
        double correlation = Correlation(level);
        double Reach(double a, double b) => double.IsInfinity(a + b) ? a + b : Math.Sqrt(a * a + b * b - 2 * correlation * a * b);
        double value = second.Value - first.Value;
        return new(
            value,
            value - Reach(second.Value - second.Lower, first.Upper - first.Value),
            value + Reach(second.Upper - second.Value, first.Value - first.Lower)
        );
    }
}

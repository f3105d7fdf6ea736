using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;

namespace GofNotebooks.Inference.Rankings;

/// <summary>
/// What AIC leaves out for a law whose range is fitted to the data. AIC supposes that each parameter is known to about
/// 1/√n, but a steep end is pinned far more closely by the value next to it. Integrating the likelihood over the parameter
/// charges twice the log of that gain in precision, and so does this.
/// </summary>
internal static class EndCharge
{
    // An end from which the probability grows as a higher power of the distance is an ordinary parameter.
    private const double SteepPower = 2.05;

    public static double Of(FittedLaw fit)
    {
        Distribution law = fit.Law.Specified;
        Sample data = fit.Question.Recorded;
        (double least, double most) = fit.Question.Law.Prototype.Reach;
        double lower = law.Lower > least ? PinnedAt(law.Lower, fit) * OfEnd(law, data, isUpper: false) : 0;
        double upper = law.Upper < most ? PinnedAt(law.Upper, fit) * OfEnd(law, data, isUpper: true) : 0;
        return lower + upper;
    }

    // An end pins one parameter, and any other that has run onto it, as a triangle's mode does.
    private static int PinnedAt(double end, FittedLaw fit)
    {
        Distribution law = fit.Law.Specified;
        bool IsPinned(int i) =>
            fit.Question.Law.Prototype.Free[i]
            && law.Parameters[i].IsUnbounded
            && Math.Abs(law.Theta[i] - end) < 0.01 * law.Spread / fit.Question.Recorded.Size;
        return law.IsDiscrete ? 1 : Math.Max(1, Enumerable.Range(0, law.Theta.Length).Count(IsPinned));
    }

    private static double OfEnd(Distribution law, Sample data, bool isUpper)
    {
        Index outermost = isUpper ? ^1 : 0;
        double power = Power(law, data.EffectiveSize, isUpper);
        if (!(power < SteepPower) || data.Censoring?[outermost] is not (null or Censoring.None))
            return 0;
        // Values that share the outermost cell pin the end less closely than one exact value does.
        double[] masses = data.Tally().Masses;
        double logSize = Math.Log(Math.Min(data.EffectiveSize, masses.Sum() / masses[outermost]));
        // The error is of order n^(−1/power), and at a power of 2 of order 1/√(n log n).
        return Math.Max((2 / Math.Max(1, power) - 1) * logSize, Math.Log(Math.Max(1, logSize)));
    }

    // The power of the distance from the end at which the probability grows, where the outermost values lie.
    private static double Power(Distribution law, double size, bool isUpper)
    {
        double end = isUpper ? law.Upper : law.Lower;
        double inward = isUpper ? -1 : 1;
        if (law.IsDiscrete)
            return law.LogDensity(end) >= law.LogDensity(end + inward) ? 1 : double.PositiveInfinity;
        double Distance(double values)
        {
            Tails level = Tails.FromLower(values / (size + 2));
            return Math.Abs(law.Quantile(isUpper ? level.Mirror() : level) - end);
        }
        return Math.Log(4) / Math.Log(Distance(2) / Distance(0.5));
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>
/// Intervals from the profile likelihood. The signed root of its ratio is nearly standard normal; in a small sample its mean and
/// spread are taken from replicates instead.
/// </summary>
/// <param name="fitted">The law as fitted, with its estimated parameters still marked as free.</param>
/// <param name="loss">Minus the data's mean log likelihood.</param>
/// <param name="size">The number of observations.</param>
/// <param name="estimates">The parameters of refitted replicates.</param>
/// <param name="alpha">The share of intervals that may miss.</param>
internal sealed class ProfileIntervals(Distribution fitted, ILoss loss, double size, double[][] estimates, double alpha)
    : IIntervals
{
    // In log likelihood.
    private const double MostShortfall = 0.5;

    /// <summary>Measures each of some replicates. Without it the normal law is used as it is.</summary>
    public Func<Func<TestData, double[]>, double[][]>? Replicates { get; init; }

    // Its likelihood moves in steps, so the signed root has no smooth law to calibrate.
    private bool EstimatesWholeNumber => fitted.Parameters.Where((parameter, i) => parameter.IsWhole && fitted.Free[i]).Any();

    public Estimate[] Of(Target[] targets)
    {
        // An estimate may be a little off the maximum, as one on joined classes is. One that is far off was placed by a rule.
        Distribution maximum = fitted.Clone();
        if (!ParameterSearch.Minimise(maximum, loss, 1e-5 / size) || !(loss.Of(maximum) <= loss.Of(fitted)))
            maximum = fitted;
        double least = loss.Of(maximum);
        if (IsHeldByConstraint() || size * (loss.Of(fitted) - least) > MostShortfall)
            return new NoIntervals(fitted).Of(targets);

        double[] scales = Array.ConvertAll(targets, Scale);
        double[][] roots = Replicates is null || EstimatesWholeNumber
            ? []
            : Replicates(data => SignedRoots(data, targets, scales));
        Peak[] peaks = Peaks.Around(new(maximum, least), loss, least + Math.Pow(Critical([], 1), 2) / (2 * size), 1e-5 / size);

        Estimate Numbered(Target target, int i)
        {
            double value = target.Of(fitted);
            (double lowest, double highest) = target.Range;
            if (lowest == highest)
                return Estimate.Certain(value);
            double[] own = [.. roots.Select(row => row[i]).Where(double.IsFinite)];
            double End(Peak peak, int side, double open)
            {
                double left = Math.Pow(Critical(own, side), 2) - 2 * size * (peak.Loss - least);
                var profile = new Profile(loss, size, peak.Loss, target, scales[i]);
                return profile.End(peak.Law, side, Math.Sqrt(Math.Max(0.01, left))) is { } position
                    ? target.EndAt(position, side)
                    : open;
            }
            double lower = Math.Min(value, peaks.Min(peak => End(peak, -1, lowest)));
            double upper = Math.Max(value, peaks.Max(peak => End(peak, 1, highest)));
            return lower <= lowest && upper >= highest ? Estimate.Alone(value) : new(value, lower, upper);
        }
        return [.. targets.Select(Numbered)];
    }

    // Such as a least shape, beyond which the likelihood has no bound. Its height there says little about the truth.
    private bool IsHeldByConstraint()
    {
        bool IsRefused(int i, int side)
        {
            Distribution law = fitted.Clone();
            Parameter parameter = law.Parameters[i];
            law.Theta[i] += side * 1e-3 * (parameter.IsUnbounded ? law.UnitOf(i) : law.Theta[i]);
            return parameter.Allows(law.Theta[i]) && !law.Update();
        }
        return Enumerable.Range(0, fitted.Theta.Length).Any(i => fitted.Free[i] && (IsRefused(i, -1) || IsRefused(i, 1)));
    }

    // Where the estimate tends to lie above the truth, the lower end must reach further. The replicates are drawn at the estimate
    // and not at the interval's end, so they never narrow a side.
    private double Critical(double[] roots, int side)
    {
        double normal = StandardNormal.Quantile(Tails.FromUpper(alpha / 2));
        // At a limit they show next to nothing of the small sample's bias, and Student's law stands in for them.
        bool isUncalibrated = EstimatesWholeNumber || EstimateLimits.Note(fitted, fitted) is not null;
        double least = isUncalibrated ? Laws.T(Math.Max(1, size - fitted.FreeCount)).Quantile(1 - alpha / 2) : normal;
        if (roots.Length < 10)
            return least;
        double mean = roots.Average();
        double deviation = Math.Sqrt(roots.Sum(root => (root - mean) * (root - mean)) / (roots.Length - 1));
        return Math.Max(least, normal * Math.Max(1, deviation) - side * mean);
    }

    // Positive where the replicate's estimate lies above the truth that it was drawn from.
    private double[] SignedRoots(TestData data, Target[] targets, double[] scales)
    {
        Distribution refitted = data.FittedLaw!.Clone();
        ILoss own = data.Loss();
        double least = own.Of(refitted);
        double Of(Target target, int i) =>
            Math.CopySign(
                new Profile(own, size, least, target, scales[i]).RootAt(fitted),
                target.Position(refitted) - target.Position(fitted)
            );
        return [.. targets.Select(Of)];
    }

    // From the middle two thirds of the replicates, and no more than a position can move while its likelihood stays a parabola.
    private double Scale(Target target)
    {
        const int Enough = 200;
        double[] positions = [.. fitted.AtEach(estimates.Take(Enough), target.Position).Order()];
        double scale = positions.Length < 6 ? 0 : (positions[^(1 + positions.Length / 6)] - positions[positions.Length / 6]) / 2;
        return scale > 1e-4 / Math.Sqrt(size) ? Math.Min(scale, 0.5) : 1 / Math.Sqrt(size);
    }
}

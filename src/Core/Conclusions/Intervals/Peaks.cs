using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>A maximum of the likelihood, and minus its mean log.</summary>
internal sealed record Peak(Distribution Law, double Loss);

/// <summary>
/// With a whole-number parameter, the likely laws are not one region but a slice for each likely number. These are the peaks of
/// enough of them, with that number fixed, to mark out the whole.
/// </summary>
internal static class Peaks
{
    private const int MostOnSide = 5;

    /// <summary>A whole number that is still likely this far from its estimate has no bound.</summary>
    public static double Farthest(Distribution law, int whole) => 8 * (1 + Math.Abs(law.Theta[whole]) + law.InterquartileRange);

    /// <summary>Those whose loss is at most <paramref name="worst"/>. Without a whole number it is the best one alone.</summary>
    public static Peak[] Around(Peak best, ILoss loss, double worst, double tolerance)
    {
        Distribution law = best.Law;
        int whole = Enumerable.Range(0, law.Theta.Length).FirstOrDefault(i => law.Free[i] && law.Parameters[i].IsWhole, -1);
        if (whole < 0)
            return [best];

        Distribution Fixed(Peak start, double value)
        {
            Distribution slice = start.Law.Clone();
            slice.Free[whole] = false;
            slice.Theta[whole] = value;
            return slice;
        }
        Peak? At(Peak start, double value)
        {
            Distribution slice = Fixed(start, value);
            return ParameterSearch.Minimise(slice, loss, tolerance) && loss.Of(slice) <= worst
                ? new(slice, loss.Of(slice))
                : null;
        }
        Peak centre = best with { Law = Fixed(best, law.Theta[whole]) };
        Peak[] slices = [centre, .. Thinned(OnSide(centre, whole, -1, At)), .. Thinned(OnSide(centre, whole, 1, At))];
        return [.. slices.SelectMany(slice => Around(slice, loss, worst, tolerance))];
    }

    // Strides double until a number is unlikely, and then halve to find the last that is not.
    private static List<Peak> OnSide(Peak centre, int whole, int side, Func<Peak, double, Peak?> at)
    {
        double origin = centre.Law.Theta[whole];
        double farthest = Farthest(centre.Law, whole);
        List<Peak> likely = [];
        double reached = 0;
        bool isBounded = false;
        for (double stride = 1; stride >= 1 && reached < farthest; stride *= isBounded ? 0.5 : 2)
        {
            if (at(likely.LastOrDefault() ?? centre, origin + side * (reached + stride)) is { } peak)
            {
                likely.Add(peak);
                reached += stride;
            }
            else
            {
                isBounded = true;
            }
        }
        return likely;
    }

    // The outermost is kept.
    private static IEnumerable<Peak> Thinned(List<Peak> peaks) =>
        Enumerable.Reverse(peaks).Where((_, i) => i % (1 + (peaks.Count - 1) / MostOnSide) == 0);
}

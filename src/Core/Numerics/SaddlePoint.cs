namespace GofNotebooks.Numerics;

/// <summary>
/// Barndorff-Nielsen's r* approximation to gamma and beta tails. Its relative error falls as shape^(−3/2), while series and
/// continued fractions need about √shape terms, so it takes over for huge shapes.
/// </summary>
internal static class SaddlePoint
{
    public const double From = 1e7;

    /// <summary>From the deviance, the distance from the mean in standard deviations, and the law's skewness.</summary>
    public static Tails At(double deviance, double standardised, double skewness)
    {
        if (double.IsInfinity(2 * deviance))
            return standardised > 0 ? Tails.Above : Tails.Below;
        // The correction is 0/0 at the mean, where it tends to a sixth of the skewness.
        double root = Math.CopySign(Math.Sqrt(2 * deviance), standardised);
        return Math.Abs(standardised) < 0.01
            ? StandardNormal.At(standardised + skewness / 6 * (1 - standardised * standardised))
            : StandardNormal.At(root + Math.Log(standardised / root) / root);
    }
}

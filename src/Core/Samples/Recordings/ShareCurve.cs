using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>A distribution function as estimated from censored data, without a law.</summary>
/// <param name="Name">The estimate's name.</param>
/// <param name="Values">Ascending.</param>
/// <param name="Shares">The share at or below each.</param>
internal sealed record ShareCurve(string Name, double[] Values, double[] Shares)
{
    /// <summary>With late entry, the shares are of the values beyond the first entry.</summary>
    public double From { get; init; } = double.NegativeInfinity;

    /// <summary>Kaplan and Meier's estimate has Greenwood's variance of each share.</summary>
    public double[] Variances { get; init; } = [];

    /// <summary>Whether the estimate was made downwards, from the largest value.</summary>
    public bool IsReversed { get; init; }

    public double ShareAt(double value) => Sorted.CountAtMost(Values, value) is > 0 and int count ? Shares[count - 1] : 0;

    public double VarianceAt(double value) => Sorted.CountAtMost(Values, value) is > 0 and int count ? Variances[count - 1] : 0;

    /// <summary>The least value that has half at or below it; null if that is not in view.</summary>
    public double? Median =>
        Array.FindIndex(Shares, share => share >= 0.5 - 1e-12) is >= 0 and int at && (at > 0 || !IsReversed) ? Values[at] : null;

    /// <summary>The confidence limits of one share, on the scale of log(−log), which keeps them between 0 and 1.</summary>
    public (double Lower, double Upper) Limits(int i, double alpha)
    {
        double left = IsReversed ? Shares[i] : 1 - Shares[i];
        if (left is <= 0 or >= 1)
            return (Shares[i], Shares[i]);
        double factor = Math.Exp(
            StandardNormal.Quantile(Tails.FromUpper(alpha / 2)) * Math.Sqrt(Variances[i]) / (-left * Math.Log(left))
        );
        (double least, double most) = (Math.Pow(left, factor), Math.Pow(left, 1 / factor));
        return IsReversed ? (least, most) : (1 - most, 1 - least);
    }
}

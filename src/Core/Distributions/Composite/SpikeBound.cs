using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Distributions.Composite;

/// <summary>
/// The least width of a mixture's part. Without one the likelihood has no maximum, since a part can close in on a single value.
/// The more values are seen of a part, the narrower it may be. Widths are interquartile ranges.
/// </summary>
internal static class SpikeBound
{
    // A part with hardly any values needs this share of the reference width, and one with HalvingCount values half as much.
    private const double Share = 0.15;
    private const double HalvingCount = 5;

    // A narrower part would lie within one step of the recording.
    private const double ShareOfGrain = 1.0 / 3;

    /// <summary>The widest part keeps the bound from mistaking the distance between clusters for their scale.</summary>
    public static double LeastWidth(double shareSeen, double widestPart, DataScale data)
    {
        double count = shareSeen * data.Size / HalvingCount;
        double byCount = Share * Math.Min(data.Width, widestPart) / (1 + count * count * count * count);
        return Math.Max(byCount, ShareOfGrain * Math.Min(data.Grain, widestPart));
    }

    /// <summary>Whether a free parameter changes the part's width. A width that was given is never a spike.</summary>
    public static bool CanNarrow(Distribution part)
    {
        double width = part.InterquartileRange;
        // A width that is lost in the rounding of its quartiles can show no change.
        if (!(width > 1e-12 * Math.Abs(part.Centre)))
            return true;
        for (int i = 0; i < part.Theta.Length; i++)
        {
            if (!part.Free[i])
                continue;
            Distribution moved = part.Clone();
            moved.Theta[i] += part.Parameters[i].IsUnbounded ? 0.1 * part.UnitOf(i) : -0.1 * part.Theta[i];
            if (moved.Update() && Math.Abs(moved.InterquartileRange / width - 1) > 1e-3)
                return true;
        }
        return false;
    }
}

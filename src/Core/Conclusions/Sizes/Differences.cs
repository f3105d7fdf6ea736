using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Sizes;

/// <summary>Every difference between a value of one sample and a value of another. They are counted, and never listed.</summary>
internal sealed class Differences((double[] Values, double[] Counts) first, (double[] Values, double[] Counts) second)
{
    // A search ends this near the answer, as a share of the whole range. That is also how near two differences are when they tie.
    private const double Tolerance = 1e-13;

    private readonly double _slack =
        Tolerance * Math.Max(Math.Max(-first.Values[0], first.Values[^1]), Math.Max(-second.Values[0], second.Values[^1]));

    public double N { get; } = first.Counts.Sum();

    public double M { get; } = second.Counts.Sum();

    /// <summary>Further ascending values that count as differences, each so many times.</summary>
    public (double[] Values, double[] Counts) Extra { get; init; } = ([], []);

    /// <summary>The one with this rank, from 1.</summary>
    public double At(double rank)
    {
        double low = second.Values[0] - first.Values[^1];
        double high = second.Values[^1] - first.Values[0];
        double belowLow = 0;
        double upToHigh = N * M + Extra.Counts.Sum();

        // Halving makes sure of progress, and interpolating makes it quick. Each end moves on to a difference that exists.
        for (int round = 0; high - low > _slack; round++)
        {
            double share = round % 2 == 0 ? 0.5 : Math.Clamp((rank - belowLow) / (upToHigh - belowLow), 0.001, 0.999);
            (double count, double before, double after) = CountAtMost(
                Math.Min(double.Lerp(low, high, share), Math.BitDecrement(high))
            );
            if (count >= rank)
                (high, upToHigh) = (Math.Max(low, before), count);
            else
                (low, belowLow) = (Math.Min(high, after), count);
        }
        return Math.Abs(high) <= _slack ? 0 : Text.Rounded(high, 13);
    }

    public double Median()
    {
        double middle = (N * M + Extra.Counts.Sum() + 1) / 2;
        return double.IsInteger(middle) ? At(middle) : At(Math.Floor(middle)) / 2 + At(Math.Ceiling(middle)) / 2;
    }

    /// <summary>
    /// The share of differences above a shift, and the variances of that share among the values of each sample. A tie counts as
    /// much as <paramref name="tieShare"/> says.
    /// </summary>
    public (double Share, double OfFirst, double OfSecond) Above(double shift, double tieShare)
    {
        (double share, double ofSecond) = Placements(second, first, -shift, tieShare);
        return (share, Placements(first, second, shift, 1 - tieShare).Variance, ofSecond);
    }

    // The mean and variance, over one sample moved by a shift, of the share of the other that lies below.
    [MethodImpl(Simd.Hot)]
    private (double Mean, double Variance) Placements(
        (double[] Values, double[] Counts) own,
        (double[] Values, double[] Counts) other,
        double shift,
        double tieShare
    )
    {
        double size = own.Counts.Sum();
        double total = other.Counts.Sum();
        var shares = new double[own.Values.Length];
        double below = 0;
        int j = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            double value = own.Values[i] + shift;
            for (; j < other.Values.Length && other.Values[j] < value - _slack; j++)
                below += other.Counts[j];
            double tied = j < other.Values.Length && other.Values[j] <= value + _slack ? other.Counts[j] : 0;
            shares[i] = (below + tieShare * tied) / total;
        }
        double mean = Simd.Sum(shares, own.Counts, new Affine(0, 1)) / size;
        return (mean, Simd.Sum(shares, own.Counts, new SquaredDistance(mean, 1)) / Math.Max(1, size - 1));
    }

    // With the nearest differences on either side of the bound.
    [MethodImpl(Simd.Hot)]
    private (double Count, double Before, double After) CountAtMost(double bound)
    {
        (double[] x, double[] xCounts) = first;
        (double[] y, double[] yCounts) = second;
        double count = Extra.Counts.AsSpan(0, Sorted.CountAtMost(Extra.Values, bound)).ToArray().Sum();
        double before = double.NegativeInfinity;
        double after = double.PositiveInfinity;
        double passed = 0;
        int j = 0;
        for (int i = 0; i < x.Length; i++)
        {
            for (; j < y.Length && y[j] - x[i] <= bound; j++)
                passed += yCounts[j];
            count += xCounts[i] * passed;
            if (j > 0)
                before = double.MaxNative(before, y[j - 1] - x[i]);
            if (j < y.Length)
                after = double.MinNative(after, y[j] - x[i]);
        }
        return (count, before, after);
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>The two-sample statistics that are functions of the difference between the EDFs.</summary>
internal static class PooledEdf
{
    /// <summary>The gaps between the EDFs, given the first sample's running counts.</summary>
    [MethodImpl(Simd.Hot)]
    public static EdfGaps Compute(Pool pool, ReadOnlySpan<double> first)
    {
        ReadOnlySpan<double> upTo = pool.UpTo;
        ReadOnlySpan<double> ties = pool.Ties;
        ReadOnlySpan<double> nextTies = ties[1..];
        ReadOnlySpan<double> values = pool.Values;
        ReadOnlySpan<double> nextValues = values[1..];
        double n = pool.N;
        double m = pool.M;
        double total = pool.Total;
        Vec highest = Vec.Zero;
        Vec lowest = highest;
        Vec cvm = highest;
        Vec ad = highest;
        Vec squared = highest;
        Vec linear = highest;
        Vec area = highest;
        for (int j = 0; j < first.Length; j += Simd.Width)
        {
            // g = nm·d is a whole number, so equal statistics come out equal. It is 0 at the last value and so in spare lanes.
            Vec pooled = Simd.Load(upTo, j);
            Vec g = Simd.Load(first, j) * total - pooled * n;
            Vec g2 = g * g;
            Vec t = Simd.Load(ties, j);
            Vec next = Simd.Load(nextTies, j);
            highest = Vec.MaxNative(highest, g);
            lowest = Vec.MaxNative(lowest, -g);
            cvm = Simd.Fma(t, g2, cvm);
            ad += t * g2 / Vec.MaxNative(pooled * (Simd.All(total) - pooled), Vec.One);
            squared = Simd.Fma(t + next, g2, squared);
            linear = Simd.Fma((t + next) * (t - next), g, linear);
            area = Simd.Fma(Vec.Abs(g), Simd.Load(nextValues, j) - Simd.Load(values, j), area);
        }
        double scale = 1 / (n * m);
        return new EdfGaps(
            Simd.Max(highest) / (n * m),
            Simd.Max(lowest) / (n * m),
            scale * Vec.Sum(cvm) / (total * total),
            scale * Vec.Sum(ad)
        )
        {
            RankSquares = scale * (Vec.Sum(squared) / 2 + (n - m) * Vec.Sum(linear) / 4) / (total * total),
            Area = scale * Vec.Sum(area),
        };
    }

    /// <summary>
    /// The part of LR that no permutation changes. It grows with N, so it is kept out of the score. Writing the rank sums
    /// over classes, and summing by parts, leaves this and the two terms in g above.
    /// </summary>
    public static double LehmannRosenblattConstant(Pool pool)
    {
        double p = pool.N / pool.Total;
        double q = pool.M / pool.Total;
        double sum = 0;
        for (int j = 0; j < pool.Count; j++)
        {
            double t = pool.Ties[j];
            double r = pool.UpTo[j] - t / 2;
            sum += t * (2 * p * p * q * q * r * r + (p * p * p * p + q * q * q * q) * t * t / 12);
        }
        return (sum - (p * pool.N + q * pool.M) / 12) / (pool.N * pool.M);
    }
}

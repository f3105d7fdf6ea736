using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>
/// The omnibus test's scores of a level u, with c = 2u − 1 and z its normal quantile. In order: c, z, z², |c|, z³ − 3z,
/// z⁴ − 6z², and the Legendre polynomials 2 to 6 of c.
/// </summary>
internal static class RankScores
{
    public const int Count = 11;

    // The normal quantile of the least tail.
    private const double FarthestZ = 37.0470962993612;

    public static ReadOnlySpan<double> UniformMeans => [0, 0, 1, 0.5, 0, -3, 0, 0, 0, 0, 0];

    public static ReadOnlySpan<double> UniformVariances =>
        [1.0 / 3, 1, 2, 1.0 / 12, 6, 24, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13];

    /// <summary>Each score's weighted sum, with unit weights if there are none, given the weights' total. All come from the sums of the powers of c and z.</summary>
    public static void Sum(
        ReadOnlySpan<double> u,
        ReadOnlySpan<double> z,
        ReadOnlySpan<double> weights,
        double total,
        Span<double> sums
    )
    {
        Span<double> c = stackalloc double[7];
        Span<double> powers = stackalloc double[5];
        c[0] = total;
        SumLevelPowers(u, weights, c);
        double distances = SumNormalPowers(u, z, weights, powers);
        Combine(c, powers, distances, sums);
    }

    /// <summary>Each score's centred sum over one sample of an untied pool, from that sample's running counts.</summary>
    public static void SumUntied(ReadOnlySpan<double> u, ReadOnlySpan<double> z, ReadOnlySpan<double> running, Span<double> sums)
    {
        Span<double> c = stackalloc double[7];
        Span<double> powers = stackalloc double[5];
        c[0] = 0;
        double distances = MirroredPowers.Sum(u, z, running, c, powers);
        Combine(c, powers, distances, sums);
    }

    /// <summary>Each score's variance over classes with the masses p; 0 where it is only rounding.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Variances(ReadOnlySpan<double> u, ReadOnlySpan<double> z, ReadOnlySpan<double> p, Span<double> variances)
    {
        Span<double> means = stackalloc double[Count];
        Sum(u, z, p, 1, means);
        Span<Vec> scores = stackalloc Vec[Count];
        Span<Vec> squares = stackalloc Vec[Count];
        squares.Clear();
        for (int i = 0; i < u.Length; i += Simd.Width)
        {
            Evaluate(Centred(Simd.Load(u, i)), Simd.Load(z, i), scores);
            Vec mass = Simd.Load(p, i) & Simd.Live(i, u.Length);
            for (int score = 0; score < Count; score++)
            {
                Vec distance = scores[score] - Simd.All(means[score]);
                squares[score] = Simd.Fma(mass * distance, distance, squares[score]);
            }
        }
        for (int score = 0; score < Count; score++)
        {
            double variance = Vec.Sum(squares[score]);
            variances[score] = variance > 1e-20 ? variance : 0;
        }
    }

    /// <summary>Sets the components from the scores' centred sums, each of which has the variance size·σ².</summary>
    [MethodImpl(Simd.Hot)]
    public static void Standardise(Span<double> sums, ReadOnlySpan<double> variances, double size, OmnibusValues values)
    {
        for (int score = 0; score < Count; score++)
            sums[score] = variances[score] > 0 ? sums[score] / Math.Sqrt(size * variances[score]) : 0;
        values.Shift = sums[0];
        values.Mean = sums[1];
        values.Variance = sums[2];
        values.Spread = sums[3];
        values.Skew = sums[4];
        values.Kurtosis = sums[5];
        // The first Legendre polynomial is c itself.
        double smooth = sums[0] * sums[0];
        foreach (double legendre in sums[6..])
            smooth += legendre * legendre;
        values.Smooth = smooth;
    }

    [MethodImpl(Simd.Inline)]
    public static Vec Centred(Vec u) => Simd.Fma(u, Simd.All(2), -1);

    [MethodImpl(Simd.Hot)]
    private static void Combine(ReadOnlySpan<double> c, ReadOnlySpan<double> powers, double distances, Span<double> sums)
    {
        sums[0] = c[1];
        sums[1] = powers[1];
        sums[2] = powers[2];
        sums[3] = distances;
        sums[4] = powers[3] - 3 * powers[1];
        sums[5] = powers[4] - 6 * powers[2];
        sums[6] = (3 * c[2] - c[0]) / 2;
        sums[7] = (5 * c[3] - 3 * c[1]) / 2;
        sums[8] = (35 * c[4] - 30 * c[2] + 3 * c[0]) / 8;
        sums[9] = (63 * c[5] - 70 * c[3] + 15 * c[1]) / 8;
        sums[10] = (231 * c[6] - 315 * c[4] + 105 * c[2] - 5 * c[0]) / 16;
    }

    [MethodImpl(Simd.Inline)]
    private static Vec WeightsAt(ReadOnlySpan<double> weights, int at, int length) =>
        (weights.IsEmpty ? Vec.One : Simd.Load(weights, at)) & Simd.Live(at, length);

    [MethodImpl(Simd.Hot)]
    private static void Evaluate(Vec c, Vec z, Span<Vec> scores)
    {
        Vec c2 = c * c;
        Vec z2 = z * z;
        scores[0] = c;
        scores[1] = z;
        scores[2] = z2;
        scores[3] = Vec.Abs(c);
        scores[4] = z * (z2 - Simd.All(3));
        scores[5] = z2 * (z2 - Simd.All(6));
        scores[6] = Simd.Fma(c2, Simd.All(1.5), -0.5);
        scores[7] = c * Simd.Fma(c2, Simd.All(2.5), -1.5);
        scores[8] = Simd.Fma(c2, Simd.Fma(c2, Simd.All(35.0 / 8), -30.0 / 8), 3.0 / 8);
        scores[9] = c * Simd.Fma(c2, Simd.Fma(c2, Simd.All(63.0 / 8), -70.0 / 8), 15.0 / 8);
        scores[10] = Simd.Fma(c2, Simd.Fma(c2, Simd.Fma(c2, Simd.All(231.0 / 16), -315.0 / 16), 105.0 / 16), -5.0 / 16);
    }

    [MethodImpl(Simd.Hot)]
    private static void SumLevelPowers(ReadOnlySpan<double> u, ReadOnlySpan<double> weights, Span<double> sums)
    {
        Vec first = Vec.Zero;
        Vec second = Vec.Zero;
        Vec third = Vec.Zero;
        Vec fourth = Vec.Zero;
        Vec fifth = Vec.Zero;
        Vec sixth = Vec.Zero;
        for (int i = 0; i < u.Length; i += Simd.Width)
        {
            Vec c = Centred(Simd.Load(u, i));
            Vec odd = WeightsAt(weights, i, u.Length) * c;
            Vec square = c * c;
            Vec cube = odd * square;
            first += odd;
            second = Simd.Fma(odd, c, second);
            third += cube;
            fourth = Simd.Fma(cube, c, fourth);
            fifth = Simd.Fma(cube, square, fifth);
            sixth = Simd.Fma(cube * c, square, sixth);
        }
        sums[1] = Vec.Sum(first);
        sums[2] = Vec.Sum(second);
        sums[3] = Vec.Sum(third);
        sums[4] = Vec.Sum(fourth);
        sums[5] = Vec.Sum(fifth);
        sums[6] = Vec.Sum(sixth);
    }

    // Also returns the sum of |c|, for which this loop has a register to spare.
    [MethodImpl(Simd.Hot)]
    private static double SumNormalPowers(
        ReadOnlySpan<double> u,
        ReadOnlySpan<double> scores,
        ReadOnlySpan<double> weights,
        Span<double> sums
    )
    {
        var finite = new Clamp(-FarthestZ, FarthestZ);
        Vec distances = Vec.Zero;
        Vec first = Vec.Zero;
        Vec second = Vec.Zero;
        Vec third = Vec.Zero;
        Vec fourth = Vec.Zero;
        for (int i = 0; i < u.Length; i += Simd.Width)
        {
            Vec weight = WeightsAt(weights, i, u.Length);
            distances = Simd.Fma(weight, Vec.Abs(Centred(Simd.Load(u, i))), distances);
            Vec z = finite.Apply(Simd.Load(scores, i));
            Vec odd = weight * z;
            first += odd;
            second = Simd.Fma(odd, z, second);
            odd *= z * z;
            third += odd;
            fourth = Simd.Fma(odd, z, fourth);
        }
        sums[1] = Vec.Sum(first);
        sums[2] = Vec.Sum(second);
        sums[3] = Vec.Sum(third);
        sums[4] = Vec.Sum(fourth);
        return Vec.Sum(distances);
    }
}

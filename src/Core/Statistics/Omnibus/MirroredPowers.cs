using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>
/// The power sums of <see cref="RankScores"/> over an untied pool. Its upper half mirrors the lower, so one pass over the lower
/// half serves both: odd powers take the difference of the two labels, and even powers their sum.
/// </summary>
internal static class MirroredPowers
{
    /// <summary>In a smaller pool, a vector could reach past an end.</summary>
    public const int FewestValues = 4 * Simd.MostLanes;

    /// <summary>Fills the sums of the powers of c and z from the first on, each weighted by label less its mean. Returns that of |c|.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Sum(
        ReadOnlySpan<double> u,
        ReadOnlySpan<double> normalScores,
        ReadOnlySpan<double> running,
        Span<double> levelPowers,
        Span<double> normalPowers
    )
    {
        int half = running.Length / 2;
        Vec expected = Simd.All(2 * running[^1] / running.Length);
        Span<double> head = stackalloc double[Simd.MostLanes];
        head[0] = 0;
        running[..(Simd.MostLanes - 1)].CopyTo(head[1..]);
        Vec before = Simd.Load(head, 0);

        Vec distances = Vec.Zero;
        Vec c1 = Vec.Zero;
        Vec c2 = Vec.Zero;
        Vec c3 = Vec.Zero;
        Vec c4 = Vec.Zero;
        Vec c5 = Vec.Zero;
        Vec c6 = Vec.Zero;
        Vec z1 = Vec.Zero;
        Vec z2 = Vec.Zero;
        Vec z3 = Vec.Zero;
        Vec z4 = Vec.Zero;
        for (int j = 0; j < half; j += Simd.Width)
        {
            int mirror = running.Length - j - Simd.Width;
            Vec low = Simd.Load(running, j) - before;
            Vec high = Simd.Reverse(Simd.Load(running, mirror) - Simd.Load(running, mirror - 1));
            before = Simd.Load(running, j + Simd.Width - 1);
            Vec live = Simd.Live(j, half);
            Vec odd = (low - high) & live;
            Vec even = (low + high - expected) & live;

            Vec c = RankScores.Centred(Simd.Load(u, j));
            Vec square = c * c;
            Vec cube = square * c;
            Vec fourth = square * square;
            distances = Simd.Fma(even, Vec.Abs(c), distances);
            c1 = Simd.Fma(odd, c, c1);
            c2 = Simd.Fma(even, square, c2);
            c3 = Simd.Fma(odd, cube, c3);
            c4 = Simd.Fma(even, fourth, c4);
            c5 = Simd.Fma(odd, fourth * c, c5);
            c6 = Simd.Fma(even, cube * cube, c6);

            Vec z = Simd.Load(normalScores, j);
            square = z * z;
            z1 = Simd.Fma(odd, z, z1);
            z2 = Simd.Fma(even, square, z2);
            z3 = Simd.Fma(odd, square * z, z3);
            z4 = Simd.Fma(even, square * square, z4);
        }
        levelPowers[1] = Vec.Sum(c1);
        levelPowers[2] = Vec.Sum(c2);
        levelPowers[3] = Vec.Sum(c3);
        levelPowers[4] = Vec.Sum(c4);
        levelPowers[5] = Vec.Sum(c5);
        levelPowers[6] = Vec.Sum(c6);
        normalPowers[1] = Vec.Sum(z1);
        normalPowers[2] = Vec.Sum(z2);
        normalPowers[3] = Vec.Sum(z3);
        normalPowers[4] = Vec.Sum(z4);
        return Vec.Sum(distances);
    }
}

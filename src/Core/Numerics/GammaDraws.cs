namespace GofNotebooks.Numerics;

/// <summary>Marsaglia and Tsang's gamma sampler, for many shapes of at least 1 at a time.</summary>
internal static class GammaDraws
{
    public static void Fill(RandomStream random, ReadOnlySpan<double> shapes, Span<double> target)
    {
        int count = shapes.Length;
        using var buffer = new RentedBuffer(3 * count);
        Span<double> exponentials = buffer.Span[..count];
        Span<double> p = buffer.Span[count..(2 * count)];
        Span<double> q = buffer.Span[(2 * count)..];
        random.FillExponential(buffer.Span[..(2 * count)]);
        Simd.Map(p, p, new ExpOf(0, -1));
        Simd.Map(p, q, new Affine(1, -1));
        StandardNormal.Quantiles(p, q, target);
        Transform(shapes, exponentials, target);

        // A few in a hundred are refused at a shape of 1, and hardly any at large shapes.
        for (int i = 0; i < count; i++)
        {
            while (double.IsNaN(target[i]))
            {
                target[i] = StandardNormal.Quantile(Tails.FromLower(random.Uniform()));
                Transform(shapes.Slice(i, 1), [-Math.Log(random.Uniform())], target.Slice(i, 1));
            }
        }
    }

    // Replaces each normal number by a gamma one, or by NaN if it is refused.
    [MethodImpl(Simd.Hot)]
    private static void Transform(ReadOnlySpan<double> shapes, ReadOnlySpan<double> exponentials, Span<double> normals)
    {
        for (int i = 0; i < shapes.Length; i += Simd.Width)
        {
            Vec d = Simd.Load(shapes, i) - Simd.All(1.0 / 3);
            Vec z = Simd.Load(normals, i);
            Vec root = Vec.One + z / Vec.Sqrt(d * 9);
            Vec cube = root * root * root;
            Vec logChance = Simd.Fma(d, Vec.One - cube + VectorMath.Log(cube), z * z * 0.5);
            Vec isAccepted = Vec.LessThan(-Simd.Load(exponentials, i), logChance);
            Simd.Store(Vec.ConditionalSelect(isAccepted, d * cube, Simd.All(double.NaN)), normals, i);
        }
    }
}

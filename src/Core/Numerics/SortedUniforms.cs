namespace GofNotebooks.Numerics;

/// <summary>A sorted uniform sample with no sort: the running sums of n + 1 exponentials, over their total.</summary>
internal static class SortedUniforms
{
    private const double JustBelowOne = 1 - 1.0 / (1L << 53);

    public static void Draw(RandomStream random, int count, Levels levels)
    {
        levels.Reset(count);
        Draw(random, levels.P);
        levels.CompleteFromLower();
    }

    [MethodImpl(Simd.Hot)]
    public static void Draw(RandomStream random, Span<double> u)
    {
        random.FillExponential(u);
        Normalise(random, u);
    }

    /// <summary>Only some of the order statistics, whose ranks rise by these steps to the last of the sample.</summary>
    public static void Draw(RandomStream random, ReadOnlySpan<double> steps, Levels levels)
    {
        levels.Reset(steps.Length);
        GammaDraws.Fill(random, steps, levels.P);
        Normalise(random, levels.P);
        levels.CompleteFromLower();
    }

    private static void Normalise(RandomStream random, Span<double> u)
    {
        double sum = Simd.Accumulate(u);
        Simd.Map(u, u, new Affine(0, 1 / (sum - Math.Log(random.Uniform()))));
        for (int i = u.Length - 1; i >= 0 && u[i] > JustBelowOne; i--)
            u[i] = JustBelowOne;
    }
}

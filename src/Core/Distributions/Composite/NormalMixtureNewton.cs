using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>
/// Refits a mixture of normal laws by Newton's method with exact derivatives, which take one pass where differences take
/// some twenty. The parameters are as in <see cref="MixtureLaw"/>: all weights but the last, then each mean and deviation.
/// </summary>
internal static class NormalMixtureNewton
{
    private const int MostSteps = 8;

    // For each part, the sums of its share of a value times z⁰ to z⁴.
    private const int Powers = 5;

    /// <summary>For values without weights. False, with the parameters as they were, unless every step is plainly uphill to a maximum nearby.</summary>
    public static bool Climb(Span<double> theta, in FitData data)
    {
        int d = theta.Length;
        Span<double> point = stackalloc double[d];
        Span<double> gradient = stackalloc double[d];
        Span<double> move = stackalloc double[d];
        Span<double> curvature = stackalloc double[d * d];
        Span<double> factor = stackalloc double[d * d];
        theta.CopyTo(point);
        double before = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            if (!Differentiate(point, data, gradient, curvature) || !Minimiser.Solve(curvature, 0, gradient, factor, move))
                return false;

            // Twice the gain in log likelihood that the step promises. Near a maximum it falls fast.
            double promised = Simd.Sum(gradient, move, new Affine(0, 1));
            if (!(promised < before / 2))
                return false;
            before = promised;
            for (int i = 0; i < d; i++)
                point[i] += move[i];
            if (promised < 1e-7)
            {
                point.CopyTo(theta);
                return true;
            }
        }
        return false;
    }

    private static bool Differentiate(ReadOnlySpan<double> theta, in FitData data, Span<double> gradient, Span<double> curvature)
    {
        int d = theta.Length;
        int parts = (d + 1) / 3;
        Span<double> weights = stackalloc double[parts];
        theta[..(parts - 1)].CopyTo(weights);
        weights[^1] = 1 - Simd.Sum(weights[..^1], [], new Affine(0, 1));
        for (int c = 0; c < parts; c++)
        {
            if (!(weights[c] > 0 && theta[parts + 2 * c] > 0))
                return false;
        }

        Span<double> moments = stackalloc double[Powers * parts];
        Sum(theta, weights, data, moments, curvature);

        // Minus the second derivatives are the products of the scores, less the density's own second derivatives over it.
        for (int c = 0; c < parts; c++)
        {
            ReadOnlySpan<double> m = moments.Slice(Powers * c, Powers);
            int mean = parts - 1 + 2 * c;
            int deviation = mean + 1;
            double sd = theta[deviation];
            gradient[mean] = m[1] / sd;
            gradient[deviation] = (m[2] - m[0]) / sd;
            curvature[mean * d + mean] -= (m[2] - m[0]) / (sd * sd);
            curvature[deviation * d + mean] -= (m[3] - 3 * m[1]) / (sd * sd);
            curvature[deviation * d + deviation] -= (m[4] - 5 * m[2] + 2 * m[0]) / (sd * sd);
            if (c < parts - 1)
                gradient[c] = m[0] / weights[c] - moments[Powers * (parts - 1)] / weights[^1];
            for (int w = 0; w < parts - 1; w++)
            {
                int sign = (c == w ? 1 : 0) - (c == parts - 1 ? 1 : 0);
                curvature[mean * d + w] -= sign * gradient[mean] / weights[c];
                curvature[deviation * d + w] -= sign * gradient[deviation] / weights[c];
            }
        }
        return true;
    }

    // The moments, and the lower triangle of the products of the scores. A value too far out for any density gives NaN.
    [MethodImpl(Simd.Hot)]
    private static void Sum(
        ReadOnlySpan<double> theta,
        ReadOnlySpan<double> weights,
        in FitData data,
        Span<double> moments,
        Span<double> products
    )
    {
        int n = data.Values.Length;
        int d = theta.Length;
        int parts = weights.Length;
        using var buffer = new RentedBuffer((d + parts + 1) * n);
        Span<double> scores = buffer.Span[..(d * n)];
        Span<double> densities = buffer.Span.Slice(d * n, parts * n);
        Span<double> total = buffer.Span[^n..];
        total.Clear();
        for (int c = 0; c < parts; c++)
        {
            Span<double> density = densities.Slice(c * n, n);
            Simd.Map(data.Values, density, new SquaredDistance(theta[parts - 1 + 2 * c], theta[parts + 2 * c]));
            Simd.Map(density, density, new ExpOf(Math.Log(weights[c] / theta[parts + 2 * c]), -0.5));
            for (int i = 0; i < n; i += Simd.Width)
                Simd.Store(Simd.Load(total, i) + Simd.Load(density, i), total, i);
        }
        for (int c = 0; c < parts; c++)
        {
            int mean = parts - 1 + 2 * c;
            Share(
                data,
                theta[mean],
                theta[mean + 1],
                densities.Slice(c * n, n),
                total,
                scores.Slice(mean * n, 2 * n),
                moments[(Powers * c)..]
            );
        }
        for (int w = 0; w < parts - 1; w++)
        {
            for (int i = 0; i < n; i += Simd.Width)
            {
                Vec score =
                    Simd.Load(densities.Slice(w * n, n), i) * (1 / weights[w])
                    - Simd.Load(densities[^n..], i) * (1 / weights[^1]);
                Simd.Store(score, scores.Slice(w * n, n), i);
            }
        }
        for (int a = 0; a < d; a++)
        {
            for (int b = 0; b <= a; b++)
                products[a * d + b] = Simd.Sum(scores.Slice(a * n, n), scores.Slice(b * n, n), new Affine(0, 1));
        }
    }

    // Turns one part's densities into its shares of the values, and gives the scores of its mean and deviation.
    [MethodImpl(Simd.Hot)]
    private static void Share(
        in FitData data,
        double mean,
        double sd,
        Span<double> density,
        ReadOnlySpan<double> total,
        Span<double> scores,
        Span<double> moments
    )
    {
        int n = density.Length;
        var standard = new Standardise(mean, sd);
        double inverse = 1 / sd;
        Vec zeroth = Vec.Zero;
        Vec first = Vec.Zero;
        Vec second = Vec.Zero;
        Vec third = Vec.Zero;
        Vec fourth = Vec.Zero;
        for (int i = 0; i < n; i += Simd.Width)
        {
            Vec z = standard.Apply(Simd.Load(data.Values, i));
            Vec share = (Simd.Load(density, i) / Simd.Load(total, i)) & Simd.Live(i, n);
            Vec odd = share * z;
            Vec even = odd * z;
            Simd.Store(share, density, i);
            Simd.Store(odd * inverse, scores[..n], i);
            Simd.Store((even - share) * inverse, scores[n..], i);
            zeroth += share;
            first += odd;
            second += even;
            third = Simd.Fma(even, z, third);
            fourth = Simd.Fma(even, z * z, fourth);
        }
        moments[0] = Vec.Sum(zeroth);
        moments[1] = Vec.Sum(first);
        moments[2] = Vec.Sum(second);
        moments[3] = Vec.Sum(third);
        moments[4] = Vec.Sum(fourth);
    }
}

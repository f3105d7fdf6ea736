namespace GofNotebooks.Numerics;

/// <summary>A function to minimise, scaled so that it and its coordinates are of order 1. It is +∞ where undefined.</summary>
internal interface IObjective
{
    double At(scoped ReadOnlySpan<double> point);
}

/// <summary>
/// Damped Newton steps on finite differences, then Nelder and Mead's simplex where the function has kinks or walls. It
/// runs in every replicate, so unlike MathNet's optimisers it allocates nothing and does not throw.
/// </summary>
internal static class Minimiser
{
    /// <summary>A gain this small is rounding, and so the finest tolerance.</summary>
    public const double Rounding = 1e-13;

    private const double Step = 1e-4;

    /// <summary>Moves the point to a local minimum; false if none was reached.</summary>
    public static bool Minimise<T>(ref T objective, scoped Span<double> point, double tolerance = Rounding)
        where T : IObjective, allows ref struct =>
        Newton(ref objective, point, tolerance) || Simplex.Minimise(ref objective, point, tolerance);

    /// <summary>The same by Newton's steps alone, which give up at a kink or a wall.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool Newton<T>(ref T objective, scoped Span<double> x, double tolerance)
        where T : IObjective, allows ref struct
    {
        double value = objective.At(x);
        if (!double.IsFinite(value))
            return false;
        int d = x.Length;
        Span<double> gradient = stackalloc double[d];
        Span<double> move = stackalloc double[d];
        Span<double> trial = stackalloc double[d];
        Span<double> hessian = stackalloc double[d * d];
        Span<double> factor = stackalloc double[d * d];
        for (int iteration = 0; iteration < 200; iteration++)
        {
            if (!Differentiate(ref objective, x, value, gradient, hessian))
                return false;
            for (double damping = 0; ; damping = Math.Max(1e-5, 8 * damping))
            {
                if (damping > 1e6)
                    return false;
                if (!Solve(hessian, damping, gradient, factor, move))
                    continue;
                double promised = 0;
                double longest = 0;
                for (int i = 0; i < d; i++)
                {
                    promised += gradient[i] * move[i];
                    longest = Math.Max(longest, Math.Abs(move[i]));
                }
                for (int i = 0; i < d; i++)
                    trial[i] = x[i] - move[i] / Math.Max(1, longest / 2);

                // A full step this short leaves an error of about its square.
                bool arrived = (damping == 0 && longest < 2e-5) || (damping < 1e-3 && promised < tolerance);
                double next = objective.At(trial);
                if (next < value || (arrived && double.IsFinite(next)))
                {
                    trial.CopyTo(x);
                    value = next;
                    if (!arrived)
                        break;
                }
                if (arrived)
                    return true;
            }
        }
        return false;
    }

    [MethodImpl(Simd.Hot)]
    private static bool Differentiate<T>(
        ref T objective,
        scoped Span<double> x,
        double value,
        scoped Span<double> gradient,
        scoped Span<double> hessian
    )
        where T : IObjective, allows ref struct
    {
        int d = x.Length;
        Span<double> ahead = stackalloc double[d];
        double check = 0;
        for (int i = 0; i < d; i++)
        {
            double origin = x[i];
            x[i] = origin - Step;
            double behind = objective.At(x);
            x[i] = origin + Step;
            ahead[i] = objective.At(x);
            gradient[i] = (ahead[i] - behind) / (2 * Step);
            hessian[i * d + i] = (ahead[i] - 2 * value + behind) / (Step * Step);
            check += hessian[i * d + i];
            for (int j = 0; j < i; j++)
            {
                double other = x[j];
                x[j] = other + Step;
                hessian[i * d + j] = (objective.At(x) - ahead[i] - ahead[j] + value) / (Step * Step);
                check += hessian[i * d + j];
                x[j] = other;
            }
            x[i] = origin;
        }
        return double.IsFinite(check);
    }

    /// <summary>Solves (H + damping·I) move = gradient by Cholesky's method; false if the matrix is not positive definite.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool Solve(
        ReadOnlySpan<double> hessian,
        double damping,
        ReadOnlySpan<double> gradient,
        Span<double> factor,
        Span<double> move
    )
    {
        int d = move.Length;
        for (int i = 0; i < d; i++)
        {
            move[i] = gradient[i];
            for (int j = 0; j <= i; j++)
            {
                double sum = hessian[i * d + j] + (i == j ? damping : 0);
                for (int k = 0; k < j; k++)
                    sum -= factor[i * d + k] * factor[j * d + k];
                if (i == j && !(sum > 0))
                    return false;
                factor[i * d + j] = i == j ? Math.Sqrt(sum) : sum / factor[j * d + j];
                move[i] = i == j ? move[i] / factor[i * d + i] : move[i] - factor[i * d + j] * move[j];
            }
        }
        for (int i = d - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < d; j++)
                move[i] -= factor[j * d + i] * move[j];
            move[i] /= factor[i * d + i];
        }
        return true;
    }
}

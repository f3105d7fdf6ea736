using MathNet.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>Elementary functions in the forms that keep their digits.</summary>
internal static class Special
{
    public const double LogSqrtTwoPi = 0.91893853320467274178;
    public const double Log2 = 0.69314718055994530942;

    /// <summary>The smallest normal double: the floor of every p-value.</summary>
    public const double Tiny = 2.2250738585072014e-308;

    /// <summary>log(1 + x). The framework's LogP1 rounds 1 + x first.</summary>
    [MethodImpl(Simd.Inline)]
    public static double Log1p(double x)
    {
        double w = 1 + x;
        return w == 0 || w > 2 ? Math.Log(w) : Math.Log(w) + (x - (w - 1)) / w;
    }

    /// <summary>exp(x) − 1, by Kahan's correction.</summary>
    public static double Expm1(double x)
    {
        double w = Math.Exp(x);
        if (Math.Abs(x) > 0.5)
            return w - 1;
        if (w == 1)
            return x;
        return (w - 1) * x / Math.Log(w);
    }

    /// <summary>log(1 − exp(x)) for x ≤ 0.</summary>
    public static double Log1mExp(double x) => x > -Log2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>log(exp(a) + exp(b)).</summary>
    public static double LogAdd(double a, double b)
    {
        double larger = Math.Max(a, b);
        return double.IsInfinity(larger) ? larger : larger + Log1p(Math.Exp(-Math.Abs(a - b)));
    }

    /// <summary>a·log x, with 0·log 0 = 0.</summary>
    public static double TimesLog(double a, double x) => a == 0 ? 0 : a * Math.Log(x);

    /// <summary>log Γ(x + 1) less Stirling's approximation (x + ½) log x − x + log √(2π).</summary>
    [MethodImpl(Simd.Hot)]
    public static double StirlingError(double x)
    {
        if (x < 15)
            return SpecialFunctions.GammaLn(x + 1) - (x + 0.5) * Math.Log(x) + x - LogSqrtTwoPi;
        double r = 1 / x;
        double s = r * r;
        return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))));
    }

    /// <summary>x log(x/mean) + mean − x, by a series where the terms cancel (the form of Loader's saddle-point masses).</summary>
    [MethodImpl(Simd.Inline)]
    public static double Deviance(double x, double mean) => Deviance(x, mean, x - mean);

    /// <summary>The same, where the caller knows gap = x − mean better than the subtraction would give it.</summary>
    [MethodImpl(Simd.Inline)]
    public static double Deviance(double x, double mean, double gap)
    {
        if (x == 0)
            return mean;
        if (Math.Abs(gap) < 0.1 * (x + mean))
        {
            double v = gap / (x + mean);
            double s = v * v;
            double series =
                1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * (1.0 / 9 + s * (1.0 / 11 + s * (1.0 / 13 + s * (1.0 / 15))))));
            return v * (gap + 2 * x * s * series);
        }
        double ratio = x / mean;
        return x * (double.IsNormal(ratio) ? Math.Log(ratio) : Math.Log(x) - Math.Log(mean)) - gap;
    }

    /// <summary>A vector of deviances.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vec Deviance(Vec x, Vec mean) => Deviance(x, mean, x - mean);

    /// <summary>The same, with gap = x − mean known.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vec Deviance(Vec x, Vec mean, Vec gap)
    {
        Vec v = gap / (x + mean);
        Vec s = v * v;
        Vec series = Simd.Fma(
            s,
            Simd.Fma(
                s,
                Simd.Fma(s, Simd.Fma(s, Simd.Fma(s, Simd.Fma(s, Simd.All(2.0 / 15), 2.0 / 13), 2.0 / 11), 2.0 / 9), 2.0 / 7),
                2.0 / 5
            ),
            2.0 / 3
        );
        Vec near = v * Simd.Fma(x * s, series, gap);
        Vec isNear = Vec.LessThan(s, Simd.All(0.01));
        if (Vec.Count(isNear) == Simd.Width)
            return near;
        Vec plain = Vec.ConditionalSelect(Vec.Equals(x, Vec.Zero), mean, x * VectorMath.Log(x / mean) - gap);
        return Vec.ConditionalSelect(isNear, near, plain);
    }

    /// <summary>The deviances of a count and of the rest: the log likelihood ratio of a binomial count.</summary>
    [MethodImpl(Simd.Hot)]
    public static Vec Deviances(Vec count, Vec mean, Vec rest, Vec meanRest) => Deviance(count, mean) + Deviance(rest, meanRest);

    /// <summary>log Γ(a + k) − log Γ(a), which keeps its digits where a is far larger than k.</summary>
    public static double LogRising(double a, double k) =>
        k == 0 ? 0 : (a - 0.5) * Log1p(k / a) + k * (Math.Log(a + k) - 1) + StirlingError(a + k) - StirlingError(a);

    /// <summary>log Σ (1 + k/q)⁻ˢ over k from 0: Hurwitz's zeta function over its first term. It needs s above 1.</summary>
    [MethodImpl(Simd.Hot)]
    public static double LogScaledZeta(double s, double q)
    {
        // Terms are summed until Euler and Maclaurin's formula holds for the rest, whose coefficients are B₂ⱼ/(2j)!.
        ReadOnlySpan<double> coefficients =
        [
            1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000, 1.0 / 74724249600,
        ];
        double sum = 0;
        double term = 1;
        double k = 0;
        while (q + k < 12 + 2 * s)
        {
            sum += term;
            k++;
            term = Math.Exp(-s * Log1p(k / q));
            if (term < 1e-18)
                return Math.Log(sum);
        }
        double x = q + k;
        double rest = x / (s - 1) + 0.5;
        double factor = s / x;
        for (int j = 0; j < coefficients.Length; j++)
        {
            rest += coefficients[j] * factor;
            factor *= (s + 2 * j + 1) * (s + 2 * j + 2) / (x * x);
        }
        return Math.Log(sum + term * rest);
    }

    public static double Trigamma(double x)
    {
        double sum = 0;
        for (; x < 12; x++)
            sum += 1 / (x * x);
        double r = 1 / x;
        double s = r * r;
        return sum + r + s * (0.5 + r * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s * (1.0 / 30 - s * 5 / 66)))));
    }
}

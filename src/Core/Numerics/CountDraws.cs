using MathNet.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>Exact draws of counts at a cost that does not grow with them. Counts are doubles, which hold them to 9e15.</summary>
internal static class CountDraws
{
    private const int Tabulated = 2048;
    private const int Large = 1000;

    private static readonly double[] LogFactorials = [.. Enumerable.Range(0, Tabulated).Select(SpecialFunctions.FactorialLn)];

    private interface ILogConcave
    {
        /// <summary>log of the mass at k over the mass at the mode.</summary>
        double LogRatio(double k, double mode);

        /// <summary>A quick value of it, and a bound on its error, which may be infinite.</summary>
        (double Value, double Error) RoughLogRatio(double k, double mode);
    }

    /// <summary>Spreads <paramref name="total"/> over classes by conditional binomials. beyond[i] is the probability after class i.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Multinomial(
        RandomStream random,
        double total,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> beyond,
        Span<double> counts
    )
    {
        for (int i = 0; i < p.Length; i++)
        {
            counts[i] = total > 0 && p[i] > 0 ? Binomial(random, total, p[i] / (p[i] + beyond[i])) : 0;
            total -= counts[i];
        }
    }

    /// <summary>Deals <paramref name="marked"/> of <paramref name="total"/> items to classes of the given sizes, and keeps their running count.</summary>
    [MethodImpl(Simd.Hot)]
    public static void RunningHypergeometric(
        RandomStream random,
        ReadOnlySpan<double> sizes,
        double total,
        double marked,
        Span<double> upTo
    )
    {
        double taken = 0;
        for (int j = 0; j < sizes.Length; j++)
        {
            taken += Hypergeometric(random, total, marked - taken, sizes[j]);
            total -= sizes[j];
            upTo[j] = taken;
        }
    }

    [MethodImpl(Simd.Hot)]
    public static double Binomial(RandomStream random, double trials, double p)
    {
        double rarer = p > 0.5 ? 1 - p : p;
        double count = 0;
        if (rarer > 0)
            count = trials * rarer < 10 ? Inversion(random, trials, rarer) : Rejection(random, trials, rarer);
        return p > 0.5 ? trials - count : count;
    }

    /// <summary>How many of <paramref name="draws"/> items, taken from <paramref name="total"/>, are among the marked ones.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Hypergeometric(RandomStream random, double total, double marked, double draws)
    {
        double least = Math.Max(0, draws + marked - total);
        double most = Math.Min(draws, marked);
        if (least == most)
            return least;
        if (draws <= 8)
        {
            double count = 0;
            for (int i = 0; i < draws; i++)
                count += random.Uniform() * (total - i) < marked - count ? 1 : 0;
            return count;
        }
        double share = marked / total;
        double variance = draws * share * (1 - share) * (total - draws) / (total - 1);
        double mode = Math.Clamp(Math.Floor((draws + 1) * (marked + 1) / (total + 2)), least, most);
        return RatioOfUniforms(random, new HypergeometricMass(total, marked, draws), draws * share, variance, mode, least, most);
    }

    public static double Poisson(RandomStream random, double mean) =>
        RatioOfUniforms(random, new PoissonMass(mean), mean, mean, Math.Floor(mean), 0, double.MaxValue);

    [MethodImpl(Simd.Hot)]
    private static double Inversion(RandomStream random, double trials, double p)
    {
        double odds = p / (1 - p);
        double mass = Math.Exp(trials * Special.Log1p(-p));
        double u = random.Uniform();
        double k = 0;
        while (u > mass && k < trials && mass > 0)
        {
            u -= mass;
            mass *= odds * (trials - k) / ++k;
        }
        return k;
    }

    // Hörmann's transformed rejection with squeeze (BTRS), for trials·p ≥ 10 and p ≤ ½.
    [MethodImpl(Simd.Hot)]
    private static double Rejection(RandomStream random, double trials, double p)
    {
        double sd = Math.Sqrt(trials * p * (1 - p));
        double b = 1.15 + 2.53 * sd;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        while (true)
        {
            double u = random.Uniform() - 0.5;
            double v = random.Uniform();
            double inner = 0.5 - Math.Abs(u);
            double k = Math.Floor((2 * a / inner + b) * u + trials * p + 0.5);
            if (k < 0 || k > trials)
                continue;
            if (inner >= 0.07 && v * b <= 0.92 * b - 4.2)
                return k;
            double mode = Math.Floor((trials + 1) * p);
            double logRatio =
                Math.Min(Math.Min(k, mode), trials - Math.Max(k, mode)) < Large
                    ? (k - mode) * Math.Log(p / (1 - p))
                        - LogFactorialRatio(k, mode)
                        - LogFactorialRatio(trials - k, trials - mode)
                    : (k - mode) * Math.Log(p * (trials - mode + 0.5) / ((1 - p) * (mode + 0.5)))
                        - Bend(mode, k - mode)
                        - Bend(trials - mode, mode - k);
            if (Math.Log(v * (2.83 + 5.1 / b) * sd / (a / (inner * inner) + b)) <= logRatio)
                return k;
        }
    }

    // Stadlober's ratio of uniforms, whose hat has width 2√(2/e)·√(variance + ½) + 3 − 2√(3/e).
    [MethodImpl(Simd.Hot)]
    private static double RatioOfUniforms<TMass>(
        RandomStream random,
        TMass mass,
        double mean,
        double variance,
        double mode,
        double least,
        double most
    )
        where TMass : struct, ILogConcave
    {
        double width = 1.7155277699214135 * Math.Sqrt(variance + 0.5) + 0.8989161620588988;
        while (true)
        {
            double u = random.Uniform();
            double k = Math.Floor(mean + 0.5 + width * (random.Uniform() - 0.5) / u);
            if (k < least || k > most)
                continue;
            double bar = 2 * Math.Log(u);
            (double logRatio, double error) = mass.RoughLogRatio(k, mode);
            if (Math.Abs(logRatio - bar) <= error)
                logRatio = mass.LogRatio(k, mode);
            if (bar <= logRatio)
                return k;
        }
    }

    // log(k!/m!). For counts near 1e12 the difference of two log-factorials would keep only two decimals.
    [MethodImpl(Simd.Hot)]
    private static double LogFactorialRatio(double k, double m)
    {
        if (k < Tabulated && m < Tabulated)
            return LogFactorials[(int)k] - LogFactorials[(int)m];
        double top = k + 1;
        double bottom = m + 1;
        double gap = k - m;
        return gap * (Math.Log(bottom) - 1)
            + (top - 0.5) * Special.Log1p(gap / bottom)
            + Special.StirlingError(top)
            - Special.StirlingError(bottom);
    }

    // log((m + gap)!/m!) less its linear part gap·log(m + ½), to 1e-11 for large counts: Stirling's series about m + ½.
    // The linear parts of several factorials then share one logarithm.
    [MethodImpl(Simd.Inline)]
    private static double Bend(double m, double gap) =>
        Special.Deviance(m + 0.5 + gap, m + 0.5, gap) + gap / (24 * (m + 0.5) * (m + 0.5 + gap));

    private readonly struct HypergeometricMass(double total, double marked, double draws) : ILogConcave
    {
        [MethodImpl(Simd.Hot)]
        public double LogRatio(double k, double mode)
        {
            double rest = total - marked - draws;
            double gap = k - mode;
            double b = marked - mode;
            double c = draws - mode;
            double d = rest + mode;
            if (double.MinNative(double.MinNative(mode, d), double.MinNative(b, c)) - Math.Abs(gap) >= Large)
            {
                return gap * Math.Log((b + 0.5) * (c + 0.5) / ((mode + 0.5) * (d + 0.5)))
                    - Bend(mode, gap)
                    - Bend(b, -gap)
                    - Bend(c, -gap)
                    - Bend(d, gap);
            }
            return -LogFactorialRatio(k, mode)
                - LogFactorialRatio(marked - k, marked - mode)
                - LogFactorialRatio(draws - k, draws - mode)
                - LogFactorialRatio(rest + k, rest + mode);
        }

        // For large counts it is all but a parabola. The cubic terms of the four bends are under |gap|/least of the square ones.
        [MethodImpl(Simd.Inline)]
        public (double Value, double Error) RoughLogRatio(double k, double mode)
        {
            double gap = k - mode;
            double a = mode + 0.5;
            double b = marked - mode + 0.5;
            double c = draws - mode + 0.5;
            double d = total - marked - draws + mode + 0.5;
            double least = double.MinNative(double.MinNative(a, d), double.MinNative(b, c));
            if (least < Large + 2 * Math.Abs(gap))
                return (0, double.PositiveInfinity);
            double slope = b * c / (a * d) - 1;
            double square = gap * gap / 2 * ((a + d) / (a * d) + (b + c) / (b * c));
            return (gap * slope - square, Math.Abs(gap) * (slope * slope + square / least) + 1e-3);
        }
    }

    private readonly struct PoissonMass(double mean) : ILogConcave
    {
        public double LogRatio(double k, double mode) => (k - mode) * Math.Log(mean) - LogFactorialRatio(k, mode);

        public (double Value, double Error) RoughLogRatio(double k, double mode) => (0, double.PositiveInfinity);
    }
}

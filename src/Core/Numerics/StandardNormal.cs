using MathNet.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>Tails and quantiles of the standard normal law, singly and for a whole sample.</summary>
internal static class StandardNormal
{
    private const double PolynomialReach = 6;

    // Wichura's rational approximations (algorithm AS 241), good to about 1e-16, hold out to this log level.
    private const double RationalReach = -25;

    private static readonly Chebyshev LogTailPolynomial = FitLogTail();

    public static Tails At(double z) => z > 0 ? Tails.FromLogUpper(LogTail(z)) : Tails.FromLogLower(LogTail(-z));

    public static double Quantile(Tails level)
    {
        double logSmall = Math.Min(level.LogP, level.LogQ);
        double sign = level.P < 0.5 ? -1 : 1;
        if (Math.Abs(level.P - 0.5) <= 0.425)
            return Centre(Simd.All(level.P - 0.5))[0];
        if (logSmall >= RationalReach)
            return sign * Flank(Simd.All(logSmall))[0];
        if (double.IsInfinity(logSmall))
            return sign * double.PositiveInfinity;

        double z = Math.Sqrt(-2 * logSmall - Math.Log(-4 * Math.PI * logSmall));
        for (int step = 0; step < 6; step++)
            z += (LogTail(z) - logSmall) / (z + 1 / (z + 2 / z));
        return sign * z;
    }

    /// <summary>Fills every column of the levels from z, which the caller has left in their P column.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Complete(Levels levels)
    {
        Span<double> z = levels.P;
        Span<double> logTail = levels.LogQ;
        levels.KeepNormalScores(z);
        Simd.Map(z, logTail, new Distance(0));
        LogTailPolynomial.Evaluate(logTail, logTail);
        for (int i = 0; i < z.Length && z[i] < -PolynomialReach; i++)
            logTail[i] = LogTail(-z[i]);
        for (int i = z.Length - 1; i >= 0 && z[i] > PolynomialReach; i--)
            logTail[i] = LogTail(z[i]);

        // Two short loops overlap their iterations better than one long one.
        Span<double> tail = levels.Q;
        Span<double> logP = levels.LogP;
        Simd.Map(logTail, tail, new ExpOf(0, 1));
        for (int i = 0; i < z.Length; i += Simd.Width)
        {
            Vec left = Vec.LessThan(Simd.Load(z, i), Vec.Zero);
            Vec small = Simd.Load(tail, i);
            Vec large = Vec.One - small;
            Vec logSmall = Simd.Load(logTail, i);
            Vec logLarge = VectorMath.LogOfNormal(large);
            Simd.Store(Vec.ConditionalSelect(left, small, large), z, i);
            Simd.Store(Vec.ConditionalSelect(left, large, small), tail, i);
            Simd.Store(Vec.ConditionalSelect(left, logSmall, logLarge), logP, i);
            Simd.Store(Vec.ConditionalSelect(left, logLarge, logSmall), logTail, i);
        }
    }

    /// <summary>Replaces each z, which is at least 0 but in any order, by log P(Z &gt; z).</summary>
    public static void LogUpperTails(Span<double> z)
    {
        if (Simd.Max(z) <= PolynomialReach)
        {
            LogTailPolynomial.Evaluate(z, z);
            return;
        }
        foreach (ref double value in z)
            value = LogTail(value);
    }

    public static void Quantiles(Levels levels, Span<double> z)
    {
        Quantiles(levels.P, z);
        // Where P has lost the upper tail's digits, the logs still have them.
        for (int i = z.Length - 1; i >= 0 && levels.Q[i] < 1e-5; i--)
            z[i] = Quantile(levels[i]);
    }

    /// <summary>The quantiles of levels given by both their tails, each of which is at least 1e-300.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Quantiles(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> z)
    {
        for (int i = 0; i < p.Length; i += Simd.Width)
        {
            Vec lower = Simd.Load(p, i);
            Vec offset = lower - Simd.All(0.5);
            Vec value = Centre(offset);
            Vec outer = Vec.GreaterThan(Vec.Abs(offset), Simd.All(0.425));
            if (Vec.Any(outer))
                value = Vec.ConditionalSelect(outer, Vec.CopySign(Outer(Vec.MinNative(lower, Simd.Load(q, i))), offset), value);
            Simd.Store(value, z, i);
        }
    }

    /// <summary>The quantiles of ascending probabilities, each with an exact complement.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Quantiles(ReadOnlySpan<double> p, Span<double> z)
    {
        for (int i = 0; i < p.Length; i += Simd.Width)
        {
            Vec level = Simd.Load(p, i);
            Vec offset = level - Simd.All(0.5);
            Vec value = Centre(offset);
            Vec outer = Vec.GreaterThan(Vec.Abs(offset), Simd.All(0.425));
            if (Vec.Any(outer))
            {
                Vec flank = Flank(VectorMath.Log(Vec.MinNative(level, Vec.One - level)));
                value = Vec.ConditionalSelect(outer, Vec.CopySign(flank, offset), value);
            }
            Simd.Store(value, z, i);
        }
        for (int i = 0; i < p.Length && p[i] < 2e-11; i++)
            z[i] = Quantile(Tails.FromLower(p[i]));
        for (int i = p.Length - 1; i >= 0 && p[i] > 1 - 2e-11; i--)
            z[i] = Quantile(Tails.FromLower(p[i]));
    }

    // log P(Z > z) for z ≥ 0. Laplace's continued fraction for the Mills ratio takes over before erfc underflows.
    private static double LogTail(double z)
    {
        if (z < 8)
            return Math.Log(0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2));
        double fraction = z;
        for (int k = 20; k > 0; k--)
            fraction = z + k / fraction;
        return -0.5 * z * z - Special.LogSqrtTwoPi - Math.Log(fraction);
    }

    [MethodImpl(Simd.Inline)]
    private static Vec Centre(Vec offset)
    {
        Vec r = Simd.All(0.180625) - offset * offset;
        return offset
            * Horner(
                r,
                3.3871328727963666080,
                133.14166789178437745,
                1971.5909503065514427,
                13731.693765509461125,
                45921.953931549871457,
                67265.770927008700853,
                33430.575583588128105,
                2509.0809287301226727
            )
            / Horner(
                r,
                1,
                42.313330701600911252,
                687.18700749205790830,
                5394.1960214247511077,
                21213.794301586595867,
                39307.895800092710610,
                28729.085735721942674,
                5226.4952788528545610
            );
    }

    [MethodImpl(Simd.Inline)]
    private static Vec Flank(Vec logSmall)
    {
        Vec r = Vec.Sqrt(-logSmall) - Simd.All(1.6);
        return Horner(
                r,
                1.42343711074968357734,
                4.63033784615654529590,
                5.76949722146069140550,
                3.64784832476320460504,
                1.27045825245236838258,
                0.241780725177450611770,
                0.0227238449892691845833,
                7.74545014278341407640e-4
            )
            / Horner(
                r,
                1,
                2.05319162663775882187,
                1.67638483018380384940,
                0.689767334985100004550,
                0.148103976427480074590,
                0.0151986665636164571966,
                5.47593808499534494600e-4,
                1.05075007164441684324e-9
            );
    }

    [MethodImpl(Simd.Hot)]
    private static Vec Outer(Vec small)
    {
        Vec logSmall = VectorMath.Log(small);
        Vec isFar = Vec.LessThan(logSmall, Simd.All(RationalReach));
        if (!Vec.Any(isFar))
            return Flank(logSmall);
        Vec r = Vec.Sqrt(-logSmall) - Simd.All(5);
        Vec far =
            Horner(
                r,
                6.65790464350110377720,
                5.46378491116411436990,
                1.78482653991729133580,
                0.296560571828504891230,
                0.0265321895265761230930,
                0.00124266094738807843860,
                2.71155556874348757815e-5,
                2.01033439929228813265e-7
            )
            / Horner(
                r,
                1,
                0.599832206555887937690,
                0.136929880922735805310,
                0.0148753612908506148525,
                7.86869131145613259100e-4,
                1.84631831751005468180e-5,
                1.42151175831644588870e-7,
                2.04426310338993978564e-15
            );
        return Vec.ConditionalSelect(isFar, far, Flank(logSmall));
    }

    [MethodImpl(Simd.Inline)]
    private static Vec Horner(Vec x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        Vec high = Simd.Fma(x, Simd.Fma(x, Simd.Fma(x, Simd.All(c7), c6), c5), c4);
        return Simd.Fma(x, Simd.Fma(x, Simd.Fma(x, Simd.Fma(x, high, c3), c2), c1), c0);
    }

    private static Chebyshev FitLogTail()
    {
        Chebyshev polynomial = default;
        return polynomial.TryFit(default(LogTailCurve), 0, PolynomialReach)
            ? polynomial
            : throw new InvalidOperationException("The normal tail polynomial did not converge.");
    }

    private readonly struct LogTailCurve : ICurve
    {
        public double At(double x, double guess) => LogTail(x);
    }
}

namespace GofNotebooks.Numerics;

/// <summary>The regularised incomplete beta function of two shapes, in logs. Callers pass x and y = 1 − x, each exact.</summary>
internal readonly struct IncompleteBeta(double a, double b)
{
    private const int MostTerms = 100_000;

    private readonly double _constant =
        0.5 * Math.Log(a / (a + b) * b)
        - Special.LogSqrtTwoPi
        + Special.StirlingError(a + b)
        - Special.StirlingError(a)
        - Special.StirlingError(b);

    /// <summary>log B(a, b).</summary>
    public double LogBeta => -a * Special.Log1p(b / a) - b * Special.Log1p(a / b) - _constant;

    /// <summary>log(xᵃ yᵇ / B(a, b)).</summary>
    public double LogKernel(double x, double y) =>
        _constant - Special.Deviance(a, (a + b) * x) - Special.Deviance(b, (a + b) * y);

    [MethodImpl(Simd.Hot)]
    public Tails At(double x, double y)
    {
        if (!(x > 0 && y > 0))
            return x > 0 ? Tails.Above : Tails.Below;
        if (Math.Min(a, b) > SaddlePoint.From)
        {
            double sd = Math.Sqrt(a / (a + b) * b);
            double gap = b * x - a * y;
            double deviance = Special.Deviance(a, (a + b) * x, -gap) + Special.Deviance(b, (a + b) * y, gap);
            return SaddlePoint.At(deviance, gap / sd, 2 * (b - a) / (a + b) / sd);
        }
        // The fraction converges quickly only on its own side of the mean.
        return x * (b + 1) < y * (a + 1)
            ? Tails.FromLogLower(LogKernel(x, y) + Math.Log(Fraction(a, b, x, y)))
            : Tails.FromLogUpper(LogKernel(x, y) + Math.Log(Fraction(b, a, y, x)));
    }

    /// <summary>
    /// The lower tails at a vector of points, given the log kernel there. It keeps its digits for shapes up to some thousands, where
    /// neither tail underflows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public Vec LowerTails(Vec x, Vec y, Vec logKernel)
    {
        Vec isLower = Vec.LessThan(x * (b + 1), y * (a + 1));
        Vec fraction = Fractions(
            Vec.ConditionalSelect(isLower, Simd.All(a), Simd.All(b)),
            Vec.ConditionalSelect(isLower, Simd.All(b), Simd.All(a)),
            Vec.ConditionalSelect(isLower, x, y),
            Vec.ConditionalSelect(isLower, y, x)
        );
        Vec tail = VectorMath.Exp(logKernel) * fraction;
        return Vec.ConditionalSelect(isLower, tail, Vec.One - tail);
    }

    // The fraction below, in every lane.
    [MethodImpl(Simd.Inline)]
    private static Vec Fractions(Vec p, Vec q, Vec x, Vec y)
    {
        Vec lambda = p * y - q * x + Vec.One;
        Vec d = (p + Vec.One) / (p * lambda);
        Vec step = d;
        Vec sum = d;
        Vec before = Vec.One / (p + Vec.One);
        for (double term = 1; term < MostTerms && Vec.Any(Vec.GreaterThan(Vec.Abs(step), sum * 1e-16)); term++)
        {
            Vec k = Simd.All(term);
            Vec after = Vec.One / (p + Simd.All(2 * term + 1));
            Vec shared = k * (q - k) * x * before;
            Vec numerator = (p + k - Vec.One) * (p + q + k - Vec.One) * x * before * shared * d;
            d = Vec.One / (k + shared + (p + k) * (lambda + k * (Vec.One + y)) * after + numerator);
            step *= -numerator * d;
            sum += step;
            before = after;
        }
        return sum;
    }

    // The even contraction of 1/(p (1 + d₁/(1 + d₂/(1 + …)))), whose terms use λ = p·y − q·x and so do not cancel for
    // large p. It is summed as a series of differences (Steed).
    [MethodImpl(Simd.Hot)]
    private static double Fraction(double p, double q, double x, double y)
    {
        double lambda = p * y - q * x + 1;
        double d = (p + 1) / (p * lambda);
        double step = d;
        double sum = d;
        for (double k = 1; k < MostTerms && Math.Abs(step) > 1e-16 * sum; k++)
        {
            double before = 1 / (p + 2 * k - 1);
            double shared = k * (q - k) * x * before;
            double numerator = (p + k - 1) * (p + q + k - 1) * x * before * shared * d;
            d = 1 / (k + shared + (p + k) * (lambda + k * (1 + y)) / (p + 2 * k + 1) + numerator);
            step *= -numerator * d;
            sum += step;
        }
        return sum;
    }
}

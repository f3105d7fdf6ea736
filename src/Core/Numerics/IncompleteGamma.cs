namespace GofNotebooks.Numerics;

/// <summary>The regularised incomplete gamma function of one shape, in logs. MathNet's returns 0 in much of the lower tail.</summary>
internal readonly struct IncompleteGamma(double shape)
{
    private static readonly IncompleteGamma[] SmallDf = [.. Enumerable.Range(0, 64).Select(df => new IncompleteGamma(df / 2.0))];

    private readonly double _constant = 0.5 * Math.Log(shape) - Special.LogSqrtTwoPi - Special.StirlingError(shape);

    /// <summary>log(xᵃ e⁻ˣ / Γ(a)).</summary>
    public double LogKernel(double x) => _constant - Special.Deviance(shape, x);

    [MethodImpl(Simd.Hot)]
    public Tails At(double x)
    {
        if (!(x > 0) || double.IsPositiveInfinity(x))
            return x > 0 ? Tails.Above : Tails.Below;
        if (shape > SaddlePoint.From)
            return SaddlePoint.At(Special.Deviance(shape, x), (x - shape) / Math.Sqrt(shape), 2 / Math.Sqrt(shape));
        return x < shape + 1
            ? Tails.FromLogLower(LogKernel(x) + Math.Log(Series(x)))
            : Tails.FromLogUpper(LogKernel(x) + Math.Log(Fraction(x)));
    }

    /// <summary>−log of the chi-square tail: the value by which chi-square statistics of differing df are ranked.</summary>
    public static double ChiSquareSurprise(double statistic, int df) => -(df < SmallDf.Length ? SmallDf[df] : new IncompleteGamma(df / 2.0)).At(statistic / 2).LogQ;

    // Σ xᵏ / (a (a + 1) … (a + k)).
    [MethodImpl(Simd.Hot)]
    private double Series(double x)
    {
        double term = 1 / shape, sum = term;
        for (double k = shape + 1; term > 1e-17 * sum; k++)
        {
            term *= x / k;
            sum += term;
        }
        return sum;
    }

    // Legendre's continued fraction 1/(x + 1 − a − 1(1 − a)/(x + 3 − a − …)), summed as a series of differences (Steed).
    [MethodImpl(Simd.Hot)]
    private double Fraction(double x)
    {
        double b = x + 1 - shape, d = 1 / b, step = d, sum = d;
        for (double k = 1; Math.Abs(step) > 1e-16 * sum; k++)
        {
            double numerator = k * (shape - k) * d;
            b += 2;
            d = 1 / (b + numerator);
            step *= -numerator * d;
            sum += step;
        }
        return sum;
    }
}

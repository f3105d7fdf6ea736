using MathNet.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>The regularised incomplete gamma function of one shape, in logs. MathNet's returns 0 in much of the lower tail.</summary>
internal readonly struct IncompleteGamma(double shape)
{
    private static readonly double[] Reciprocals = [.. Enumerable.Range(0, 80).Select(twice => 2.0 / twice)];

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
    [MethodImpl(Simd.Hot)]
    public static double ChiSquareSurprise(double statistic, int df)
    {
        double x = statistic / 2;
        if (df >= Reciprocals.Length || !(x is > 0 and < 500))
            return -new IncompleteGamma(df / 2.0).At(x).LogQ;
        // For whole df the tail is a finite sum: e⁻ˣ Σ xᵏ/k!, over half-integers k with a normal tail added if df is odd.
        double term = df % 2 == 0 ? 1 : 2 * Math.Sqrt(x / Math.PI);
        double sum = 0;
        for (int twice = df % 2 + 2; twice <= df; twice += 2)
        {
            sum += term;
            term *= (x * Reciprocals[twice]);
        }
        return double.MaxNative(
            0,
            df % 2 == 0 ? x - Math.Log(sum) : -Math.Log(sum * Math.Exp(-x) + SpecialFunctions.Erfc(Math.Sqrt(x)))
        );
    }

    // Σ xᵏ / (a (a + 1) … (a + k)).
    [MethodImpl(Simd.Hot)]
    private double Series(double x)
    {
        double term = 1 / shape;
        double sum = term;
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
        double b = x + 1 - shape;
        double d = 1 / b;
        double step = d;
        double sum = d;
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

using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>Upper tails of the statistics' large-sample laws, accurate in relative terms until they underflow.</summary>
internal static class LimitLaws
{
    /// <summary>Of √n·KS. Below 1 the series is replaced by its theta-function transform, which converges there.</summary>
    public static double Kolmogorov(double x)
    {
        if (x < 0.1)
            return 1;
        if (x < 1)
            return Bounded(1 - Math.Sqrt(2 * Math.PI) / x * Series(k => Math.Exp(-Math.Pow((2 * k - 1) * Math.PI / x, 2) / 8)));
        return Bounded(2 * Series(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2 * k * k * x * x)));
    }

    /// <summary>Of √n·Kuiper.</summary>
    public static double Kuiper(double x) =>
        Bounded(x < 0.3 ? 1 : 2 * Series(k => (4 * k * k * x * x - 1) * Math.Exp(-2 * k * k * x * x)));

    /// <summary>The eigenvalues are 1/(kπ)², and the Fredholm determinant is sin √λ/√λ.</summary>
    public static double CramerVonMises(double x) =>
        x < 0.003 ? 1 : Smirnov(x, s => Math.Pow(Math.PI * s, 2), s => 2 * Math.PI * Math.PI * s, s => Math.PI * s);

    /// <summary>The eigenvalues are 1/(k(k + 1)), and with λ = s(s + 1) the determinant is sin πs/(πλ).</summary>
    public static double AndersonDarling(double x) =>
        x < 0.025 ? 1 : Smirnov(x, s => s * (s + 1), s => 2 * s + 1, s => Math.PI * s * (s + 1));

    // Smirnov's formula for a weighted sum of chi-squares: an alternating series of integrals of
    // exp(−xλ/2)/(λ√|D(λ)|) between pairs of zeros of the determinant D = sin(πs)/divisor. Each term is a tail integral,
    // so nothing cancels far out. The substitution s = 2k − 1 + sin²(θ/2) removes the singular ends.
    private static double Smirnov(double x, Func<double, double> lambda, Func<double, double> slope, Func<double, double> divisor)
    {
        const int Nodes = 400;
        return Bounded(
            Series(k =>
            {
                double sum = 0;
                for (int j = 0; j < Nodes; j++)
                {
                    double angle = (j + 0.5) / Nodes;
                    double offset = Math.Pow(double.SinPi(angle / 2), 2);
                    double s = 2 * k - 1 + offset;
                    sum +=
                        Math.Exp(-x * lambda(s) / 2)
                        * slope(s)
                        / lambda(s)
                        * Math.Sqrt(divisor(s) / double.SinPi(offset))
                        * double.SinPi(angle);
                }
                return (k % 2 == 1 ? 1 : -1) * sum / (2 * Nodes);
            })
        );
    }

    private static double Series(Func<int, double> term) => Enumerable.Range(1, 30).Sum(term);

    private static double Bounded(double p) => double.IsNaN(p) ? Special.Tiny : Math.Clamp(p, Special.Tiny, 1);
}

namespace GofNotebooks.Numerics;

/// <summary>A function that can be interpolated. The guess is a nearby value, or NaN, for functions that iterate.</summary>
internal interface ICurve
{
    double At(double x, double guess);
}

/// <summary>A polynomial through the Chebyshev extreme points of one interval, which judges its own accuracy.</summary>
internal struct Chebyshev
{
    public const int Nodes = 24;

    // The error of a converged series is about the size of its last coefficients. Tests hold the result to 1e-10.
    private const double Tolerance = 2e-12;

    // With this many earlier values a guess is mostly good enough for a single Newton step.
    private const int Remembered = 10;

    private static readonly double[] Points = [.. Enumerable.Range(0, Nodes).Select(j => -Math.Cos(Math.PI * j / (Nodes - 1)))];
    private static readonly double[] Transform = MakeTransform();
    private static readonly double[] Continuation = MakeContinuation();

    private Terms _coefficients;
    private double _middle;
    private double _inverseHalfWidth;

    /// <summary>False if the curve is not smooth enough on the interval, or not finite there.</summary>
    [MethodImpl(Simd.Hot)]
    public bool TryFit<TCurve>(TCurve curve, double from, double to)
        where TCurve : struct, ICurve
    {
        double half = (to - from) / 2;
        _middle = from + half;
        _inverseHalfWidth = 1 / half;
        Terms values = default;

        for (int j = 0; j < Nodes; j++)
        {
            double value = curve.At(_middle + half * Points[j], Extrapolate(values, j));
            values[j] = value;
            if (!double.IsFinite(value))
                return false;
        }
        Span<double> c = _coefficients;
        ReadOnlySpan<double> transform = Transform;
        for (int k = 0; k < Nodes; k += Simd.Width)
        {
            Vec sum = Vec.Zero;
            for (int j = 0; j < Nodes; j++)
                sum = Simd.Fma(Simd.Load(transform, j * Nodes + k), Simd.All(values[j]), sum);
            Simd.Store(sum, c, k);
        }
        return Math.Abs(c[^1]) + Math.Abs(c[^2]) + Math.Abs(c[^3]) / 4 < Tolerance;
    }

    /// <summary>Clenshaw's recurrence, on four vectors at a time to hide its latency. The spans may be the same.</summary>
    [MethodImpl(Simd.Hot)]
    public readonly void Evaluate(ReadOnlySpan<double> x, Span<double> y)
    {
        int width = Simd.Width;
        y = y[..x.Length];
        var doubled = new Standardise(_middle, 0.5 / _inverseHalfWidth);
        ReadOnlySpan<double> c = _coefficients;
        for (int i = 0; i < x.Length; i += 4 * width)
        {
            Vec s0 = doubled.Apply(Simd.Load(x, i));
            Vec s1 = doubled.Apply(Simd.Load(x, i + width));
            Vec s2 = doubled.Apply(Simd.Load(x, i + 2 * width));
            Vec s3 = doubled.Apply(Simd.Load(x, i + 3 * width));
            Vec a0 = Simd.All(c[^1]);
            Vec a1 = a0;
            Vec a2 = a0;
            Vec a3 = a0;
            Vec b0 = Vec.Zero;
            Vec b1 = b0;
            Vec b2 = b0;
            Vec b3 = b0;
            for (int k = Nodes - 2; k > 0; k -= 2)
            {
                Vec even = Simd.All(c[k]);
                Vec odd = Simd.All(c[k - 1]);
                b0 = Simd.Fma(s0, a0, even - b0);
                b1 = Simd.Fma(s1, a1, even - b1);
                b2 = Simd.Fma(s2, a2, even - b2);
                b3 = Simd.Fma(s3, a3, even - b3);
                a0 = Simd.Fma(s0, b0, odd - a0);
                a1 = Simd.Fma(s1, b1, odd - a1);
                a2 = Simd.Fma(s2, b2, odd - a2);
                a3 = Simd.Fma(s3, b3, odd - a3);
            }
            Vec first = Simd.All(c[0]);
            a0 = Simd.Fma(s0 * 0.5, a0, first - b0);
            a1 = Simd.Fma(s1 * 0.5, a1, first - b1);
            a2 = Simd.Fma(s2 * 0.5, a2, first - b2);
            a3 = Simd.Fma(s3 * 0.5, a3, first - b3);
            Simd.Store(a0, y, i);
            Simd.Store(a1, y, i + width);
            Simd.Store(a2, y, i + 2 * width);
            Simd.Store(a3, y, i + 3 * width);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static double Extrapolate(ReadOnlySpan<double> values, int j)
    {
        double guess = j == 0 ? double.NaN : 0;
        for (int i = Math.Max(0, j - Remembered); i < j; i++)
            guess += Continuation[j * Nodes + i] * values[i];
        return guess;
    }

    // Lagrange's weights for continuing the polynomial through the last few nodes to the next.
    private static double[] MakeContinuation()
    {
        var weights = new double[Nodes * Nodes];
        for (int j = 1; j < Nodes; j++)
        {
            int first = Math.Max(0, j - Remembered);
            for (int i = first; i < j; i++)
            {
                weights[j * Nodes + i] = 1;
                for (int k = first; k < j; k++)
                    weights[j * Nodes + i] *= k == i ? 1 : (Points[j] - Points[k]) / (Points[i] - Points[k]);
            }
        }
        return weights;
    }

    // The discrete cosine transform from node values to coefficients, a node's column at a time.
    private static double[] MakeTransform()
    {
        const int Last = Nodes - 1;
        var matrix = new double[Nodes * Nodes];
        for (int j = 0; j < Nodes; j++)
        {
            for (int k = 0; k < Nodes; k++)
            {
                double ends = (j is 0 or Last ? 0.5 : 1) * (k is 0 or Last ? 0.5 : 1);
                matrix[j * Nodes + k] = ends * 2 / Last * double.CosPi((double)(k * (Last - j) % (2 * Last)) / Last);
            }
        }
        return matrix;
    }

    [InlineArray(Nodes)]
    private struct Terms
    {
        private double _first;
    }
}

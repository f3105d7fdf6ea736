using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions;

/// <summary>
/// The fast path of any continuous law. Over a sorted sample its tails and quantiles are smooth curves, so a few dozen
/// exact values and vectorised polynomials stand in for n special functions. A piece that fails its own accuracy check
/// is split, and what remains is evaluated exactly.
/// </summary>
internal static class Interpolation
{
    private const int FewestWorthFitting = Chebyshev.Nodes + 8;
    private const int DeepestSplit = 10;

    [MethodImpl(Simd.Hot)]
    public static void Evaluate(Distribution law, ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        if (law.IsDiscrete || x.Length < 2 * FewestWorthFitting)
        {
            for (int i = 0; i < x.Length; i++)
                levels[i] = law.At(x[i]);
            return;
        }
        Span<double> logits = levels.LogP;
        law.Axis.To(x, logits);
        if (!Replace(new LogitCurve(law, law.Axis), logits, law.IsSymmetric))
        {
            for (int i = 0; i < x.Length; i++)
                logits[i] = double.IsNaN(logits[i]) ? law.At(x[i]).Logit : logits[i];
        }
        levels.CompleteFromLogits();
    }

    [MethodImpl(Simd.Hot)]
    public static void Quantiles(Distribution law, QuantileTable? table, Levels levels, Span<double> x)
    {
        if (law.IsDiscrete)
        {
            // Ascending levels stay on one value until they pass its step.
            double step = double.NegativeInfinity;
            for (int i = 0; i < x.Length; i++)
            {
                if (i > 0 && levels[i].Logit <= step)
                {
                    x[i] = x[i - 1];
                    continue;
                }
                x[i] = law.Quantile(levels[i]);
                step = law.At(x[i]).Logit;
            }
            return;
        }
        levels.NormalScores.CopyTo(x);
        bool complete = table?.Evaluate(x) ?? Replace(new QuantileCurve(law, law.Axis), x, law.IsSymmetric);
        law.Axis.From(x, x);
        for (int i = 0; !complete && i < x.Length; i++)
            x[i] = double.IsNaN(x[i]) ? law.Quantile(levels[i]) : x[i];
    }

    // Replaces ascending arguments by the curve's values. Those left to the caller become NaN, and the result is then false.
    [MethodImpl(Simd.Hot)]
    private static bool Replace<TCurve>(TCurve curve, Span<double> values, bool isOdd)
        where TCurve : struct, ICurve
    {
        // One polynomial seldom covers a whole sample, so the first cut is made without trying.
        int cut = isOdd ? Sorted.CountBelow(values, 0) : values.Length / 2;
        Span<double> left = values[..cut];
        Span<double> right = values[cut..];
        if (!isOdd)
            return Cover(curve, left, [], 1) & Cover(curve, right, [], 1);
        Reflect(left);
        bool complete = Cover(curve, right, left, 1);
        Reflect(left);
        return complete;
    }

    // Covers two ascending runs with the same polynomials.
    [MethodImpl(Simd.Hot)]
    private static bool Cover<TCurve>(TCurve curve, Span<double> first, Span<double> second, int depth)
        where TCurve : struct, ICurve
    {
        if (first.Length + second.Length < FewestWorthFitting || depth > DeepestSplit)
        {
            first.Fill(double.NaN);
            second.Fill(double.NaN);
            return first.IsEmpty && second.IsEmpty;
        }
        ReadOnlySpan<double> a = first.IsEmpty ? second : first;
        ReadOnlySpan<double> b = second.IsEmpty ? first : second;
        double from = Math.Min(a[0], b[0]);
        double to = Math.Max(a[^1], b[^1]);
        double middle = (from + to) / 2;
        Chebyshev piece = default;
        if (double.IsFinite(middle) && to > from && piece.TryFit(curve, from, to))
        {
            piece.Evaluate(first, first);
            piece.Evaluate(second, second);
            return true;
        }
        (int i, int j) = double.IsFinite(middle)
            ? (Sorted.CountAtMost(first, middle), Sorted.CountAtMost(second, middle))
            : (first.Length / 2, second.Length / 2);
        return Cover(curve, first[..i], second[..j], depth + 1) & Cover(curve, first[i..], second[j..], depth + 1);
    }

    private static void Reflect(Span<double> values)
    {
        values.Reverse();
        Simd.Map(values, values, new Affine(0, -1));
    }

    /// <summary>From a normal score to the quantile's position on the axis.</summary>
    internal readonly struct QuantileCurve(Distribution law, Axis axis) : ICurve
    {
        public double At(double x, double guess) => law.QuantileOn(axis, StandardNormal.At(x), guess);
    }

    private readonly struct LogitCurve(Distribution law, Axis axis) : ICurve
    {
        public double At(double x, double guess) => law.At(axis.From(x)).Logit;
    }
}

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
        if (!Halve(new LogitCurve(law, law.Axis), logits, 0))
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
                    x[i] = x[i - 1];
                else
                    step = law.At(x[i] = law.Quantile(levels[i])).Logit;
            }
            return;
        }
        levels.NormalScores.CopyTo(x);
        bool complete = table?.Evaluate(x) ?? Halve(new QuantileCurve(law, law.Axis), x, 0);
        law.Axis.From(x, x);
        for (int i = 0; !complete && i < x.Length; i++)
            x[i] = double.IsNaN(x[i]) ? law.Quantile(levels[i]) : x[i];
    }

    // Replaces ascending arguments by the curve's values. Those left to the caller become NaN, and the result is then false.
    [MethodImpl(Simd.Hot)]
    private static bool Cover<TCurve>(TCurve curve, Span<double> values, int depth)
        where TCurve : struct, ICurve
    {
        if (values.Length < FewestWorthFitting || depth > DeepestSplit)
        {
            values.Fill(double.NaN);
            return values.IsEmpty;
        }
        Chebyshev piece = default;
        double width = values[^1] - values[0];
        if (!(double.IsFinite(width) && width > 0 && piece.TryFit(curve, values[0], values[^1])))
            return Halve(curve, values, depth);
        piece.Evaluate(values, values);
        return true;
    }

    // One polynomial seldom covers a whole sample, so the first cut, at the median, is made without trying.
    [MethodImpl(Simd.Hot)]
    private static bool Halve<TCurve>(TCurve curve, Span<double> values, int depth)
        where TCurve : struct, ICurve
    {
        double middle = depth == 0 ? double.NaN : (values[0] + values[^1]) / 2;
        int cut = double.IsFinite(middle) ? Sorted.CountAtMost(values, middle) : values.Length / 2;
        return Cover(curve, values[..cut], depth + 1) & Cover(curve, values[cut..], depth + 1);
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

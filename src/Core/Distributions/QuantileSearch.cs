using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions;

/// <summary>Quantiles of laws that have no formula for them.</summary>
internal static class QuantileSearch
{
    /// <summary>Newton's method on log(P/Q) along the axis, kept inside a bracket. Returns the position on the axis.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Continuous(Distribution law, Axis axis, Tails level, double guess)
    {
        double y = double.IsFinite(guess) ? guess : axis.To(law.Centre);
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        double reach = 1;
        double lastMiss = double.PositiveInfinity;
        y = double.IsFinite(y) ? y : 0;
        for (int iteration = 0; iteration < 2000; iteration++)
        {
            double x = axis.From(y);
            Tails here = law.At(x);
            double miss = here.Logit - level.Logit;
            if (miss == 0)
                return y;
            if (miss < 0)
                low = y;
            else
                high = y;
            double step = -miss * Math.Exp(here.LogP + here.LogQ - law.LogDensity(x)) / axis.Slope(x);
            // The miss after this step is about the square of the present one.
            if (Math.Abs(miss) < 1e-7 && Math.Abs(step) < 1e-5)
                return y + step;
            if (high - low <= 4e-16 * Math.Max(1, Math.Abs(y)))
                return high;

            // A Newton step is taken while the misses shrink. Otherwise the bracket is halved, or if it is open, sought further off.
            bool converges = Math.Abs(miss) < 0.7 * lastMiss;
            if (double.IsFinite(high - low))
            {
                y = converges && y + step > low && y + step < high ? y + step : (low + high) / 2;
            }
            else if (converges && Math.Abs(step) < reach && y + step != y)
            {
                y += step;
            }
            else
            {
                reach *= 2;
                y += Math.CopySign(reach, -miss);
            }
            lastMiss = Math.Abs(miss);
        }
        return y;
    }

    /// <summary>
    /// The quantiles of ascending levels, by Newton's method on all of them at once, from ascending values near them. That
    /// suits a law whose quantile curve has too many bends to interpolate. Those that do not settle are sought one by one.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Near(Distribution law, ReadOnlySpan<double> near, Levels levels, Levels scratch, Span<double> x)
    {
        const int MostRounds = 6;
        const double Settled = 1e-7;
        using var buffer = new RentedBuffer(x.Length);
        Span<double> misses = buffer.Span;
        near.CopyTo(x);
        int unsettled = x.Length;
        for (int round = 0; round < MostRounds && unsettled > x.Length / 100; round++)
        {
            // Laws evaluate ascending values only.
            Sorted.Sort(x);
            law.Evaluate(x, scratch);
            law.LogDensities(x, misses);
            unsettled = 0;
            for (int i = 0; i < x.Length; i += Simd.Width)
            {
                Vec logP = Simd.Load(scratch.LogP, i);
                Vec logQ = Simd.Load(scratch.LogQ, i);
                Vec miss = logP - logQ - Simd.Load(levels.LogP, i) + Simd.Load(levels.LogQ, i);
                Vec step = miss * VectorMath.Exp(logP + logQ - Simd.Load(misses, i));
                Vec isSound = Vec.IsFinite(step);
                Vec isSettled = isSound & Vec.LessThan(Vec.Abs(miss), Simd.All(Settled));
                Simd.Store(Simd.Load(x, i) - (step & isSound), x, i);
                Simd.Store(Vec.AndNot(Vec.One, isSettled), misses, i);
                unsettled += Vec.Count(Vec.AndNot(Simd.Live(i, x.Length), isSettled));
            }
        }
        for (int i = 0; i < x.Length; i++)
        {
            if (misses[i] > 0)
                x[i] = law.Quantile(levels[i]);
        }
    }

    /// <summary>The smallest whole number at which the distribution function reaches the level.</summary>
    public static double Discrete(Distribution law, Tails level)
    {
        // The slack keeps a level that equals a step, up to rounding, on that step.
        bool Reaches(double k) => law.At(k).Logit >= level.Logit - 1e-12;

        double high = Math.Clamp(Math.Round(law.Centre), law.Lower, law.Upper);
        double low = high - 1;
        for (double step = 1; !Reaches(high) && double.IsFinite(high); step *= 2)
        {
            low = high;
            high += step;
        }
        for (double step = 1; Reaches(low) && double.IsFinite(low); step *= 2)
        {
            high = low;
            low -= step;
        }
        while (true)
        {
            double middle = Math.Floor((low + high) / 2);
            if (!(middle > low && middle < high))
                return high;
            if (Reaches(middle))
                high = middle;
            else
                low = middle;
        }
    }
}

namespace GofNotebooks.Statistics;

/// <summary>The one-sample statistics of continuous data.</summary>
internal static class ContinuousEdf
{
    /// <summary>
    /// KS, Kuiper, CvM, Watson, AD, ZA, ZK and ZC in one pass. With p the plotting position, AD, ZA and ZK are a sum, a
    /// weighted sum and the maximum of one term, the divergence p log(p/u) + q log(q/(1 − u)).
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Compute(Levels levels, RankTables tables, Row row)
    {
        ReadOnlySpan<double> us = levels.P;
        ReadOnlySpan<double> logUs = levels.LogP;
        ReadOnlySpan<double> logVs = levels.LogQ;
        ReadOnlySpan<double> ps = tables.Positions.P;
        ReadOnlySpan<double> entropy = tables.Entropy;
        ReadOnlySpan<double> weight = tables.Weight;
        ReadOnlySpan<double> logOdds = tables.LogOdds;
        int n = us.Length;
        Vec above = Simd.All(-1);
        Vec below = above;
        Vec zk = above;
        Vec gaps = Vec.Zero;
        Vec squares = gaps;
        Vec ad = gaps;
        Vec za = gaps;
        Vec zc = gaps;
        for (int i = 0; i < n; i += Simd.Width)
        {
            Vec live = Simd.Live(i, n);
            Vec p = Simd.Load(ps, i);
            Vec logU = Simd.Load(logUs, i);
            Vec logV = Simd.Load(logVs, i);
            Vec gap = Simd.Load(us, i) - p;
            Vec divergence = Simd.Load(entropy, i) - Simd.Fma(p, logU, (Vec.One - p) * logV);
            Vec odds = (logV - logU - Simd.Load(logOdds, i)) & live;
            above = Vector512.MaxNative(above, gap);
            below = Vector512.MaxNative(below, -gap);
            zk = Vector512.MaxNative(zk, divergence);
            gap &= live;
            divergence &= live;
            gaps += gap;
            squares = Simd.Fma(gap, gap, squares);
            ad += divergence;
            za = Simd.Fma(divergence, Simd.Load(weight, i), za);
            zc = Simd.Fma(odds, odds, zc);
        }

        double plus = Simd.Max(below) + 0.5 / n;
        double minus = Simd.Max(above) + 0.5 / n;
        double cvm = 1 / (12.0 * n) + Vector512.Sum(squares);
        double shift = Vector512.Sum(gaps);
        row.Set(Slot.KS, Math.Max(plus, minus));
        row.Set(Slot.Kuiper, plus + minus);
        row.Set(Slot.CvM, cvm);
        row.Set(Slot.Watson, cvm - shift * shift / n);
        row.Set(Slot.AD, 2 * Vector512.Sum(ad), -n - 2 * tables.EntropySum);
        row.Set(Slot.ZA, Vector512.Sum(za) / n, -tables.WeightedEntropySum / n);
        row.Set(Slot.ZK, n * Simd.Max(zk));
        row.Set(Slot.ZC, Vector512.Sum(zc));
    }

    /// <summary>The mean distance between the values and the law's quantiles at the plotting positions.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Wasserstein(ReadOnlySpan<double> x, ReadOnlySpan<double> quantiles)
    {
        Vec sum = Vec.Zero;
        for (int i = 0; i < x.Length; i += Simd.Width)
            sum += Vector512.Abs(Simd.Load(x, i) - Simd.Load(quantiles, i)) & Simd.Live(i, x.Length);
        return Vector512.Sum(sum) / x.Length;
    }
}

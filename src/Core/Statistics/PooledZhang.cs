using System.Runtime.Intrinsics.X86;

namespace GofNotebooks.Statistics;

/// <summary>Zhang's two-sample statistics ZA, ZK and ZC. Their logarithms depend on small whole numbers, and are looked up.</summary>
internal sealed class PooledZhang
{
    // ZC tends to −π²/3; its score is measured from there so that large samples keep their digits.
    private const double ZcLimit = -Math.PI * Math.PI / 3;

    private readonly SizeTables _x = new();
    private readonly SizeTables _y = new();
    private AlignedBuffer _weight;
    private AlignedBuffer _entropy;
    private AlignedBuffer _logOddsStep;
    private double[] _middles = [];
    private double _zaConstant;
    private double _untiedTotal;

    /// <summary>Makes the tables for a pool. Without ties they depend only on its size, and are kept.</summary>
    [MethodImpl(Simd.Hot)]
    public void Prepare(Pool pool, bool withZc)
    {
        _x.Prepare(pool.N, pool.IsSparse, withZc);
        _y.Prepare(pool.M, pool.IsSparse, withZc);
        if (!pool.HasTies && pool.Total == _untiedTotal)
            return;
        _untiedTotal = pool.HasTies ? 0 : pool.Total;

        int k = pool.Count;
        Span<double> weight = _weight.Take(k);
        Span<double> entropy = _entropy.Take(k);
        Span<double> step = _logOddsStep.Take(k);
        for (int j = 0; j < k; j += Simd.Width)
        {
            Vec t = Simd.Load(pool.Ties, j);
            Vec below = Simd.Load(pool.UpTo, j) - t * 0.5;
            Vec above = Simd.All(pool.Total) - below;
            Vec logBelow = Simd.Log(below / pool.Total);
            Vec logAbove = Simd.Log(above / pool.Total);
            Simd.Store(t / (below * above), weight, j);
            Simd.Store(below * logBelow + above * logAbove, entropy, j);
            Simd.Store(logAbove - logBelow, step, j);
        }
        for (int j = 0; j < k - 1; j++)
            step[j] -= step[j + 1];
        _zaConstant = Simd.Sum(entropy, weight, new Affine(0, 1));
    }

    [MethodImpl(Simd.Hot)]
    public void Compute(Pool pool, ReadOnlySpan<double> first, Row row)
    {
        bool withZc = row.Wanted[Slot.ZC];
        double za;
        double zk;
        double products;
        if (Avx512F.IsSupported && !pool.HasTies)
        {
            (za, zk, products) = LookUpUntied(first, withZc);
        }
        else
        {
            (za, zk) = pool.IsSparse ? LookUp(pool.UpTo, first) : Calculate(pool, first);
            products = withZc ? RankProducts(pool.UpTo, first) : 0;
        }
        row.Set(Slot.ZA, za, _zaConstant);
        row.Set(Slot.ZK, zk);
        row.Set(Slot.ZC, -products / pool.Total - ZcLimit, ZcLimit);
    }

    // Without ties the indices rise by at most two at a step, so eight look-ups are one permutation of sixteen neighbours.
    [MethodImpl(Simd.Hot)]
    private (double Za, double Zk, double Products) LookUpUntied(ReadOnlySpan<double> first, bool withZc)
    {
        [MethodImpl(Simd.Inline)]
        static Vec Near(ReadOnlySpan<double> table, int from, Vector512<long> offsets) =>
            Avx512F.PermuteVar8x64x2(Simd.Load(table, from), offsets, Simd.Load(table, from + Simd.Width));

        int k = first.Length;
        ReadOnlySpan<double> x = _x.Entropy;
        ReadOnlySpan<double> y = _y.Entropy;
        ReadOnlySpan<double> xOdds = _x.LogOddsUpTo;
        ReadOnlySpan<double> yOdds = _y.LogOddsUpTo;
        ReadOnlySpan<double> weight = _weight.First(k);
        ReadOnlySpan<double> entropy = _entropy.First(k);
        ReadOnlySpan<double> step = _logOddsStep.First(k);
        Vector512<long> lanes = Vector512<long>.Indices + Vector512<long>.One;
        Vec za = Vec.Zero;
        Vec zk = za;
        Vec products = za;
        for (int j = 0; j < k; j += Simd.Width)
        {
            // Counts are measured from those just before this block. Both samples' log odds sum to 0, as the last step needs.
            int a = j == 0 ? 0 : double.ConvertToIntegerNative<int>(first[j - 1]);
            int b = j - a;
            Vector512<long> moreA = Vector512.ConvertToInt64Native(Simd.Load(first, j)) - Vector512.Create((long)a);
            Vector512<long> moreB = lanes - moreA;
            Vector512<long> twiceA = moreA + Avx512F.AlignRight64(moreA, Vector512<long>.Zero, 7);
            Vector512<long> twiceB = lanes + Vector512<long>.Indices - twiceA;
            Vec live = Simd.Live(j, k);
            Vec excess = (Near(x, 2 * a, twiceA) + Near(y, 2 * b, twiceB) - Simd.Load(entropy, j)) & live;
            za = Simd.Fma(Simd.Load(weight, j), excess, za);
            zk = Vector512.MaxNative(zk, excess);
            if (withZc)
                products = Simd.Fma(Simd.Load(step, j) & live, Near(xOdds, a, moreA) + Near(yOdds, b, moreB), products);
        }
        return (Vector512.Sum(za), Simd.Max(zk), Vector512.Sum(products));
    }

    // ZA's weighted sum and ZK's maximum of Eⱼ − N e(rⱼ/N).
    [MethodImpl(Simd.Hot)]
    private (double Za, double Zk) LookUp(ReadOnlySpan<double> upTo, ReadOnlySpan<double> first)
    {
        ReadOnlySpan<double> x = _x.Entropy;
        ReadOnlySpan<double> y = _y.Entropy;
        ReadOnlySpan<double> weight = _weight.First(first.Length);
        ReadOnlySpan<double> entropy = _entropy.First(first.Length);
        double za = 0;
        double zk = 0;
        for (int j = 0, lastA = 0, lastB = 0; j < first.Length; j++)
        {
            int a = double.ConvertToIntegerNative<int>(first[j]);
            int b = double.ConvertToIntegerNative<int>(upTo[j]) - a;
            double excess = x[a + lastA] + y[b + lastB] - entropy[j];
            za += weight[j] * excess;
            zk = double.MaxNative(zk, excess);
            lastA = a;
            lastB = b;
        }
        return (za, zk);
    }

    // The same for large counts, where the entropies would cancel: their difference is a sum of four deviances.
    [MethodImpl(Simd.Hot)]
    private (double Za, double Zk) Calculate(Pool pool, ReadOnlySpan<double> first)
    {
        double p = pool.N / pool.Total;
        double q = pool.M / pool.Total;
        Span<double> middles = Buffers.Take(ref _middles, first.Length);
        for (int j = 0; j < first.Length; j++)
            middles[j] = (first[j] + (j > 0 ? first[j - 1] : 0)) / 2;
        ReadOnlySpan<double> upTo = pool.UpTo;
        ReadOnlySpan<double> ties = pool.Ties[..^1];
        ReadOnlySpan<double> weight = _weight.First(first.Length);
        Vec za = Vec.Zero;
        Vec zk = za;
        Vec n = Simd.All(pool.N);
        Vec m = Simd.All(pool.M);
        for (int j = 0; j < first.Length; j += Simd.Width)
        {
            Vec below = Simd.Load(upTo, j) - Simd.Load(ties, j) * 0.5;
            Vec above = n + m - below;
            Vec a = Simd.Load(middles, j);
            Vec b = below - a;
            Vec excess = Deviances(a, below * p, n - a, above * p) + Deviances(b, below * q, m - b, above * q);
            za = Simd.Fma(Simd.Load(weight, j) & Simd.Live(j, first.Length), excess, za);
            zk = Vector512.MaxNative(zk, excess);
        }
        return (Vector512.Sum(za), Simd.Max(zk));
    }

    [MethodImpl(Simd.Hot)]
    private static Vec Deviances(Vec below, Vec meanBelow, Vec above, Vec meanAbove) =>
        Special.Deviance(below, meanBelow) + Special.Deviance(above, meanAbove);

    // ZC's double sum, by parts: running totals of each sample's log odds against steps in the pooled log odds.
    [MethodImpl(Simd.Hot)]
    private double RankProducts(ReadOnlySpan<double> upTo, ReadOnlySpan<double> first)
    {
        ReadOnlySpan<double> x = _x.LogOddsUpTo;
        ReadOnlySpan<double> y = _y.LogOddsUpTo;
        ReadOnlySpan<double> step = _logOddsStep.First(first.Length);
        double sum = 0;
        for (int j = 0; j < first.Length - 1; j++)
        {
            int a = double.ConvertToIntegerNative<int>(first[j]);
            sum += step[j] * (x[a] + y[double.ConvertToIntegerNative<int>(upTo[j]) - a]);
        }
        return sum;
    }

    private sealed class SizeTables
    {
        /// <summary>n e(i/2n) for i = 0 … 2n.</summary>
        public double[] Entropy { get; private set; } = [];

        /// <summary>The sum of log(n/(l − ½) − 1) over l = 1 … i, for i = 0 … n.</summary>
        public double[] LogOddsUpTo { get; private set; } = [];

        // Both tables are symmetric about their middle.
        [MethodImpl(Simd.Hot)]
        public void Prepare(double n, bool withEntropy, bool withLogOdds)
        {
            if (withEntropy && Entropy.Length != 2 * n + 1)
            {
                Entropy = new double[2 * (int)n + 1];
                for (int i = 1; i <= n; i++)
                    Entropy[i] = Entropy[^(i + 1)] =
                        i / 2.0 * Math.Log(i / (2 * n)) + (n - i / 2.0) * Special.Log1p(-i / (2 * n));
            }
            if (withLogOdds && LogOddsUpTo.Length != n + 1)
            {
                LogOddsUpTo = new double[(int)n + 1];
                for (int i = 1; i <= n / 2; i++)
                    LogOddsUpTo[i] = LogOddsUpTo[^(i + 1)] = LogOddsUpTo[i - 1] + Math.Log((n - i + 0.5) / (i - 0.5));
            }
        }
    }
}

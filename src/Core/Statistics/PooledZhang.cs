using System.Runtime.Intrinsics.X86;
using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>The weighted sum and the largest of the pooled values' likelihood ratios, and ZC's sum if that came with them.</summary>
internal readonly record struct ZhangSums(double Weighted, double Largest, double? RankProducts = null);

/// <summary>The sums behind Zhang's two-sample statistics ZA, ZK and ZC. Their logarithms depend on small whole numbers, and are looked up.</summary>
internal sealed class PooledZhang
{
    // Room for the vectors that start at a table's last entry.
    private const int Spare = 2 * Simd.MostLanes;

    private readonly SizeTables _x = new();
    private readonly SizeTables _y = new();
    private AlignedBuffer _weight;
    private AlignedBuffer _entropy;
    private AlignedBuffer _logOddsStep;
    private double[] _middles = [];

    private double _untiedTotal;

    /// <summary>The part of ZA that no permutation changes.</summary>
    public double WeightedEntropy { get; private set; }

    /// <summary>Makes the tables for a pool. Without ties they depend only on its size, and are kept.</summary>
    [MethodImpl(Simd.Hot)]
    public void Prepare(Pool pool)
    {
        _x.Prepare(pool.N, pool.IsSparse, withLogOdds: !pool.HasTies);
        _y.Prepare(pool.M, pool.IsSparse, withLogOdds: !pool.HasTies);
        if (!pool.HasTies && pool.Total == _untiedTotal)
            return;
        _untiedTotal = pool.HasTies ? 0 : pool.Total;

        int k = pool.Count;
        Span<double> weight = _weight.Take(k + Spare)[..k];
        Span<double> entropy = _entropy.Take(k + Spare)[..k];
        Span<double> step = _logOddsStep.Take(k + Spare)[..k];
        for (int j = 0; j < k; j += Simd.Width)
        {
            Vec t = Simd.Load(pool.Ties, j);
            Vec below = Simd.Load(pool.UpTo, j) - t * 0.5;
            Vec above = Simd.All(pool.Total) - below;
            Vec logBelow = VectorMath.Log(below / pool.Total);
            Vec logAbove = VectorMath.Log(above / pool.Total);
            Simd.Store(t / (below * above), weight, j);
            Simd.Store(below * logBelow + above * logAbove, entropy, j);
            Simd.Store(logAbove - logBelow, step, j);
        }
        for (int j = 0; j < k - 1; j++)
            step[j] -= step[j + 1];
        WeightedEntropy = Simd.Sum(entropy, weight, new Affine(0, 1));
    }

    [MethodImpl(Simd.Hot)]
    public ZhangSums Compute(Pool pool, ReadOnlySpan<double> first)
    {
        if (!pool.IsSparse)
            return Calculate(pool, first);
        return Vector512.IsHardwareAccelerated && !pool.HasTies ? LookUpUntied(first) : LookUp(pool.UpTo, first);
    }

    /// <summary>ZC's double sum, by parts: running totals of each sample's log odds against steps in the pooled log odds.</summary>
    [MethodImpl(Simd.Hot)]
    public double RankProducts(Pool pool, ReadOnlySpan<double> first)
    {
        _x.Prepare(pool.N, withEntropy: false, withLogOdds: true);
        _y.Prepare(pool.M, withEntropy: false, withLogOdds: true);
        ReadOnlySpan<double> upTo = pool.UpTo;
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

    // Without ties the indices rise by at most two at a step, so eight look-ups are one permutation of sixteen neighbours.
    // Every table has spare room at its end, so its loads are not checked. That saves over a third of the time.
    [MethodImpl(Simd.Hot)]
    private ZhangSums LookUpUntied(ReadOnlySpan<double> first)
    {
        [MethodImpl(Simd.Inline)]
        static Vec At(in double table, int from) => new(Vector512.LoadUnsafe(in table, (nuint)from));

        [MethodImpl(Simd.Inline)]
        static Vec Near(in double table, int from, Vector512<long> offsets) =>
            new(Avx512F.PermuteVar8x64x2(At(in table, from).Wide, offsets, At(in table, from + Simd.Width).Wide));

        int k = first.Length;
        ref readonly double x = ref _x.Entropy[0];
        ref readonly double y = ref _y.Entropy[0];
        ref readonly double xOdds = ref _x.LogOddsUpTo[0];
        ref readonly double yOdds = ref _y.LogOddsUpTo[0];
        ref readonly double weight = ref _weight[0];
        ref readonly double entropy = ref _entropy[0];
        ref readonly double step = ref _logOddsStep[0];
        Vector512<long> lanes = Vector512<long>.Indices + Vector512<long>.One;
        Vec za = Vec.Zero;
        Vec zk = za;
        Vec products = za;
        for (int j = 0; j < k; j += Simd.Width)
        {
            // Counts are measured from those just before this block. Both samples' log odds sum to 0, as the last step needs.
            int a = j == 0 ? 0 : double.ConvertToIntegerNative<int>(first[j - 1]);
            int b = j - a;
            Vector512<long> moreA = Vector512.ConvertToInt64Native(Simd.Load(first, j).Wide) - Vector512.Create((long)a);
            Vector512<long> moreB = lanes - moreA;
            Vector512<long> twiceA = moreA + Avx512F.AlignRight64(moreA, Vector512<long>.Zero, 7);
            Vector512<long> twiceB = lanes + Vector512<long>.Indices - twiceA;
            Vec live = Simd.Live(j, k);
            Vec excess = (Near(in x, 2 * a, twiceA) + Near(in y, 2 * b, twiceB) - At(in entropy, j)) & live;
            za = Simd.Fma(At(in weight, j) & live, excess, za);
            zk = Vec.MaxNative(zk, excess);
            products = Simd.Fma(At(in step, j) & live, Near(in xOdds, a, moreA) + Near(in yOdds, b, moreB), products);
        }
        return new(Vec.Sum(za), Simd.Max(zk), Vec.Sum(products));
    }

    // ZA's weighted sum and ZK's maximum of Eⱼ − N e(rⱼ/N).
    [MethodImpl(Simd.Hot)]
    private ZhangSums LookUp(ReadOnlySpan<double> upTo, ReadOnlySpan<double> first)
    {
        ReadOnlySpan<double> x = _x.Entropy;
        ReadOnlySpan<double> y = _y.Entropy;
        ReadOnlySpan<double> weight = _weight.First(first.Length);
        ReadOnlySpan<double> entropy = _entropy.First(first.Length);
        double za = 0;
        double zk = 0;
        int lastA = 0;
        int lastB = 0;
        for (int j = 0; j < first.Length; j++)
        {
            int a = double.ConvertToIntegerNative<int>(first[j]);
            int b = double.ConvertToIntegerNative<int>(upTo[j]) - a;
            double excess = x[a + lastA] + y[b + lastB] - entropy[j];
            za += weight[j] * excess;
            zk = double.MaxNative(zk, excess);
            lastA = a;
            lastB = b;
        }
        return new(za, zk);
    }

    // The same for large counts, where the entropies would cancel: their difference is a sum of four deviances.
    [MethodImpl(Simd.Hot)]
    private ZhangSums Calculate(Pool pool, ReadOnlySpan<double> first)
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
            Vec excess = Special.Deviances(a, below * p, n - a, above * p) + Special.Deviances(b, below * q, m - b, above * q);
            za = Simd.Fma(Simd.Load(weight, j) & Simd.Live(j, first.Length), excess, za);
            zk = Vec.MaxNative(zk, excess);
        }
        return new(Vec.Sum(za), Simd.Max(zk));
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
            if (withEntropy && Entropy.Length != 2 * n + 1 + Spare)
            {
                Entropy = new double[2 * (int)n + 1 + Spare];
                for (int i = 1; i <= n; i++)
                {
                    Entropy[i] = i / 2.0 * Math.Log(i / (2 * n)) + (n - i / 2.0) * Special.Log1p(-i / (2 * n));
                    Entropy[2 * (int)n - i] = Entropy[i];
                }
            }
            if (withLogOdds && LogOddsUpTo.Length != n + 1 + Spare)
            {
                LogOddsUpTo = new double[(int)n + 1 + Spare];
                for (int i = 1; i <= n / 2; i++)
                {
                    LogOddsUpTo[i] = LogOddsUpTo[i - 1] + Math.Log((n - i + 0.5) / (i - 0.5));
                    LogOddsUpTo[(int)n - i] = LogOddsUpTo[i];
                }
            }
        }
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>What the one-sample statistics need that depends only on i and n.</summary>
internal sealed class RankTables
{
    private AlignedBuffer _entropy;
    private AlignedBuffer _weight;
    private AlignedBuffer _logOdds;

    /// <summary>The plotting positions pᵢ = (i − ½)/n.</summary>
    public Levels Positions { get; } = new();

    /// <summary>p log p + q log q.</summary>
    public ReadOnlySpan<double> Entropy => _entropy.First(Positions.Count);

    /// <summary>1/(p q).</summary>
    public ReadOnlySpan<double> Weight => _weight.First(Positions.Count);

    /// <summary>log((n − ½)/(i − ¾) − 1).</summary>
    public ReadOnlySpan<double> LogOdds => _logOdds.First(Positions.Count);

    public double EntropySum { get; private set; }

    public double WeightedEntropySum { get; private set; }

    [MethodImpl(Simd.Hot)]
    public void Prepare(int n)
    {
        if (n == Positions.Count)
            return;
        Positions.Reset(n);
        Span<double> entropy = _entropy.Take(n);
        Span<double> weight = _weight.Take(n);
        Span<double> logOdds = _logOdds.Take(n);
        for (int i = 0; i < n; i += Simd.Width)
        {
            Vec below = Simd.Lanes + Simd.All(i + 0.5);
            Vec above = Simd.All(n) - below;
            Vec p = below / n;
            Vec q = above / n;
            Vec logP = VectorMath.Log(p);
            Vec logQ = VectorMath.Log(q);
            Positions.StoreSides(i, Vec.AllBitsSet, p, q, logP, logQ);
            Simd.Store(p * logP + q * logQ, entropy, i);
            Simd.Store(Vec.One / (p * q), weight, i);
            Simd.Store(VectorMath.Log((above - Simd.All(0.25)) / (below - Simd.All(0.25))), logOdds, i);
        }
        EntropySum = Simd.Sum(entropy, [], new Affine(0, 1));
        WeightedEntropySum = Simd.Sum(entropy, weight, new Affine(0, 1));
    }
}

namespace GofNotebooks.Statistics;

/// <summary>What the one-sample statistics need that depends only on i and n.</summary>
internal sealed class RankTables
{
    private AlignedBuffer _entropy,
        _weight,
        _logOdds;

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
        Span<double> entropy = _entropy.Take(n),
            weight = _weight.Take(n),
            logOdds = _logOdds.Take(n);
        for (int i = 0; i < n; i += Simd.Width)
        {
            Vec below = Vec.Indices + Simd.All(i + 0.5),
                above = Simd.All(n) - below;
            Vec p = below / n,
                q = above / n,
                logP = Simd.Log(p),
                logQ = Simd.Log(q);
            Positions.StoreSides(i, Vec.AllBitsSet, p, q, logP, logQ);
            Simd.Store(p * logP + q * logQ, entropy, i);
            Simd.Store(Vec.One / (p * q), weight, i);
            Simd.Store(Simd.Log((above - Simd.All(0.25)) / (below - Simd.All(0.25))), logOdds, i);
        }
        (EntropySum, WeightedEntropySum) = (Simd.Sum(entropy, [], new Affine(0, 1)), Simd.Sum(entropy, weight, new Affine(0, 1)));
    }
}

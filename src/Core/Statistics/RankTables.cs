using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>
/// What the one-sample statistics need that depends only on i and n. For a very large sample the tables hold one block of its
/// ranks at a time, which <see cref="Seek"/> chooses.
/// </summary>
internal sealed class RankTables
{
    /// <summary>The entries of a block: a multiple of every vector's width.</summary>
    public const int Block = 1 << 18;

    private AlignedBuffer _entropy;
    private AlignedBuffer _weight;
    private AlignedBuffer _logOdds;
    private int _start;

    /// <summary>The plotting positions pᵢ = (i − ½)/n.</summary>
    public Levels Positions { get; } = new();

    /// <summary>p log p + q log q.</summary>
    public ReadOnlySpan<double> Entropy => _entropy.First(Positions.Count);

    /// <summary>1/(p q).</summary>
    public ReadOnlySpan<double> Weight => _weight.First(Positions.Count);

    /// <summary>log((n − ½)/(i − ¾) − 1).</summary>
    public ReadOnlySpan<double> LogOdds => _logOdds.First(Positions.Count);

    /// <summary>The number of values in the sample.</summary>
    public int Size { get; private set; }

    /// <summary>The ranks that the tables are of, if not all.</summary>
    public SparseRanks? Sparse { get; private set; }

    /// <summary>How many values each entry stands for. It is empty where each stands for itself.</summary>
    public ReadOnlySpan<double> Multiplicities => Sparse is null ? [] : Sparse.Weights;

    /// <summary>Over the entries, and so the whole sample's only without <see cref="Sparse"/>.</summary>
    public double EntropySum { get; private set; }

    public double WeightedEntropySum { get; private set; }

    private int Entries => Sparse?.Ranks.Length ?? Size;

    public void Prepare(int n, SparseRanks? sparse = null)
    {
        if (n == Size && sparse == Sparse)
            return;
        Size = n;
        Sparse = sparse;
        EntropySum = 0;
        WeightedEntropySum = 0;
        for (int start = 0; start < Entries; start += Positions.Count)
        {
            Fill(start);
            EntropySum += Simd.Sum(Entropy, [], new Affine(0, 1));
            WeightedEntropySum += Simd.Sum(Entropy, Weight, new Affine(0, 1));
        }
    }

    /// <summary>Makes the tables hold an entry, and returns its index in them. Sparse ranks are all one block.</summary>
    [MethodImpl(Simd.Inline)]
    public int Seek(int entry)
    {
        if (entry < _start || entry >= _start + Positions.Count)
            Fill(entry / Block * Block);
        return entry - _start;
    }

    /// <summary>The entry that has a rank, counted from 1.</summary>
    [MethodImpl(Simd.Inline)]
    public int IndexOf(double rank) => Sparse is null ? (int)rank - 1 : Sorted.CountBelow(Sparse.Ranks, rank);

    /// <summary>How many of the sample's values have a level of at most each ascending cut, raised by the slack.</summary>
    public void CountAtMost(ReadOnlySpan<double> levels, ReadOnlySpan<double> cuts, double slack, Span<int> counts)
    {
        if (Sparse is null)
            Sorted.CountAtMost(levels, cuts, slack, counts);
        else
            Sparse.CountAtMost(levels, cuts, counts);
    }

    [MethodImpl(Simd.Hot)]
    private void Fill(int start)
    {
        int n = Size;
        int count = Sparse is null ? Math.Min(Block, n - start) : Entries;
        _start = start;
        Positions.Reset(count);
        Span<double> entropy = _entropy.Take(count);
        Span<double> weight = _weight.Take(count);
        Span<double> logOdds = _logOdds.Take(count);
        for (int i = 0; i < count; i += Simd.Width)
        {
            Vec below = Sparse is null ? Simd.Lanes + Simd.All(start + i + 0.5) : Simd.Load(Sparse.Ranks, i) - Simd.All(0.5);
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
    }
}

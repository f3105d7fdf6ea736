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
    private int _summed;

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

    /// <summary>Over the entries, once one pass has sought them all. It is the whole sample's only without <see cref="Sparse"/>.</summary>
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
        _summed = 0;
        Fill(0);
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

    private void Fill(int start)
    {
        int count = Sparse is null ? Math.Min(Block, Size - start) : Entries;
        _start = start;
        Positions.Reset(count);
        Span<double> below = _logOdds.Take(count);
        if (Sparse is null)
            Simd.Steps(start - 0.5, 1, below);
        else
            Simd.Map(Sparse.Ranks, below, new Affine(-0.5, 1));

        // One loop with all three logarithms is more than the compiler will inline.
        FillPositions(below, Size, Positions.P, Positions.Q, _weight.Take(count));
        FillEntropy(Positions.P, Positions.Q, Positions.LogP, Positions.LogQ, _entropy.Take(count));
        TurnToLogOdds(below, Size);
        if (start != _summed)
            return;
        EntropySum += Simd.Sum(Entropy, [], new Affine(0, 1));
        WeightedEntropySum += Simd.Sum(Entropy, Weight, new Affine(0, 1));
        _summed += count;
    }

    [MethodImpl(Simd.Hot)]
    private static void FillPositions(ReadOnlySpan<double> below, int n, Span<double> ps, Span<double> qs, Span<double> weight)
    {
        for (int i = 0; i < below.Length; i += Simd.Width)
        {
            Vec p = Simd.Load(below, i) / n;
            Vec q = (Simd.All(n) - Simd.Load(below, i)) / n;
            Simd.Store(p, ps, i);
            Simd.Store(q, qs, i);
            Simd.Store(Vec.One / (p * q), weight, i);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void FillEntropy(
        ReadOnlySpan<double> ps,
        ReadOnlySpan<double> qs,
        Span<double> logPs,
        Span<double> logQs,
        Span<double> entropy
    )
    {
        for (int i = 0; i < ps.Length; i += Simd.Width)
        {
            Vec p = Simd.Load(ps, i);
            Vec q = Simd.Load(qs, i);
            Vec logP = VectorMath.LogOfNormal(p);
            Vec logQ = VectorMath.LogOfNormal(q);
            Simd.Store(logP, logPs, i);
            Simd.Store(logQ, logQs, i);
            Simd.Store(p * logP + q * logQ, entropy, i);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void TurnToLogOdds(Span<double> ranks, int n)
    {
        for (int i = 0; i < ranks.Length; i += Simd.Width)
        {
            Vec below = Simd.Load(ranks, i);
            Simd.Store(VectorMath.LogOfNormal((Simd.All(n - 0.25) - below) / (below - Simd.All(0.25))), ranks, i);
        }
    }
}

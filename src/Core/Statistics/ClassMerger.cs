using System.Numerics;
using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>The classes of one chi-square statistic: added in order, then merged until each is large enough.</summary>
internal sealed class ClassMerger
{
    private const long IndexMask = (1 << 24) - 1;

    private double[] _observed = [];
    private double[] _size = [];
    private int[] _ends = [];
    private int[] _next = [];
    private int[] _previous = [];
    private long[] _tree = [];

    public int Count { get; private set; }

    public ReadOnlySpan<double> Observed => _observed.AsSpan(0, Count);

    /// <summary>The expected counts, or for two samples the pooled counts.</summary>
    public ReadOnlySpan<double> Sizes => _size.AsSpan(0, Count);

    /// <summary>For each class, the index just past the last of the caller's cells that it holds.</summary>
    public ReadOnlySpan<int> Ends => _ends.AsSpan(0, Count);

    public void Begin(int capacity)
    {
        Buffers.Take(ref _observed, capacity);
        Buffers.Take(ref _size, capacity);
        Buffers.Take(ref _ends, capacity);
        Count = 0;
    }

    [MethodImpl(Simd.Inline)]
    public void Add(double observed, double size, int end)
    {
        _observed[Count] = observed;
        _size[Count] = size;
        _ends[Count] = end;
        Count++;
    }

    /// <summary>Begins with one class between each pair of running counts, and returns their sizes for the caller to fill.</summary>
    [MethodImpl(Simd.Hot)]
    public Span<double> Begin(ReadOnlySpan<int> runningCounts)
    {
        Begin(runningCounts.Length - 1);
        Count = runningCounts.Length - 1;
        Span<double> observed = _observed.AsSpan(0, Count);
        Span<int> ends = _ends.AsSpan(0, Count);
        for (int i = 0; i < observed.Length; i++)
        {
            observed[i] = runningCounts[i + 1] - runningCounts[i];
            ends[i] = i + 1;
        }
        return _size.AsSpan(0, Count);
    }

    /// <summary>
    /// While a class is below <paramref name="least"/> or there are more than <paramref name="most"/>, merges the smallest
    /// (the first among equals) with its smaller neighbour (the right one among equals). Stops at two.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Merge(double least, int most)
    {
        int count = Count;
        int left = count;
        least *= 1 - 1e-9;
        if (count <= 2 || (count <= most && !AnyBelow(least)))
            return;

        // A tournament tree of (size, index) keys gives the smallest class in log time.
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        Span<long> tree = Buffers.Take(ref _tree, 2 * leaves);
        Span<int> next = Buffers.Take(ref _next, count);
        Span<int> previous = Buffers.Take(ref _previous, count);
        tree[(leaves + count)..].Fill(long.MaxValue);
        for (int i = 0; i < count; i++)
        {
            tree[leaves + i] = Key(i) | (uint)i;
            next[i] = i + 1;
            previous[i] = i - 1;
        }
        for (int node = leaves - 1; node > 0; node--)
            tree[node] = Smaller(tree[2 * node], tree[2 * node + 1]);

        for (; left > 2; left--)
        {
            int smallest = (int)(tree[1] & IndexMask);
            int before = previous[smallest];
            int after = next[smallest];
            if (left <= most && _size[smallest] >= least)
                break;
            int kept = before >= 0 && (after == count || Key(before) < Key(after)) ? before : smallest;
            int gone = next[kept];
            _observed[kept] += _observed[gone];
            _size[kept] += _size[gone];
            _ends[kept] = _ends[gone];
            next[kept] = next[gone];
            if (next[kept] < count)
                previous[next[kept]] = kept;
            Replace(tree, leaves + kept, Key(kept) | (uint)kept);
            Replace(tree, leaves + gone, long.MaxValue);
        }
        Count = 0;
        for (int i = 0; i < count; i = next[i])
            Add(_observed[i], _size[i], _ends[i]);
    }

    [MethodImpl(Simd.Inline)]
    private static long Smaller(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(Simd.Inline)]
    private static void Replace(Span<long> tree, int node, long key)
    {
        tree[node] = key;
        for (; node > 1; node >>= 1)
        {
            key = Smaller(key, tree[node ^ 1]);
            tree[node >> 1] = key;
        }
    }

    // Sizes rounded to 28 bits, so that those equal but for rounding compare as equal.
    [MethodImpl(Simd.Inline)]
    private long Key(int i) => (BitConverter.DoubleToInt64Bits(_size[i] + 0.0) + (IndexMask + 1) / 2) & ~IndexMask;

    [MethodImpl(Simd.Inline)]
    private bool AnyBelow(double least)
    {
        foreach (double size in Sizes)
        {
            if (size < least)
                return true;
        }
        return false;
    }
}

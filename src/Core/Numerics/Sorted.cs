using System.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>Searching and merging ascending spans.</summary>
internal static class Sorted
{
    [MethodImpl(Simd.Hot)]
    public static int CountAtMost(ReadOnlySpan<double> sorted, double bound)
    {
        int low = 0;
        int length = sorted.Length;
        if (length == 0)
            return 0;
        // Arithmetic in place of a branch: on random data the branch is mispredicted half the time.
        while (length > 1)
        {
            int half = length / 2;
            low += half & -(sorted[low + half - 1] <= bound ? 1 : 0);
            length -= half;
        }
        return low + (sorted[low] <= bound ? 1 : 0);
    }

    /// <summary>The same for many bounds, each raised by the slack. Two vector comparisons pick one of 64 blocks to look in.</summary>
    [MethodImpl(Simd.Hot)]
    public static void CountAtMost(ReadOnlySpan<double> sorted, ReadOnlySpan<double> bounds, double slack, Span<int> counts)
    {
        const int W = Simd.Width;
        int block = (sorted.Length + W * W - 1) / (W * W);
        Span<double> lasts = stackalloc double[W * W];
        lasts.Fill(sorted[^1]);
        for (int i = 0; (i + 1) * block <= sorted.Length; i++)
            lasts[i] = sorted[(i + 1) * block - 1];
        Vec coarse = Vector512.Create(lasts[7], lasts[15], lasts[23], lasts[31], lasts[39], lasts[47], lasts[55], lasts[63]);
        for (int j = 0; j < bounds.Length; j++)
        {
            Vec bound = Simd.All(bounds[j] + slack);
            int group = W * AtMost(coarse, bound);
            counts[j] = block * (group + AtMost(Simd.Load(lasts, group), bound));
        }
        // Long blocks are halved until one comparison finishes the search.
        for (int length = block; length > W; length -= length / 2)
        {
            for (int j = 0; j < bounds.Length; j++)
                counts[j] +=
                    (length / 2) & -(sorted[Math.Min(sorted.Length, counts[j] + length / 2) - 1] <= bounds[j] + slack ? 1 : 0);
        }
        for (int j = 0; j < bounds.Length; j++)
            counts[j] = Math.Min(sorted.Length, counts[j] + AtMost(Simd.Load(sorted, counts[j]), Simd.All(bounds[j] + slack)));
    }

    public static int CountBelow(ReadOnlySpan<double> sorted, double bound) =>
        double.IsNegativeInfinity(bound) ? 0 : CountAtMost(sorted, Math.BitDecrement(bound));

    /// <summary>Merges <paramref name="extra"/> into the ascending values that begin <paramref name="target"/>, filling it.</summary>
    [MethodImpl(Simd.Hot)]
    public static void MergeInto(Span<double> target, ReadOnlySpan<double> extra)
    {
        int i = target.Length - extra.Length - 1;
        int j = extra.Length - 1;
        for (int at = target.Length - 1; j >= 0; at--)
            target[at] = i >= 0 && target[i] > extra[j] ? target[i--] : extra[j--];
    }

    /// <summary>Sorts in place, at the cost of one pass if the values are in order already.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Sort(Span<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1])
            {
                values.Sort();
                return;
            }
        }
    }

    /// <summary>Sorts a large array on several threads, by splitting it about the median of a sample.</summary>
    [MethodImpl(Simd.Hot)]
    public static void SortInParallel(Memory<double> values, int threads)
    {
        Span<double> all = values.Span;
        if (threads < 2 || all.Length < 200_000)
        {
            Sort(all);
            return;
        }
        Span<double> sample = stackalloc double[255];
        for (int i = 0; i < sample.Length; i++)
            sample[i] = all[all.Length / sample.Length * i];
        sample.Sort();
        double median = sample[sample.Length / 2];
        int below = 0;
        for (int i = 0; i < all.Length; i++)
        {
            double value = all[i];
            all[i] = all[below];
            all[below] = value;
            below += value < median ? 1 : 0;
        }
        Parallel.Invoke(() => SortInParallel(values[..below], threads / 2), () => SortInParallel(values[below..], threads / 2));
    }

    [MethodImpl(Simd.Inline)]
    private static int AtMost(Vec values, Vec bound) =>
        BitOperations.PopCount(Vector512.LessThanOrEqual(values, bound).ExtractMostSignificantBits());
}

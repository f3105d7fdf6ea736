namespace GofNotebooks.Numerics;

/// <summary>Sorting values that are not NaN, and searching and merging ascending ones.</summary>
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

    /// <summary>The same for many bounds, each raised by the slack. Two vector comparisons pick the block to look in.</summary>
    [MethodImpl(Simd.Hot)]
    public static void CountAtMost(ReadOnlySpan<double> sorted, ReadOnlySpan<double> bounds, double slack, Span<int> counts)
    {
        int width = Simd.Width;
        int blocks = width * width;
        int block = (sorted.Length + blocks - 1) / blocks;
        Span<double> lasts = stackalloc double[Simd.MostLanes * Simd.MostLanes];
        Span<double> groupLasts = stackalloc double[Simd.MostLanes];
        for (int i = 0; i < blocks; i++)
            lasts[i] = sorted[Math.Min((i + 1) * block, sorted.Length) - 1];
        for (int i = 0; i < width; i++)
            groupLasts[i] = lasts[(i + 1) * width - 1];
        lasts = lasts[..blocks];
        Vec coarse = Simd.Load(groupLasts, 0);
        for (int j = 0; j < bounds.Length; j++)
        {
            Vec bound = Simd.All(bounds[j] + slack);
            int group = width * AtMost(coarse, bound);
            counts[j] = block * (group + AtMost(Simd.Load(lasts, group), bound));
        }
        // Long blocks are halved until one comparison finishes the search.
        for (int length = block; length > width; length -= length / 2)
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
                QuickSort(values, depth: 0);
                return;
            }
        }
    }

    /// <summary>The value that sorting would put at an index. It is put there, with none larger before it and none smaller after.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Select(Span<double> values, int index)
    {
        while (true)
        {
            double pivot = values[values.Length / 2];
            int below = MoveToFront(values, pivot);
            if (index < below)
            {
                values = values[..below];
                continue;
            }
            int upTo =
                pivot < double.PositiveInfinity ? below + MoveToFront(values[below..], Math.BitIncrement(pivot)) : values.Length;
            if (index < upTo)
                return pivot;
            values = values[upTo..];
            index -= upTo;
        }
    }

    /// <summary>Sorts a large array in parts, by splitting it about the median of a sample. More parts than cores even out their load.</summary>
    [MethodImpl(Simd.Hot)]
    public static void SortInParallel(Memory<double> values, int parts)
    {
        Span<double> all = values.Span;
        if (parts < 2 || all.Length < 200_000)
        {
            Sort(all);
            return;
        }
        Span<double> sample = stackalloc double[255];
        for (int i = 0; i < sample.Length; i++)
            sample[i] = all[all.Length / sample.Length * i];
        sample.Sort();
        double median = sample[sample.Length / 2];
        int below = MoveToFront(all, median);
        Parallel.Invoke(() => SortInParallel(values[..below], parts / 2), () => SortInParallel(values[below..], parts / 2));
    }

    // The framework's sort mispredicts half its branches, and starts unoptimised. It takes over if the pivots are poor.
    [MethodImpl(Simd.Hot)]
    private static void QuickSort(Span<double> values, int depth)
    {
        const int Short = 12;
        const int Deepest = 64;
        for (; values.Length > Short && depth < Deepest; depth++)
        {
            double a = values[values.Length / 4];
            double b = values[values.Length / 2];
            double pivot = double.MaxNative(
                double.MinNative(a, b),
                double.MinNative(double.MaxNative(a, b), values[^(values.Length / 4)])
            );
            int below = MoveToFront(values, pivot);
            QuickSort(values[..below], depth + 1);

            // With none below it the pivot is the least value, and those equal to it are in place.
            values = values[(below > 0 ? below : MoveToFront(values, Math.BitIncrement(pivot)))..];
        }
        if (values.Length > Short)
        {
            values.Sort();
            return;
        }
        for (int i = 1; i < values.Length; i++)
        {
            double value = values[i];
            int at = i;
            for (; at > 0 && values[at - 1] > value; at--)
                values[at] = values[at - 1];
            values[at] = value;
        }
    }

    // Moves the values below a bound to the front, with no branch on them, and returns their number.
    [MethodImpl(Simd.Hot)]
    private static int MoveToFront(Span<double> values, double bound)
    {
        int below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < bound ? 1 : 0;
        }
        return below;
    }

    [MethodImpl(Simd.Inline)]
    private static int AtMost(Vec values, Vec bound) => Vec.Count(Vec.LessThanOrEqual(values, bound));
}

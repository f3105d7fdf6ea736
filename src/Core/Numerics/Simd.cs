using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GofNotebooks.Numerics;

/// <summary>Loops over spans of any length, a <see cref="Vec"/> at a time.</summary>
internal static class Simd
{
    public const int MostLanes = 8;

    /// <summary>For hot loops: optimised from the first call, since a notebook may make only one, and with an inlining budget of their own.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Width
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? MostLanes : Vector<double>.Count;
    }

    /// <summary>0, 1, 2 and so on.</summary>
    public static Vec Lanes
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? new Vec(Vector512<double>.Indices) : new Vec(Vector<double>.Indices);
    }

    /// <summary>Lanes past the end repeat the last element, which leaves maxima and elementwise maps right.</summary>
    [MethodImpl(Inline)]
    public static Vec Load(ReadOnlySpan<double> source, int at)
    {
        // With no profile, the JIT takes a branch that returns at once to be the rare one. So it is, here and in Store.
        if (at > source.Length - Width)
            return LoadRemainder(source, at);
        ref double start = ref MemoryMarshal.GetReference(source);
        return Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.LoadUnsafe(ref start, (nuint)at))
            : new Vec(Vector.LoadUnsafe(ref start, (nuint)at));
    }

    [MethodImpl(Inline)]
    public static Vec Reverse(Vec x)
    {
        if (Vector512.IsHardwareAccelerated)
            return new Vec(Vector512.Shuffle(x.Wide, Vector512.Create(7L, 6, 5, 4, 3, 2, 1, 0)));
        if (Width == 2)
            return new Vec(Vector128.Shuffle(x.Native.AsVector128(), Vector128.Create(1L, 0)).AsVector());
        return new Vec(Vector256.Shuffle(x.Native.AsVector256(), Vector256.Create(3L, 2, 1, 0)).AsVector());
    }

    [MethodImpl(Inline)]
    public static void Store(Vec value, Span<double> target, int at)
    {
        if (at > target.Length - Width)
        {
            StoreRemainder(value, target, at);
            return;
        }
        if (Vector512.IsHardwareAccelerated)
            value.Wide.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)at);
        else
            value.Native.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)at);
    }

    /// <summary>All bits set in the lanes that lie before <paramref name="length"/>: AND it onto terms of a sum.</summary>
    [MethodImpl(Inline)]
    public static Vec Live(int at, int length) => Vec.LessThan(Lanes, All(length - at));

    [MethodImpl(Inline)]
    public static Vec All(double value) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.Create(value)) : new Vec(Vector.Create(value));

    /// <summary>These bits in every lane.</summary>
    [MethodImpl(Inline)]
    public static Vec Bits(long word) => All(BitConverter.Int64BitsToDouble(word));

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, Vec c) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.MultiplyAddEstimate(a.Wide, b.Wide, c.Wide))
            : new Vec(Vector.MultiplyAddEstimate(a.Native, b.Native, c.Native));

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, double c) => Fma(a, b, All(c));

    /// <summary>1 − exp(−x) for x ≥ 0, given exp(−x); a series takes over where the difference would cancel.</summary>
    [MethodImpl(Inline)]
    public static Vec OneMinusExp(Vec x, Vec expOfMinusX)
    {
        Vec series = x * Fma(x, Fma(x, Fma(x, Fma(x, All(1.0 / 120), -1.0 / 24), 1.0 / 6), -0.5), 1);
        return Vec.ConditionalSelect(Vec.LessThan(x, All(3e-3)), series, Vec.One - expOfMinusX);
    }

    [MethodImpl(Inline)]
    public static double Max(Vec x)
    {
        if (Width == 2)
            return Math.Max(x[0], x[1]);
        Vector256<double> four = Vector512.IsHardwareAccelerated
            ? Vector256.Max(x.Wide.GetLower(), x.Wide.GetUpper())
            : x.Native.AsVector256();
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }

    /// <summary>The largest element of a span that is not empty.</summary>
    [MethodImpl(Hot)]
    public static double Max(ReadOnlySpan<double> values)
    {
        Vec largest = All(values[0]);
        for (int i = 0; i < values.Length; i += Width)
            largest = Vec.MaxNative(largest, Load(values, i));
        return Max(largest);
    }

    [MethodImpl(Hot)]
    public static int CountAtLeast(ReadOnlySpan<double> values, double least)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i += Width)
            count += Vec.Count(Vec.LessThanOrEqual(All(least), Load(values, i)) & Live(i, values.Length));
        return count;
    }

    /// <summary>Fills the span with from + step, from + 2·step, and so on.</summary>
    [MethodImpl(Hot)]
    public static void Steps(double from, double step, Span<double> target)
    {
        for (int i = 0; i < target.Length; i += Width)
            Store(Fma(Lanes + All(i + 1), All(step), from), target, i);
    }

    /// <summary>Replaces each element by the sum up to it, and returns the total.</summary>
    [MethodImpl(Hot)]
    public static double Accumulate(Span<double> values)
    {
        Vec carry = Vec.Zero;
        int i = 0;
        for (; i <= values.Length - Width; i += Width)
        {
            Vec sums = RunningSums(Load(values, i));
            Store(sums + carry, values, i);
            carry += LastInAll(sums);
        }
        double total = carry[0];
        for (; i < values.Length; i++)
        {
            total += values[i];
            values[i] = total;
        }
        return total;
    }

    /// <summary>Applies <paramref name="map"/> to each element. The spans may be the same.</summary>
    [MethodImpl(Hot)]
    public static void Map<TMap>(ReadOnlySpan<double> source, Span<double> target, TMap map)
        where TMap : struct, IVectorMap
    {
        target = target[..source.Length];
        for (int i = 0; i < source.Length; i += Width)
            Store(map.Apply(Load(source, i)), target, i);
    }

    /// <summary>Σ wᵢ map(xᵢ), with unit weights if there are none.</summary>
    [MethodImpl(Hot)]
    public static double Sum<TMap>(ReadOnlySpan<double> source, ReadOnlySpan<double> weights, TMap map)
        where TMap : struct, IVectorMap
    {
        Vec sum = Vec.Zero;
        for (int i = 0; i < source.Length; i += Width)
        {
            Vec term = map.Apply(Load(source, i));
            sum += (weights.IsEmpty ? term : term * Load(weights, i)) & Live(i, source.Length);
        }
        return Vec.Sum(sum);
    }

    // Shifted additions sum within a vector. An index past the last lane selects zero.
    [MethodImpl(Inline)]
    private static Vec RunningSums(Vec x)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Vector512<double> eight = x.Wide + Vector512.Shuffle(x.Wide, Vector512.Create(8L, 0, 1, 2, 3, 4, 5, 6));
            eight += Vector512.Shuffle(eight, Vector512.Create(8L, 8, 0, 1, 2, 3, 4, 5));
            return new Vec(eight + Vector512.Shuffle(eight, Vector512.Create(8L, 8, 8, 8, 0, 1, 2, 3)));
        }
        if (Width == 2)
            return x + new Vec(Vector128.Shuffle(x.Native.AsVector128(), Vector128.Create(2L, 0)).AsVector());
        Vector256<double> four = x.Native.AsVector256();
        four += Vector256.Shuffle(four, Vector256.Create(4L, 0, 1, 2));
        return new Vec((four + Vector256.Shuffle(four, Vector256.Create(4L, 4, 0, 1))).AsVector());
    }

    [MethodImpl(Inline)]
    private static Vec LastInAll(Vec x) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.Shuffle(x.Wide, Vector512.Create(7L))) : All(x[Width - 1]);

    // Masked moves keep calls out of the loops, whose accumulators then stay in registers. Masked-off lanes are not touched.
    [MethodImpl(Inline)]
    private static unsafe Vec LoadRemainder(ReadOnlySpan<double> source, int at)
    {
        Vec last = All(source[source.Length - 1]);
        if (Width == 2)
            return last;
        Vec live = Live(at, source.Length);
        fixed (double* start = &MemoryMarshal.GetReference(source))
        {
            if (Vector512.IsHardwareAccelerated)
                return new Vec(Avx512F.MaskLoad(start + at, live.Wide, last.Wide));
            return Vec.ConditionalSelect(live, new Vec(Avx.MaskLoad(start + at, live.Native.AsVector256()).AsVector()), last);
        }
    }

    [MethodImpl(Inline)]
    private static unsafe void StoreRemainder(Vec value, Span<double> target, int at)
    {
        if (Width == 2)
        {
            if (at < target.Length)
                target[at] = value[0];
            return;
        }
        Vec live = Live(at, target.Length);
        fixed (double* start = &MemoryMarshal.GetReference(target))
        {
            if (Vector512.IsHardwareAccelerated)
                Avx512F.MaskStore(start + at, live.Wide, value.Wide);
            else
                Avx.MaskStore(start + at, live.Native.AsVector256(), value.Native.AsVector256());
        }
    }
}

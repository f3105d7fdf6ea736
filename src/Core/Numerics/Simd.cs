using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GofNotebooks.Numerics;

/// <summary>
/// Eight-lane loops over spans of any length. Where 512-bit registers are missing the runtime splits each operation, so
/// one code path serves AVX-512, AVX2 and Arm.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>For hot loops: optimised from the first call, since a notebook may make only one, and with an inlining budget of their own.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>0 to 7. Where 512-bit registers are missing, the framework's Indices is built in a loop at every use.</summary>
    public static Vec Lanes
    {
        [MethodImpl(Inline)]
        get => Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7);
    }

    /// <summary>Lanes past the end repeat the last element, which leaves maxima and elementwise maps right.</summary>
    [MethodImpl(Inline)]
    public static Vec Load(ReadOnlySpan<double> source, int at)
    {
        // With no profile, the JIT takes a branch that returns at once to be the rare one. So it is, here and in Store.
        if (at > source.Length - Width)
            return LoadRemainder(source, at);
        ref double start = ref MemoryMarshal.GetReference(source);
        return Vec.IsSupported ? Vector512.LoadUnsafe(ref start, (nuint)at) : default;
    }

    [MethodImpl(Inline)]
    public static void Store(Vec value, Span<double> target, int at)
    {
        if (at > target.Length - Width)
        {
            StoreRemainder(value, target, at);
            return;
        }
        if (Vec.IsSupported)
            value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)at);
    }

    /// <summary>All bits set in the lanes that lie before <paramref name="length"/>: AND it onto terms of a sum.</summary>
    [MethodImpl(Inline)]
    public static Vec Live(int at, int length) => Vector512.LessThan(Lanes, Vector512.Create((double)(length - at)));

    [MethodImpl(Inline)]
    public static Vec All(double value) => Vector512.Create(value);

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, Vec c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, double c) => Vector512.MultiplyAddEstimate(a, b, Vector512.Create(c));

    [MethodImpl(Inline)]
    public static Vec Log(Vec x) => Avx512F.IsSupported ? Avx512Math.Log(x) : Vector512.Log(x);

    [MethodImpl(Inline)]
    public static Vec Exp(Vec x) => Avx512F.IsSupported ? Avx512Math.Exp(x) : Vector512.Exp(x);

    /// <summary>1 − exp(−x) for x ≥ 0, given exp(−x); a series takes over where the difference would cancel.</summary>
    [MethodImpl(Inline)]
    public static Vec OneMinusExp(Vec x, Vec expOfMinusX)
    {
        Vec series = x * Fma(x, Fma(x, Fma(x, Fma(x, All(1.0 / 120), -1.0 / 24), 1.0 / 6), -0.5), 1);
        return Vector512.ConditionalSelect(Vector512.LessThan(x, All(3e-3)), series, Vec.One - expOfMinusX);
    }

    [MethodImpl(Inline)]
    public static double Max(Vec x)
    {
        Vector256<double> four = Vector256.Max(x.GetLower(), x.GetUpper());
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }

    /// <summary>The largest element of a span that is not empty.</summary>
    [MethodImpl(Hot)]
    public static double Max(ReadOnlySpan<double> values)
    {
        Vec largest = All(values[0]);
        for (int i = 0; i < values.Length; i += Width)
            largest = Vector512.MaxNative(largest, Load(values, i));
        return Max(largest);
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
        double total = 0;
        int i = 0;
        if (Vector512.IsHardwareAccelerated)
        {
            // Three shifted additions sum within a vector; an index of 8 selects zero.
            Vec carry = Vec.Zero;
            for (; i <= values.Length - Width; i += Width)
            {
                Vec x = Load(values, i);
                x += Vector512.Shuffle(x, Vector512.Create(8L, 0, 1, 2, 3, 4, 5, 6));
                x += Vector512.Shuffle(x, Vector512.Create(8L, 8, 0, 1, 2, 3, 4, 5));
                x += Vector512.Shuffle(x, Vector512.Create(8L, 8, 8, 8, 0, 1, 2, 3));
                Store(x + carry, values, i);
                carry += Vector512.Shuffle(x, Vector512.Create(7L));
            }
            total = carry.ToScalar();
        }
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
        return Vector512.Sum(sum);
    }

    // Masked moves keep calls out of the loops, whose accumulators then stay in registers. Masked-off lanes are not touched.
    [MethodImpl(Inline)]
    private static unsafe Vec LoadRemainder(ReadOnlySpan<double> source, int at)
    {
        if (!Avx.IsSupported)
            return LoadSingly(source, at);
        Vec live = Live(at, source.Length);
        Vec last = All(source[source.Length - 1]);
        fixed (double* start = &MemoryMarshal.GetReference(source))
        {
            if (Avx512F.IsSupported)
                return Avx512F.MaskLoad(start + at, live, last);
            Vec loaded = Vector512.Create(
                Avx.MaskLoad(start + at, live.GetLower()),
                Avx.MaskLoad(start + at + 4, live.GetUpper())
            );
            return Vector512.ConditionalSelect(live, loaded, last);
        }
    }

    [MethodImpl(Inline)]
    private static unsafe void StoreRemainder(Vec value, Span<double> target, int at)
    {
        if (!Avx512F.IsSupported)
        {
            StoreSingly(value, target, at);
            return;
        }
        fixed (double* start = &MemoryMarshal.GetReference(target))
            Avx512F.MaskStore(start + at, Live(at, target.Length), value);
    }

    [MethodImpl(Hot)]
    private static Vec LoadSingly(ReadOnlySpan<double> s, int at)
    {
        int last = s.Length - 1;
        return Vector512.Create(
            s[Math.Min(at, last)],
            s[Math.Min(at + 1, last)],
            s[Math.Min(at + 2, last)],
            s[Math.Min(at + 3, last)],
            s[Math.Min(at + 4, last)],
            s[Math.Min(at + 5, last)],
            s[Math.Min(at + 6, last)],
            s[last]
        );
    }

    [MethodImpl(Hot)]
    private static void StoreSingly(Vec value, Span<double> target, int at)
    {
        Span<double> lanes = stackalloc double[Width];
        value.CopyTo(lanes);
        for (int lane = 0; at + lane < target.Length; lane++)
            target[at + lane] = lanes[lane];
    }
}

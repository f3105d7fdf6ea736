using System.Runtime.InteropServices;

namespace GofNotebooks.Numerics;

/// <summary>
/// Eight-lane loops over spans of any length. Where 512-bit registers are missing the runtime splits each operation, so
/// one code path serves AVX-512, AVX2 and Arm.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>For hot loops: compiled optimised on the first call, since a notebook may make only one.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Lanes past the end repeat the last element, which leaves maxima and elementwise maps right.</summary>
    [MethodImpl(Inline)]
    public static Vec Load(ReadOnlySpan<double> source, int at) =>
        at <= source.Length - Width
            ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)at)
            : LoadRemainder(source, at);

    [MethodImpl(Inline)]
    public static void Store(Vec value, Span<double> target, int at)
    {
        if (at <= target.Length - Width)
            value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)at);
        else
            StoreRemainder(value, target, at);
    }

    /// <summary>All bits set in the lanes that lie before <paramref name="length"/>: AND it onto terms of a sum.</summary>
    [MethodImpl(Inline)]
    public static Vec Live(int at, int length) => Vector512.LessThan(Vec.Indices, Vector512.Create((double)(length - at)));

    [MethodImpl(Inline)]
    public static Vec All(double value) => Vector512.Create(value);

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, Vec c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Vec Fma(Vec a, Vec b, double c) => Vector512.MultiplyAddEstimate(a, b, Vector512.Create(c));

    [MethodImpl(Inline)]
    public static Vec Log(Vec x) => Vector512.Log(x);

    [MethodImpl(Inline)]
    public static Vec Exp(Vec x) => Vector512.Exp(x);

    /// <summary>1 − exp(−x) for x ≥ 0, given exp(−x); a series takes over where the difference would cancel.</summary>
    [MethodImpl(Inline)]
    public static Vec OneMinusExp(Vec x, Vec expOfMinusX)
    {
        Vec series = x * Fma(x, Fma(x, Fma(x, Fma(x, All(1.0 / 120), -1.0 / 24), 1.0 / 6), -0.5), 1);
        return Vector512.ConditionalSelect(Vector512.LessThan(x, All(3e-3)), series, Vec.One - expOfMinusX);
    }

    public static double Max(Vec x)
    {
        Vector256<double> four = Vector256.Max(x.GetLower(), x.GetUpper());
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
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

    [MethodImpl(MethodImplOptions.NoInlining | Hot)]
    private static Vec LoadRemainder(ReadOnlySpan<double> s, int at)
    {
        int last = s.Length - 1;
        return Vector512.Create(
            s[Math.Min(at, last)], s[Math.Min(at + 1, last)], s[Math.Min(at + 2, last)], s[Math.Min(at + 3, last)],
            s[Math.Min(at + 4, last)], s[Math.Min(at + 5, last)], s[Math.Min(at + 6, last)], s[last]);
    }

    [MethodImpl(MethodImplOptions.NoInlining | Hot)]
    private static void StoreRemainder(Vec value, Span<double> target, int at)
    {
        for (int lane = 0; at + lane < target.Length; lane++)
            target[at + lane] = value[lane];
    }
}

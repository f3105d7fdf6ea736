using System.Numerics;

namespace GofNotebooks.Numerics;

/// <summary>
/// As many doubles as one of this processor's registers holds: eight with AVX-512, four with AVX2, and two on Arm. The
/// framework's <see cref="Vector{T}"/> stops at four, so there is a second field. The JIT removes the one that is not used.
/// Comparisons give masks, with all of a lane's bits set where they hold.
/// </summary>
internal readonly struct Vec
{
    public readonly Vector512<double> Wide;
    public readonly Vector<double> Native;

    [MethodImpl(Simd.Inline)]
    public Vec(Vector512<double> wide)
    {
        Unsafe.SkipInit(out this);
        Wide = wide;
    }

    [MethodImpl(Simd.Inline)]
    public Vec(Vector<double> native)
    {
        Unsafe.SkipInit(out this);
        Native = native;
    }

    public static Vec Zero
    {
        [MethodImpl(Simd.Inline)]
        get => Simd.All(0);
    }

    public static Vec One
    {
        [MethodImpl(Simd.Inline)]
        get => Simd.All(1);
    }

    public static Vec AllBitsSet
    {
        [MethodImpl(Simd.Inline)]
        get => Equals(Zero, Zero);
    }

    public double this[int lane]
    {
        [MethodImpl(Simd.Inline)]
        get => Vector512.IsHardwareAccelerated ? Wide[lane] : Native[lane];
    }

    [MethodImpl(Simd.Inline)]
    public static Vec operator +(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide + b.Wide) : new Vec(a.Native + b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator -(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide - b.Wide) : new Vec(a.Native - b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator *(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide * b.Wide) : new Vec(a.Native * b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator /(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide / b.Wide) : new Vec(a.Native / b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator &(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide & b.Wide) : new Vec(a.Native & b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator |(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide | b.Wide) : new Vec(a.Native | b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator ^(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide ^ b.Wide) : new Vec(a.Native ^ b.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec operator *(Vec a, double b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide * b) : new Vec(a.Native * b);

    [MethodImpl(Simd.Inline)]
    public static Vec operator /(Vec a, double b) =>
        Vector512.IsHardwareAccelerated ? new Vec(a.Wide / b) : new Vec(a.Native / b);

    [MethodImpl(Simd.Inline)]
    public static Vec operator -(Vec a) => Vector512.IsHardwareAccelerated ? new Vec(-a.Wide) : new Vec(-a.Native);

    [MethodImpl(Simd.Inline)]
    public static Vec Abs(Vec a) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.Abs(a.Wide)) : new Vec(Vector.Abs(a.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec Sqrt(Vec a) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.Sqrt(a.Wide)) : new Vec(Vector.SquareRoot(a.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec Round(Vec a) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.Round(a.Wide)) : new Vec(Vector.Round(a.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec IsNaN(Vec a) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.IsNaN(a.Wide)) : new Vec(Vector.IsNaN(a.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec IsFinite(Vec a) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.IsFinite(a.Wide)) : new Vec(Vector.IsFinite(a.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec MaxNative(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.MaxNative(a.Wide, b.Wide))
            : new Vec(Vector.MaxNative(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec MinNative(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.MinNative(a.Wide, b.Wide))
            : new Vec(Vector.MinNative(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec CopySign(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.CopySign(a.Wide, b.Wide))
            : new Vec(Vector.CopySign(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec AndNot(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated ? new Vec(Vector512.AndNot(a.Wide, b.Wide)) : new Vec(Vector.AndNot(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec Equals(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.Equals(a.Wide, b.Wide))
            : new Vec(Vector.Equals<double>(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec LessThan(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.LessThan(a.Wide, b.Wide))
            : new Vec(Vector.LessThan<double>(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec LessThanOrEqual(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.LessThanOrEqual(a.Wide, b.Wide))
            : new Vec(Vector.LessThanOrEqual<double>(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec GreaterThan(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.GreaterThan(a.Wide, b.Wide))
            : new Vec(Vector.GreaterThan<double>(a.Native, b.Native));

    [MethodImpl(Simd.Inline)]
    public static Vec ConditionalSelect(Vec mask, Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec(Vector512.ConditionalSelect(mask.Wide, a.Wide, b.Wide))
            : new Vec(Vector.ConditionalSelect(mask.Native, a.Native, b.Native));

    /// <summary>Adds the lanes as 64-bit words.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vec AddBits(Vec a, Vec b) =>
        Vector512.IsHardwareAccelerated
            ? new Vec((a.Wide.AsUInt64() + b.Wide.AsUInt64()).AsDouble())
            : new Vec(Vector.AsVectorDouble(Vector.AsVectorUInt64(a.Native) + Vector.AsVectorUInt64(b.Native)));

    [MethodImpl(Simd.Inline)]
    public static Vec operator <<(Vec a, int bits) =>
        Vector512.IsHardwareAccelerated
            ? new Vec((a.Wide.AsUInt64() << bits).AsDouble())
            : new Vec(Vector.AsVectorDouble(Vector.AsVectorUInt64(a.Native) << bits));

    [MethodImpl(Simd.Inline)]
    public static Vec operator >>>(Vec a, int bits) =>
        Vector512.IsHardwareAccelerated
            ? new Vec((a.Wide.AsUInt64() >>> bits).AsDouble())
            : new Vec(Vector.AsVectorDouble(Vector.AsVectorUInt64(a.Native) >>> bits));

    [MethodImpl(Simd.Inline)]
    public static double Sum(Vec a) => Vector512.IsHardwareAccelerated ? Vector512.Sum(a.Wide) : Vector.Sum(a.Native);

    /// <summary>The number of lanes in which a mask is set.</summary>
    [MethodImpl(Simd.Inline)]
    public static int Count(Vec mask) =>
        Vector512.IsHardwareAccelerated
            ? BitOperations.PopCount(mask.Wide.ExtractMostSignificantBits())
            : Vector.CountWhereAllBitsSet(mask.Native);

    [MethodImpl(Simd.Inline)]
    public static bool Any(Vec mask) =>
        Vector512.IsHardwareAccelerated ? mask.Wide.ExtractMostSignificantBits() != 0 : Vector.AnyWhereAllBitsSet(mask.Native);
}

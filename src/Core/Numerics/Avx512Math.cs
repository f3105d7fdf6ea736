using System.Runtime.Intrinsics.X86;

namespace GofNotebooks.Numerics;

/// <summary>
/// Log and exp that inline, to within two units in the last place. The framework's are calls, and a call in a loop
/// sends all the loop's accumulators through memory. Other processors use the framework's.
/// </summary>
internal static class Avx512Math
{
    private const double Log2High = 6.93147180369123816490e-01;
    private const double Log2Low = 1.90821492927058770002e-10;

    [MethodImpl(Simd.Inline)]
    public static Vec Log(Vec x)
    {
        // x = m·2ᵉ with m in [¾, 1½); the two instructions deal with zero, infinity, subnormals and negatives.
        Vec m = Avx512F.GetMantissa(x, 0b1111);
        Vec e = Avx512F.GetExponent(x) - Avx512F.GetExponent(m);
        // log m = 2 artanh s.
        Vec s = (m - Vec.One) / (m + Vec.One);
        Vec z = s * s;
        Vec w = z * z;
        Vec even = Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.All(2.0 / 19), 2.0 / 15), 2.0 / 11), 2.0 / 7), 2.0 / 3);
        Vec odd = Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.All(2.0 / 21), 2.0 / 17), 2.0 / 13), 2.0 / 9), 2.0 / 5);
        return Simd.Fma(e, Simd.All(Special.Log2), Simd.Fma(s * z, Simd.Fma(z, odd, even), s + s));
    }

    [MethodImpl(Simd.Inline)]
    public static Vec Exp(Vec x)
    {
        // In this order of operands a NaN passes through.
        x = Avx512F.Min(Simd.All(710), Avx512F.Max(Simd.All(-746), x));
        Vec k = Avx512F.RoundScale(x * (1 / Special.Log2), 0);
        Vec r = Simd.Fma(k, Simd.All(-Log2Low), Simd.Fma(k, Simd.All(-Log2High), x));
        Vec w = r * r;
        Vec even = Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.All(1.0 / 479001600), 1.0 / 3628800), 1.0 / 40320), 1.0 / 720);
        Vec odd = Simd.Fma(w, Simd.Fma(w, Simd.Fma(w, Simd.All(1.0 / 6227020800), 1.0 / 39916800), 1.0 / 362880), 1.0 / 5040);
        Vec rest = Simd.Fma(r, Simd.Fma(w, Simd.Fma(w, odd, 1.0 / 120), 1.0 / 6), Simd.Fma(w, Simd.Fma(w, even, 1.0 / 24), 0.5));
        return Avx512F.Scale(Simd.Fma(w, rest, r) + Vec.One, k);
    }
}

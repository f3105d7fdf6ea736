using System.Runtime.Intrinsics.X86;

namespace GofNotebooks.Numerics;

/// <summary>
/// Log and exp that inline, to within two units in the last place. The framework's are calls, and a call in a loop sends
/// all the loop's accumulators through memory. AVX-512 has instructions that take a double apart and put it together;
/// elsewhere that is done on its bits. The polynomials are Chebyshev fits.
/// </summary>
internal static class VectorMath
{
    private const double Log2High = 6.93147180369123816490e-01;
    private const double Log2Low = 1.90821492927058770002e-10;
    private const double TwoTo52 = 1L << 52;
    private const long FractionBits = (1L << 52) - 1;
    private const long BitsOfOne = 1023L << 52;
    private const long BitsOfThreeQuarters = (1022L << 52) + (1L << 51);

    [MethodImpl(Simd.Inline)]
    public static Vec Log(Vec x)
    {
        if (Vector512.IsHardwareAccelerated)
            return LogOfNormal(x);

        // Subnormal numbers are scaled into range. Zero, infinity and NaN come out of the product below as their own logs.
        Vec isSmall = Vec.LessThan(x, Simd.All(Special.Tiny));
        Vec log = LogOfNormal(Vec.ConditionalSelect(isSmall, x * TwoTo52, x)) - (isSmall & Simd.All(52 * Special.Log2));
        Vec isOrdinary = Vec.LessThan(Vec.Zero, x) & Vec.LessThan(x, Simd.All(double.PositiveInfinity));
        return Vec.ConditionalSelect(isOrdinary, log, ((x - Vec.One) * double.PositiveInfinity) | Vec.LessThan(x, Vec.Zero));
    }

    /// <summary>For arguments that are known to be positive, finite and not subnormal.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vec LogOfNormal(Vec x)
    {
        // x = m·2ᵉ with m in [¾, 1½).
        Vec m;
        Vec e;
        if (Vector512.IsHardwareAccelerated)
        {
            m = new Vec(Avx512F.GetMantissa(x.Wide, 0b1111));
            e = new Vec(Avx512F.GetExponent(x.Wide) - Avx512F.GetExponent(m.Wide));
        }
        else
        {
            Vec moved = Vec.AddBits(x, Simd.Bits(BitsOfOne - BitsOfThreeQuarters));
            m = Vec.AddBits(moved & Simd.Bits(FractionBits), Simd.All(0.75));
            e = ((moved >>> 52) | Simd.All(TwoTo52)) - Simd.All(TwoTo52 + 1023);
        }

        // log m = 2 artanh s.
        Vec s = (m - Vec.One) / (m + Vec.One);
        Vec z = s * s;
        Vec w = z * z;
        Vec even = Simd.Fma(
            w,
            Simd.Fma(w, Simd.Fma(w, Simd.All(0.151136808935312), 0.18184588603804439), 0.2857142883267973),
            0.6666666666666693
        );
        Vec odd = Simd.Fma(w, Simd.Fma(w, Simd.All(0.15284232657100633), 0.22222183180681265), 0.3999999999934565);
        return Simd.Fma(e, Simd.All(Special.Log2), s * Simd.Fma(z, Simd.Fma(z, odd, even), 2));
    }

    [MethodImpl(Simd.Inline)]
    public static Vec Exp(Vec x)
    {
        // Adding this rounds to a whole number, which the sum's last bits then hold with the bias of an exponent.
        const double Rounder = 1.5 * TwoTo52 + 1023;
        Vec held = Vec.MinNative(Simd.All(710), Vec.MaxNative(Simd.All(-746), x));
        Vec k = Simd.Fma(held, Simd.All(1 / Special.Log2), Rounder) - Simd.All(Rounder);
        Vec r = Simd.Fma(k, Simd.All(-Log2Low), Simd.Fma(k, Simd.All(-Log2High), held));
        Vec w = r * r;
        Vec even = Simd.Fma(w, Simd.Fma(w, Simd.All(2.7620085455018414e-07), 2.4801521302241082e-05), 0.001388888891720967);
        Vec odd = Simd.Fma(w, Simd.Fma(w, Simd.All(2.510038319586702e-08), 2.7557268464831627e-06), 0.00019841269863050506);
        even = Simd.Fma(w, Simd.Fma(w, even, 0.041666666666624136), 0.5000000000000001);
        odd = Simd.Fma(w, Simd.Fma(w, odd, 0.008333333333330063), 0.16666666666666669);
        Vec power = (Simd.Fma(w, Simd.Fma(r, odd, even), r) + Vec.One) | Vec.IsNaN(x);
        if (Vector512.IsHardwareAccelerated)
            return new Vec(Avx512F.Scale(power.Wide, k.Wide));

        // 2ᵏ is applied in two halves, so that the result may be subnormal or infinite.
        Vec half = Simd.Fma(k, Simd.All(0.5), Rounder);
        Vec rest = k - (half - Simd.All(Rounder)) + Simd.All(Rounder);
        return power * (half << 52) * (rest << 52);
    }
}

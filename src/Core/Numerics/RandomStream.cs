using System.Numerics;
using System.Runtime.InteropServices;

namespace GofNotebooks.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++, restarted for each replicate from (seed, index) alone. That is what makes results
/// the same for any thread count. It is a <see cref="Random"/> so that users' samplers can take it.
/// </summary>
internal sealed class RandomStream : Random
{
    private const int Generators = 8;
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private const ulong MixA = 0xBF58476D1CE4E5B9;
    private const ulong MixB = 0x94D049BB133111EB;

    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    public RandomStream(long seed = 0, long index = 0)
        : base(0) => Restart(seed, index);

    /// <summary>The seed of an independent family of streams, such as those of one point of a power curve.</summary>
    public static long Branch(long seed, long branch) => (long)Mix(Mix((ulong)seed + Golden) ^ ((ulong)branch * MixB + MixA));

    [MethodImpl(Simd.Hot)]
    public void Restart(long seed, long index)
    {
        // Each word hashes both numbers, so neighbouring seeds and indices share nothing.
        ulong key = Mix((ulong)seed + Golden);
        ulong count = Mix((ulong)index + MixA);
        _s0 = Mix(key + count);
        _s1 = Mix(_s0 ^ key);
        _s2 = Mix(_s1 + count + Golden);
        _s3 = Mix(_s2 ^ (_s0 + Golden));
    }

    [MethodImpl(Simd.Inline)]
    public ulong NextWord()
    {
        ulong s0 = _s0;
        ulong s1 = _s1;
        ulong s2 = _s2 ^ s0;
        ulong s3 = _s3 ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform strictly between 0 and 1.</summary>
    [MethodImpl(Simd.Inline)]
    public double Uniform() => ((long)(NextWord() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform on 0 … bound − 1, without bias (Lemire's multiply and reject).</summary>
    [MethodImpl(Simd.Inline)]
    public ulong Below(ulong bound)
    {
        ulong high = Math.BigMul(NextWord(), bound, out ulong low);
        while (low < bound && low < (0 - bound) % bound)
            high = Math.BigMul(NextWord(), bound, out low);
        return high;
    }

    /// <summary>Fills the span with standard exponentials from eight generators in turn, seeded from this one.</summary>
    [MethodImpl(Simd.Hot)]
    public void FillExponential(Span<double> target)
    {
        Span<ulong> seeds = stackalloc ulong[4 * Generators];
        for (int i = 0; i < seeds.Length; i += Generators)
        {
            ulong word = NextWord();
            for (int lane = 0; lane < Generators; lane++)
                seeds[i + lane] = Mix(word + (ulong)lane * Golden);
        }

        // Narrow vectors run the generators in several passes, so that every processor draws the same numbers.
        ReadOnlySpan<double> state = MemoryMarshal.Cast<ulong, double>(seeds);
        for (int first = 0; first < Generators; first += Simd.Width)
        {
            Vec s0 = Simd.Load(state, first);
            Vec s1 = Simd.Load(state, first + Generators);
            Vec s2 = Simd.Load(state, first + 2 * Generators);
            Vec s3 = Simd.Load(state, first + 3 * Generators);
            for (int i = first; i < target.Length; i += Generators)
            {
                Vec sum = Vec.AddBits(s0, s3);
                Vec word = Vec.AddBits((sum << 23) | (sum >>> 41), s0);
                Vec shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = (s3 << 45) | (s3 >>> 19);

                // 52 random bits make a number in [1, 2); the subtraction leaves it strictly inside (0, 1).
                Vec uniform = ((word >>> 12) | Vec.One) - Simd.All(1 - 1.0 / (1L << 53));
                Simd.Store(-VectorMath.LogOfNormal(uniform), target, i);
            }
        }
    }

    public override double NextDouble() => Uniform();

    public override float NextSingle() => (NextWord() >> 40) * (1f / (1 << 24));

    public override int Next() => (int)Below(int.MaxValue);

    public override int Next(int maxValue) => (int)NextInt64(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => (long)Below(long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxValue, minValue);
        return minValue + (long)Below((ulong)(maxValue - minValue));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte b in buffer)
            b = (byte)(NextWord() >> 56);
    }

    protected override double Sample() => Uniform();

    // The SplitMix64 finaliser.
    [MethodImpl(Simd.Inline)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * MixA;
        z = (z ^ (z >> 27)) * MixB;
        return z ^ (z >> 31);
    }
}

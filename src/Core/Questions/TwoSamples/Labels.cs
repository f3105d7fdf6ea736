using System.Numerics;
using GofNotebooks.Numerics;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>A permutation of two pooled samples, as one bit for each sorted value: set if it goes to the first sample.</summary>
internal sealed class Labels
{
    // For each vector's worth of bits, their running count.
    private static readonly double[] RunningCounts = MakeRunningCounts();

    private ulong[] _words = [];

    /// <summary>The number of ways to choose, or +∞ if that is more than <paramref name="most"/>.</summary>
    public static double Ways(double total, double chosen, double most)
    {
        double ways = 1;
        for (double i = 1; i <= Math.Min(chosen, total - chosen); i++)
        {
            ways = Math.Round(ways * (total - i + 1) / i);
            if (ways > most)
                return double.PositiveInfinity;
        }
        return ways;
    }

    /// <summary>
    /// Tosses coins 64 at a time, then flips random bits until exactly <paramref name="chosen"/> are set. Neither step
    /// favours any position, so every choice is equally likely.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream random, int total, int chosen)
    {
        Span<ulong> words = Buffers.Take(ref _words, total / 64 + 1);
        bool invert = chosen > total - chosen;
        int wanted = invert ? total - chosen : chosen;
        int set = 0;
        int bias = (int)(256L * wanted / total); // in 256ths, built up from its binary digits
        for (int w = 0; w < words.Length; w++)
        {
            ulong word = 0;
            for (int digit = BitOperations.TrailingZeroCount(bias); digit < 8; digit++)
                word = ((bias >> digit) & 1) == 1 ? word | random.NextWord() : word & random.NextWord();
            words[w] = w < words.Length - 1 ? word : word & ((1UL << total) - 1);
            set += BitOperations.PopCount(words[w]);
        }
        while (set != wanted)
        {
            int at = (int)random.Below((ulong)total);
            ulong flip = ((words[at >> 6] >> at) & 1) ^ (set < wanted ? 1UL : 0);
            words[at >> 6] ^= flip << at;
            set += set < wanted ? (int)flip : -(int)flip;
        }
        for (int w = 0; invert && w < words.Length; w++)
            words[w] = ~words[w];
    }

    /// <summary>The choice numbered <paramref name="index"/> of all <paramref name="ways"/>, in lexicographic order.</summary>
    public void Enumerate(long index, long ways, int total, int chosen)
    {
        Span<ulong> words = Buffers.Take(ref _words, total / 64 + 1);
        words.Clear();
        for (int at = 0; chosen > 0; at++)
        {
            long withThis = ways * chosen / (total - at);
            if (index < withThis)
            {
                words[at >> 6] |= (1UL << at);
                ways = withThis;
                chosen -= 1;
            }
            else
            {
                index -= withThis;
                ways -= withThis;
            }
        }
    }

    /// <summary>For each ascending position in <paramref name="ends"/>, how many bits before it are set.</summary>
    [MethodImpl(Simd.Hot)]
    public void CountUpTo(ReadOnlySpan<double> ends, Span<double> counts)
    {
        ulong[] words = _words;
        if (ends[^1] == ends.Length)
        {
            // Every position is asked for: a vector at a time.
            ReadOnlySpan<double> table = RunningCounts;
            int set = 0;
            for (int j = 0; j < counts.Length; j += Simd.Width)
            {
                int bits = (int)(words[j >> 6] >> j) & ((1 << Simd.Width) - 1);
                Simd.Store(Simd.Load(table, Simd.Width * bits) + Simd.All(set), counts, j);
                set += BitOperations.PopCount((uint)bits);
            }
            return;
        }
        int word = 0;
        int before = 0;
        for (int j = 0; j < ends.Length; j++)
        {
            int end = double.ConvertToIntegerNative<int>(ends[j]);
            while (word < end >> 6)
                before += BitOperations.PopCount(words[word++]);
            counts[j] = before + BitOperations.PopCount(words[word] & ((1UL << end) - 1));
        }
    }

    private static double[] MakeRunningCounts()
    {
        var table = new double[Simd.Width << Simd.Width];
        for (int i = 0; i < table.Length; i++)
            table[i] = BitOperations.PopCount((uint)(i / Simd.Width) & ((2u << (i % Simd.Width)) - 1));
        return table;
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>The one-sample statistics of counted, binned or weighted classes.</summary>
internal static class DiscreteEdf
{
    /// <summary>
    /// The gaps of the process (Σmasses − F·Σ all masses)/total. For data that is F̂ − F;
    /// a multiplier replicate passes signed masses. The size scales the quadratic statistics.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static EdfGaps Compute(ReadOnlySpan<double> masses, double total, double size, ClassTable table)
    {
        ReadOnlySpan<double> p = table.P;
        ReadOnlySpan<double> upTo = table.UpTo;
        ReadOnlySpan<double> beyond = table.Beyond;
        ReadOnlySpan<double> values = table.Values;
        using var buffer = new RentedBuffer(masses.Length);
        Span<double> gaps = buffer.Span;
        Centre(masses, upTo, beyond, gaps);
        ReadOnlySpan<double> nextValues = values[Math.Min(1, values.Length - 1)..];
        Vec highest = Vec.Zero;
        Vec lowest = Vec.Zero;
        Vec sum = Vec.Zero;
        Vec squares = Vec.Zero;
        Vec ad = Vec.Zero;
        Vec area = Vec.Zero;
        for (int i = 0; i < masses.Length - 1; i += Simd.Width)
        {
            Vec d = (Simd.Load(gaps, i) * (1 / total)) & Simd.Live(i, masses.Length - 1);
            Vec mass = Simd.Load(p, i);
            Vec below = Simd.Load(upTo, i);
            Vec above = Simd.Load(beyond, i);
            highest = Vec.MaxNative(highest, d);
            lowest = Vec.MaxNative(lowest, -d);
            sum = Simd.Fma(d, mass, sum);
            squares = Simd.Fma(d * d, mass, squares);
            ad += (d * d * (mass / below) / above) & Vec.GreaterThan(Vec.MinNative(below, above), Vec.Zero);
            area = Simd.Fma(Vec.Abs(d), Simd.Load(nextValues, i) - Simd.Load(values, i), area);
        }
        double mean = Vec.Sum(sum);
        return new EdfGaps(Simd.Max(highest), Simd.Max(lowest), size * Vec.Sum(squares), size * Vec.Sum(ad))
        {
            CentredSquares = size * (Vec.Sum(squares) - mean * mean),
            Area = Vec.Sum(area),
        };
    }

    /// <summary>
    /// The running total of the masses, less each class's cumulative share of their sum. The spans may be the same. Each half
    /// is summed from its own end, since AD divides by the tail's probability and would blow up any rounding left in a tail.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Centre(
        ReadOnlySpan<double> masses,
        ReadOnlySpan<double> upTo,
        ReadOnlySpan<double> beyond,
        Span<double> gaps
    )
    {
        double all = Simd.Sum(masses, [], new Affine(0, 1));
        int middle = Sorted.CountBelow(upTo, 0.5);
        double before = 0;
        for (int i = 0; i < middle; i++)
        {
            before += masses[i];
            gaps[i] = before - all * upTo[i];
        }
        double after = 0;
        for (int i = masses.Length - 1; i >= middle; i--)
        {
            double mass = masses[i];
            gaps[i] = all * beyond[i] - after;
            after += mass;
        }
    }

    /// <summary>The largest log likelihood ratio of the count up to a class.</summary>
    [MethodImpl(Simd.Hot)]
    public static double LargestDivergence(ReadOnlySpan<double> counts, ClassTable table)
    {
        using var buffer = new RentedBuffer(counts.Length);
        Span<double> running = buffer.Span;
        counts.CopyTo(running);
        double n = Simd.Accumulate(running);
        Vec largest = Vec.Zero;
        for (int i = 0; i < running.Length; i += Simd.Width)
        {
            Vec below = Simd.Load(running, i);
            Vec divergence = Special.Deviances(
                below,
                Simd.Load(table.UpTo, i) * n,
                Simd.All(n) - below,
                Simd.Load(table.Beyond, i) * n
            );
            largest = Vec.MaxNative(largest, divergence);
        }
        return Simd.Max(largest);
    }

    /// <summary>The first class that holds mass although the law rules it out, or −1. AD is then infinite.</summary>
    public static int FindImpossible(ReadOnlySpan<double> masses, ClassTable table, Distribution law)
    {
        for (int i = 0; i < masses.Length; i++)
        {
            if (masses[i] > 0 && table.Excludes(law, i))
                return i;
        }
        return -1;
    }

    public static Gap LargestGap(ReadOnlySpan<double> masses, ClassTable table)
    {
        double total = Simd.Sum(masses, [], new Affine(0, 1));
        double running = 0;
        var gap = new Gap(0, table.Values[0]);
        for (int i = 0; i < masses.Length - 1; i++)
        {
            running += masses[i];
            gap = gap.Widen(running / total - table.UpTo[i], table.Values[i]);
        }
        return gap;
    }
}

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
        double inverse = 1 / total;
        double highest = 0;
        double lowest = 0;
        double mean = 0;
        double squares = 0;
        double ad = 0;
        double area = 0;
        for (int i = 0; i < masses.Length - 1; i++)
        {
            double d = inverse * gaps[i];
            highest = double.MaxNative(highest, d);
            lowest = double.MinNative(lowest, d);
            mean += d * p[i];
            squares += d * d * p[i];
            ad += upTo[i] > 0 && beyond[i] > 0 ? d * d * (p[i] / upTo[i]) / beyond[i] : 0;
            area += Math.Abs(d) * (values[i + 1] - values[i]);
        }
        return new EdfGaps(highest, -lowest, size * squares, size * ad)
        {
            CentredSquares = size * (squares - mean * mean),
            Area = area,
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

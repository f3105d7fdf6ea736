using System.Globalization;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

internal enum SliceKind
{
    /// <summary>Any values between the ends.</summary>
    Interval,

    /// <summary>All that is recorded as one value.</summary>
    Rounded,

    /// <summary>One value. The ends lie between it and its neighbours.</summary>
    Exact,
}

/// <summary>A stretch of the axis, with a value that stands for it, and the count seen and expected there.</summary>
internal readonly record struct Slice(double Lower, double Upper, double Value, SliceKind Kind)
{
    /// <summary>More classes than this are joined at the <see cref="Cuts"/>.</summary>
    public const int Most = 5000;

    /// <summary>Ascending levels: 64 equal shares, and ever finer ones towards both ends.</summary>
    public static Tails[] Cuts { get; } = MakeCuts();

    public double Observed { get; init; }

    public double Expected { get; init; }

    /// <summary>For two samples, the count of both.</summary>
    public double Pooled { get; init; }

    /// <summary>Where slices begin among classes with these running masses, and last the number of classes.</summary>
    public static int[] Starts(ReadOnlySpan<double> upTo, int most)
    {
        if (upTo.Length <= most)
            return [.. Enumerable.Range(0, upTo.Length + 1)];
        SortedSet<int> starts = [0, upTo.Length];
        foreach (Tails cut in Cuts)
        {
            int at = Sorted.CountAtMost(upTo, cut.P * upTo[^1]);
            starts.Add(at);
            // A class that is heavy enough to straddle a cut stands alone.
            if (at > 0 && at < upTo.Length && upTo[at] - upTo[at - 1] > Math.Min(cut.P, cut.Q) * upTo[^1] / 32)
                starts.Add(at + 1);
        }
        return [.. starts];
    }

    /// <summary>A number with few digits strictly between two others.</summary>
    public static double Between(double low, double high)
    {
        double middle = low / 2 + high / 2;
        if (low < 0 && high > 0)
            return 0;
        return Enumerable
            .Range(1, 15)
            .Select(digits => RoundedTo(middle, digits))
            .FirstOrDefault(x => x > low && x < high, middle);
    }

    private static double RoundedTo(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Tails[] MakeCuts()
    {
        List<Tails> lower = [.. Enumerable.Range(1, 31).Select(i => Tails.FromLower(i / 64.0))];
        for (double z = 2.25; z < 37; z = z < 5 ? z + 0.125 : z * 1.15)
            lower.Insert(0, StandardNormal.At(-z));
        return [.. lower, Tails.FromLower(0.5), .. lower.Select(level => level.Mirror()).Reverse()];
    }
}

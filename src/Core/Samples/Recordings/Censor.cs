using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Censors simulated values on one side, at limits drawn from their estimated law.</summary>
internal sealed class Censor
{
    private const int GuidesPerLimit = 4;

    // In the order in which the side is approached. The last is infinite, for the share that is never censored.
    private readonly double[] _limits;
    private readonly double[] _ascending;
    private readonly double[] _upTo;
    private readonly int[] _counts;

    // For equal parts of the unit interval, the first limit that a uniform number there may pick.
    private readonly int[] _guides;
    private readonly int _direction;
    private int[] _drawn = [];

    public Censor(Reading reading, Censoring side)
    {
        (double[] limits, double[] upTo) = ProductLimit.Limits(reading.Data, side);
        _direction = side == Censoring.Above ? 1 : -1;
        _limits = [.. limits.Select(limit => reading.Limit(limit, side)), _direction * double.PositiveInfinity];
        _ascending = [.. _limits.Order()];
        _upTo = [.. upTo, 1];
        _counts = new int[_limits.Length];
        int guides = GuidesPerLimit * _limits.Length;
        _guides = [.. Enumerable.Range(0, guides + 1).Select(part => Sorted.CountBelow(_upTo, (double)part / guides))];
    }

    /// <summary>Whether it has any limit.</summary>
    public bool IsActive => _limits.Length > 1;

    /// <summary>Draws a limit for the value, and counts it if the value lies beyond.</summary>
    public bool Hides(double value, RandomStream random) => IsActive && Hides(value, LimitAt(random.Uniform()));

    /// <summary>The same for all the values. Those that are not hidden are copied, and their number returned.</summary>
    [MethodImpl(Simd.Hot)]
    public int Sift(ReadOnlySpan<double> values, RandomStream random, Span<double> visible)
    {
        // Two loops, so that no store has to wait for a lookup, and no branch on a value is mispredicted.
        Span<int> limits = Buffers.Take(ref _drawn, values.Length);
        foreach (ref int limit in limits)
            limit = LimitAt(random.Uniform());
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            visible[count] = values[i];
            count += Hides(values[i], limits[i]) ? 0 : 1;
        }
        return count;
    }

    /// <summary>Hands over the limits that have been counted since the last call.</summary>
    public void MoveTo(MassList tally)
    {
        if (_direction < 0)
            Array.Reverse(_counts);
        tally.Set(_ascending, _counts);
        Array.Clear(_counts);
    }

    [MethodImpl(Simd.Inline)]
    private int LimitAt(double u)
    {
        int at = _guides[double.ConvertToIntegerNative<int>(u * (_guides.Length - 1))];

        // The guide is seldom more than one short, and that step is taken without a branch.
        at += _upTo[at] < u ? 1 : 0;
        while (_upTo[at] < u)
            at++;
        return at;
    }

    [MethodImpl(Simd.Inline)]
    private bool Hides(double value, int limit)
    {
        bool isHidden = _direction * (value - _limits[limit]) > 0;
        _counts[limit] += isHidden ? 1 : 0;
        return isHidden;
    }
}

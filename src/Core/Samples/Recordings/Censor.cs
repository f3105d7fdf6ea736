using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Censors simulated values on one side, at limits drawn from their estimated law.</summary>
internal sealed class Censor
{
    private const int GuidesPerLimit = 4;

    // In the order in which the side is approached. The last is infinite, for the share that is never censored.
    private readonly double[] _limits;
    private readonly double[] _upTo;
    private readonly int[] _counts;

    // For equal parts of the unit interval, the first limit that a uniform number there may pick.
    private readonly int[] _guides;
    private readonly int _direction;

    public Censor(Sample sample, Censoring side)
    {
        (double[] limits, double[] upTo) = ProductLimit.Limits(sample, side);
        _direction = side == Censoring.Above ? 1 : -1;
        _limits = [.. limits, _direction * double.PositiveInfinity];
        _upTo = [.. upTo, 1];
        _counts = new int[_limits.Length];
        int guides = GuidesPerLimit * _limits.Length;
        _guides = [.. Enumerable.Range(0, guides + 1).Select(part => Sorted.CountBelow(_upTo, (double)part / guides))];
    }

    /// <summary>Draws a limit for the value, and counts it if the value lies beyond.</summary>
    [MethodImpl(Simd.Inline)]
    public bool Hides(double value, RandomStream random)
    {
        if (_limits.Length == 1)
            return false;
        double u = random.Uniform();
        int at = _guides[double.ConvertToIntegerNative<int>(u * (_guides.Length - 1))];
        while (_upTo[at] < u)
            at++;
        bool isHidden = _direction * (value - _limits[at]) > 0;
        _counts[at] += isHidden ? 1 : 0;
        return isHidden;
    }

    /// <summary>Hands over the limits that have been counted since the last call.</summary>
    [MethodImpl(Simd.Hot)]
    public void MoveTo(MassList tally)
    {
        for (int i = 0; i < _limits.Length; i++)
        {
            int at = _direction > 0 ? i : _limits.Length - 1 - i;
            if (_counts[at] > 0)
                tally.Add(_limits[at], _counts[at]);
            _counts[at] = 0;
        }
    }
}

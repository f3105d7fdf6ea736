namespace GofNotebooks.Statistics;

/// <summary>Two samples merged onto their distinct values. A permutation changes only <see cref="First"/>.</summary>
internal sealed class Pool
{
    private double[] _values = [], _upTo = [], _ties = [], _first = [];

    public int Count { get; private set; }

    public double N { get; private set; }

    public double M { get; private set; }

    public double Total => N + M;

    public bool HasTies => Count < Total;

    /// <summary>Whether there are few enough observations to a value that work in proportion to them is cheap.</summary>
    public bool IsSparse => Total <= Math.Min(64.0 * Count, int.MaxValue / 4);

    /// <summary>The distinct values, with the last repeated once so that every value has a successor.</summary>
    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count + 1);

    /// <summary>The pooled count tⱼ at each value, followed by a zero.</summary>
    public ReadOnlySpan<double> Ties => _ties.AsSpan(0, Count + 1);

    /// <summary>The running pooled count Tⱼ.</summary>
    public ReadOnlySpan<double> UpTo => _upTo.AsSpan(0, Count);

    /// <summary>The first sample's running count Aⱼ, as observed.</summary>
    public ReadOnlySpan<double> First => _first.AsSpan(0, Count);

    [MethodImpl(Simd.Hot)]
    public void Load(in SampleView x, in SampleView y)
    {
        int room = x.Length + y.Length + 1, count = 0;
        Span<double> values = Buffers.Take(ref _values, room), upTo = Buffers.Take(ref _upTo, room);
        Span<double> ties = Buffers.Take(ref _ties, room), first = Buffers.Take(ref _first, room);
        ReadOnlySpan<double> xs = x.Values, ys = y.Values;
        double a = 0, total = 0, last = double.NaN;
        for (int i = 0, j = 0; i < xs.Length || j < ys.Length;)
        {
            double value, times;
            if (j == ys.Length || (i < xs.Length && xs[i] <= ys[j]))
                (value, times, a) = (xs[i], x.CountAt(i), a + x.CountAt(i++));
            else
                (value, times) = (ys[j], y.CountAt(j++));
            if (times == 0)
                continue;
            if (value != last)
                (values[count], ties[count++]) = (last = value, 0);
            ties[count - 1] += times;
            (upTo[count - 1], first[count - 1]) = (total += times, a);
        }
        (values[count], ties[count]) = (last, 0);
        (Count, N, M) = (count, a, total - a);
    }

    public double LargestTie()
    {
        double largest = 0;
        foreach (double ties in Ties)
            largest = Math.Max(largest, ties);
        return largest;
    }

    public Gap LargestGap()
    {
        var gap = new Gap(0, _values[0]);
        for (int j = 0; j < Count; j++)
            gap = gap.Widen(_first[j] / N - (_upTo[j] - _first[j]) / M, _values[j]);
        return gap;
    }
}

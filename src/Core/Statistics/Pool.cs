using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Statistics;

/// <summary>Two samples merged onto their distinct values. A permutation changes only <see cref="First"/>.</summary>
internal sealed class Pool
{
    private AlignedBuffer _values;
    private AlignedBuffer _upTo;
    private AlignedBuffer _ties;
    private AlignedBuffer _first;

    public int Count { get; private set; }

    public double N { get; private set; }

    public double M { get; private set; }

    public double Total => N + M;

    public bool HasTies => Count < Total;

    /// <summary>Whether there are few enough observations to a value that work in proportion to them is cheap.</summary>
    public bool IsSparse => Total <= Math.Min(64.0 * Count, int.MaxValue / 4);

    /// <summary>The distinct values, with the last repeated once so that every value has a successor.</summary>
    public ReadOnlySpan<double> Values => _values.First(Count + 1);

    /// <summary>The pooled count tⱼ at each value, followed by a zero.</summary>
    public ReadOnlySpan<double> Ties => _ties.First(Count + 1);

    /// <summary>The running pooled count Tⱼ.</summary>
    public ReadOnlySpan<double> UpTo => _upTo.First(Count);

    /// <summary>The first sample's running count Aⱼ, as observed.</summary>
    public ReadOnlyMemory<double> First => _first.AsMemory(Count);

    [MethodImpl(Simd.Hot)]
    public void Load(in SampleView x, in SampleView y)
    {
        int room = x.Length + y.Length;
        Span<double> values = _values.Take(room + 1);
        Span<double> ties = _ties.Take(room + 1);
        Span<double> upTo = _upTo.Take(room);
        Span<double> first = _first.Take(room);
        Interleave(x.Values, y.Values, values, first);
        if (x.Counts.IsEmpty && y.Counts.IsEmpty && !AnyEqual(values[..room]))
        {
            ties.Fill(1);
            Simd.Steps(0, 1, upTo);
            Count = room;
        }
        else
        {
            Count = Group(x, y, room);
        }
        if (Count == 0)
        {
            N = 0;
            M = 0;
            return;
        }
        values[Count] = values[Count - 1];
        ties[Count] = 0;
        N = first[Count - 1];
        M = upTo[Count - 1] - first[Count - 1];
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

    // Merges the values and notes how many entries of x each step has used. Arithmetic stands in for an unpredictable
    // branch, and since each step then waits for the last, the merge runs from both ends at once.
    [MethodImpl(Simd.Hot)]
    private static void Interleave(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values, Span<double> used)
    {
        int i = 0;
        int j = 0;
        int lastX = x.Length - 1;
        int lastY = y.Length - 1;
        int steps = Math.Min(x.Length, y.Length);
        for (int front = 0; front < steps; front++)
        {
            int back = used.Length - 1 - front;
            int fromX = x[i] <= y[j] ? 1 : 0;
            int endsWithX = x[lastX] > y[lastY] ? 1 : 0;
            values[front] = double.MinNative(x[i], y[j]);
            values[back] = double.MaxNative(x[lastX], y[lastY]);
            used[front] = i + fromX;
            used[back] = lastX + 1;
            i += fromX;
            j = j + 1 - fromX;
            lastX -= endsWithX;
            lastY = lastY - 1 + endsWithX;
        }
        while (i <= lastX || j <= lastY)
        {
            int at = i + j;
            values[at] = j > lastY || (i <= lastX && x[i] <= y[j]) ? x[i++] : y[j++];
            used[at] = i;
        }
    }

    [MethodImpl(Simd.Hot)]
    private static bool AnyEqual(ReadOnlySpan<double> sorted)
    {
        for (int j = 0; j < sorted.Length - 1; j += Simd.Width)
        {
            if (Vec.Any(Vec.Equals(Simd.Load(sorted[..^1], j), Simd.Load(sorted[1..], j))))
                return true;
        }
        return false;
    }

    // Joins equal values in place, adding up their counts and dropping the empty. Returns how many are left.
    [MethodImpl(Simd.Hot)]
    private int Group(in SampleView x, in SampleView y, int entries)
    {
        int count = 0;
        int used = 0;
        double a = 0;
        double total = 0;
        for (int at = 0; at < entries; at++)
        {
            bool fromX = _first[at] > used;
            double times = fromX ? x.CountAt(used++) : y.CountAt(at - used);
            if (times == 0)
                continue;
            if (count == 0 || _values[at] != _values[count - 1])
            {
                _values[count] = _values[at];
                _ties[count] = 0;
                count++;
            }
            _ties[count - 1] += times;
            total += times;
            a += fromX ? times : 0;
            _upTo[count - 1] = total;
            _first[count - 1] = a;
        }
        return count;
    }
}

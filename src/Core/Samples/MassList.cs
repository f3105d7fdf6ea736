using GofNotebooks.Numerics;

namespace GofNotebooks.Samples;

/// <summary>Distinct ascending values, each with the count or weight that has been added to it.</summary>
internal sealed class MassList
{
    private double[] _values = [];
    private double[] _masses = [];

    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count);

    public ReadOnlySpan<double> Masses => _masses.AsSpan(0, Count);

    public int Count { get; private set; }

    public double Total { get; private set; }

    public void Clear()
    {
        Count = 0;
        Total = 0;
    }

    /// <summary>The value is at least the last.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(double value, double mass)
    {
        Total += mass;
        if (Count > 0 && _values[Count - 1] == value)
        {
            _masses[Count - 1] += mass;
            return;
        }
        if (Count == _values.Length)
            Grow(2 * Count + 4);
        _values[Count] = value;
        _masses[Count++] = mass;
    }

    /// <summary>Replaces the list by those of some distinct ascending values that have a count.</summary>
    [MethodImpl(Simd.Hot)]
    public void Set(ReadOnlySpan<double> values, ReadOnlySpan<int> counts)
    {
        if (_values.Length < values.Length)
            Grow(values.Length);
        int kept = 0;
        int total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            _values[kept] = values[i];
            _masses[kept] = counts[i];
            kept += counts[i] > 0 ? 1 : 0;
            total += counts[i];
        }
        Count = kept;
        Total = total;
    }

    private void Grow(int room)
    {
        Array.Resize(ref _values, room);
        Array.Resize(ref _masses, room);
    }
}

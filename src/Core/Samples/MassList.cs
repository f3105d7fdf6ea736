using System.Runtime.InteropServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Samples;

/// <summary>Distinct ascending values, each with the count or weight that has been added to it.</summary>
internal sealed class MassList
{
    private readonly List<double> _values = [];
    private readonly List<double> _masses = [];

    public ReadOnlySpan<double> Values => CollectionsMarshal.AsSpan(_values);

    public ReadOnlySpan<double> Masses => CollectionsMarshal.AsSpan(_masses);

    public int Count => _values.Count;

    public double Total { get; private set; }

    public void Clear()
    {
        _values.Clear();
        _masses.Clear();
        Total = 0;
    }

    /// <summary>The value is at least the last.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(double value, double mass)
    {
        Total += mass;
        if (Count > 0 && _values[^1] == value)
        {
            _masses[^1] += mass;
            return;
        }
        _values.Add(value);
        _masses.Add(mass);
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Samples;

/// <summary>A worker's reusable room for one simulated or copied sample.</summary>
internal sealed class SampleBuffer
{
    private AlignedBuffer _values;
    private double[] _counts = [];
    private double[] _weights = [];
    private int _length;
    private bool _counted;
    private bool _weighted;

    public Span<double> Values => _values.First(_length);

    public Span<double> Counts => _counts.AsSpan(0, _counted ? _length : 0);

    public Span<double> Weights => _weights.AsSpan(0, _weighted ? _length : 0);

    public SampleView View => new(Values, Counts, Weights);

    public void Reset(int length, bool counted = false, bool weighted = false)
    {
        _length = length;
        _counted = counted;
        _weighted = weighted;
        _values.Take(length);
        Buffers.Take(ref _counts, counted ? length : 0);
        Buffers.Take(ref _weights, weighted ? length : 0);
    }

    /// <summary>Adds counts to the present values, for the caller to fill.</summary>
    public Span<double> AddCounts()
    {
        _counted = true;
        return Buffers.Take(ref _counts, _length);
    }

    /// <summary>Adds weights to the present values, for the caller to fill.</summary>
    public Span<double> AddWeights()
    {
        _weighted = true;
        return Buffers.Take(ref _weights, _length);
    }

    /// <summary>Copies the entries that carry mass.</summary>
    [MethodImpl(Simd.Hot)]
    public void CopyOccupied(in SampleView source)
    {
        Reset(source.Length, !source.Counts.IsEmpty, !source.Weights.IsEmpty);
        if (!_counted && !_weighted)
        {
            source.Values.CopyTo(Values);
            return;
        }
        _length = 0;
        for (int i = 0; i < source.Length; i++)
        {
            if (source.MassAt(i) == 0)
                continue;
            if (_counted)
                _counts[_length] = source.Counts[i];
            if (_weighted)
                _weights[_length] = source.Weights[i];
            _values[_length++] = source.Values[i];
        }
    }
}

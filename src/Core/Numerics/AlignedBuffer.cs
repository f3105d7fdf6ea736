namespace GofNotebooks.Numerics;

/// <summary>A reusable buffer that starts on a cache line, so that no vector straddles two.</summary>
internal struct AlignedBuffer
{
    private double[]? _array;
    private int _start;

    public readonly ref double this[int i] => ref _array![_start + i];

    /// <summary>Makes room for <paramref name="length"/> elements and returns them. Growing does not keep the old contents.</summary>
    public unsafe Span<double> Take(int length)
    {
        if (_array is null || _array.Length < length + Simd.MostLanes)
        {
            _array = LargeArray.Of(length + Simd.MostLanes + (_array is null ? 0 : length / 8));
            // If the collector later moves the array, only speed is lost.
            fixed (double* first = _array)
                _start = (int)((0 - (ulong)first) % 64 / sizeof(double));
        }
        return First(length);
    }

    [MethodImpl(Simd.Inline)]
    public readonly Span<double> First(int length) => _array.AsSpan(_start, length);

    public readonly ReadOnlyMemory<double> AsMemory(int length) => _array.AsMemory(_start, length);
}

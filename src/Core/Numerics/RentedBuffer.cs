using System.Buffers;

namespace GofNotebooks.Numerics;

/// <summary>Room for the length of one call, for code that belongs to no worker.</summary>
internal readonly ref struct RentedBuffer(int length)
{
    private readonly double[] _array = ArrayPool<double>.Shared.Rent(length);

    public Span<double> Span => _array.AsSpan(0, length);

    public void Dispose() => ArrayPool<double>.Shared.Return(_array);
}

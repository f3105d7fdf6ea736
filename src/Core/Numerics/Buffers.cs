namespace GofNotebooks.Numerics;

/// <summary>A worker's arrays grow to the largest size asked for and are then reused.</summary>
internal static class Buffers
{
    /// <summary>The first <paramref name="length"/> elements. Growing does not keep the old contents.</summary>
    public static Span<T> Take<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = new T[buffer.Length == 0 ? length : length + length / 8];
        return buffer.AsSpan(0, length);
    }
}

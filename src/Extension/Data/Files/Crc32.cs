using System.Runtime.CompilerServices;

namespace GofNotebooks.Data.Files;

/// <summary>The checksum of gzip, zip and PNG.</summary>
internal static class Crc32
{
    private static readonly uint[] Remainders =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte b in bytes)
            crc = Remainders[(byte)(crc ^ b)] ^ (crc >> 8);
        return ~crc;
    }
}

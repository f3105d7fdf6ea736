using System.Buffers.Binary;
using System.IO.Compression;

namespace GofNotebooks.Views.Drawings;

/// <summary>Drawings as PNG, which is the one kind of picture that both nbconvert and pandoc take.</summary>
internal static class Png
{
    private const float Scale = 2;

    public static byte[] Write(Drawing drawing)
    {
        var raster = new Raster(drawing, Scale);
        using var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            for (int row = 0; row < raster.Height; row++)
            {
                packer.WriteByte(0);
                packer.Write(raster.Pixels, 3 * raster.Width * row, 3 * raster.Width);
            }
        }
        byte[] perMetre = Bytes((uint)(Scale * 96 / 0.0254));
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk([.. "IHDR"u8, .. Bytes((uint)raster.Width), .. Bytes((uint)raster.Height), 8, 2, 0, 0, 0]),
            .. Chunk([.. "pHYs"u8, .. perMetre, .. perMetre, 1]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        uint check = uint.MaxValue;
        foreach (byte next in typeAndData)
        {
            check ^= next;
            for (int bit = 0; bit < 8; bit++)
                check = (check >> 1) ^ (0xEDB88320 * (check & 1));
        }
        return [.. Bytes((uint)typeAndData.Length - 4), .. typeAndData, .. Bytes(~check)];
    }

    private static byte[] Bytes(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}

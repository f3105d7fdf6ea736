using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using GofNotebooks.Data.Files;

namespace GofNotebooks.Views.Drawings;

/// <summary>Drawings as PNG, which is the one kind of picture that both nbconvert and pandoc take.</summary>
internal static class Png
{
    private const float Scale = 2;

    public static byte[] Write(Drawing drawing)
    {
        var raster = new Raster(drawing, Scale);
        (byte[] palette, byte[] indexes) = Indexed(raster.Pixels);
        using var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            for (int row = 0; row < raster.Height; row++)
            {
                packer.WriteByte(0);
                packer.Write(indexes, raster.Width * row, raster.Width);
            }
        }
        byte[] perMetre = Bytes((uint)(Scale * 96 / 0.0254));
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk([.. "IHDR"u8, .. Bytes((uint)raster.Width), .. Bytes((uint)raster.Height), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette]),
            .. Chunk([.. "pHYs"u8, .. perMetre, .. perMetre, 1]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    // With sixteen shades of each primary a chart seldom has more colours than a palette holds. Further ones take the nearest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (byte[] Palette, byte[] Indexes) Indexed(byte[] pixels)
    {
        const int Step = 17;

        List<Vector3> palette = [];
        byte Nearest(Vector3 colour) => (byte)palette.Index().MinBy(entry => Vector3.DistanceSquared(entry.Item, colour)).Index;
        var known = new byte?[16, 16, 16];
        var indexes = new byte[pixels.Length / 3];
        for (int i = 0; i < indexes.Length; i++)
        {
            (int red, int green, int blue) = (
                (pixels[3 * i] + Step / 2) / Step,
                (pixels[3 * i + 1] + Step / 2) / Step,
                (pixels[3 * i + 2] + Step / 2) / Step
            );
            var colour = Step * new Vector3(red, green, blue);
            if (known[red, green, blue] is null && palette.Count <= byte.MaxValue)
                palette.Add(colour);
            indexes[i] = known[red, green, blue] ??= Nearest(colour);
        }
        return ([.. palette.SelectMany(colour => new[] { (byte)colour.X, (byte)colour.Y, (byte)colour.Z })], indexes);
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. Bytes((uint)typeAndData.Length - 4), .. typeAndData, .. Bytes(Crc32.Of(typeAndData))];

    private static byte[] Bytes(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}

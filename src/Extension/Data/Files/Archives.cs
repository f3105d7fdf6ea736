using System.Buffers.Binary;
using System.IO.Compression;

namespace GofNotebooks.Data.Files;

/// <summary>Gzip, and a zip of one file.</summary>
internal static class Archives
{
    private const int TrailerLength = 8;

    /// <summary>The file inside, or the bytes themselves if they are not packed or are a workbook.</summary>
    public static ArraySegment<byte> Unpack(ArraySegment<byte> bytes, string source)
    {
        if (bytes is [0x1F, 0x8B, ..])
            bytes = Gunzip(bytes, source);
        return bytes is [(byte)'P', (byte)'K', 3, 4, ..] ? Unzip(bytes, source) : bytes;
    }

    /// <summary>Whether a file that begins so, as Latin-1, is gzip or zip.</summary>
    public static bool IsPacked(string start) => start is ['\u001F', '\u008B', ..] or ['P', 'K', '\u0003', '\u0004', ..];

    public static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, 0, bytes.Count);

    private static ArraySegment<byte> Unzip(ArraySegment<byte> packed, string source)
    {
        try
        {
            using var archive = new ZipArchive(Open(packed));
            DataLimits.CheckBytes(
                archive.Entries.Sum(entry => Math.Min(entry.Length, DataLimits.Bytes + 1L)),
                source,
                "unpacks to"
            );
            if (archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)))
                return packed;
            if (archive.GetEntry("content.xml") is not null && archive.GetEntry("mimetype") is not null)
                throw OtherFormats.OpenDocument(source);
            ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
            if (files is not [ZipArchiveEntry only])
                throw new InputException(
                    $"{source} holds {Text.Count(files.Length, "file")}: {Spelling.Shorten(Text.List(files.Select(file => file.FullName)))}. Unpack the one that you want."
                );
            var bytes = new byte[only.Length];
            using Stream stream = only.Open();
            stream.ReadExactly(bytes);
            return Crc32.Of(bytes) == only.Crc32
                ? bytes
                : throw new InvalidDataException("Its checksum is wrong, or it has a password.");
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{source} is not a readable .xlsx workbook or zip file. {e.Message}", e);
        }
    }

    // A first pass only measures, so that a small file that unpacks without end costs no memory.
    private static ArraySegment<byte> Gunzip(ArraySegment<byte> packed, string source)
    {
        try
        {
            long length = 0;
            using var measured = new GZipStream(Open(packed), CompressionMode.Decompress);
            using var kept = new GZipStream(Open(packed), CompressionMode.Decompress);
            var chunk = new byte[1 << 16];
            for (int read = measured.Read(chunk); read > 0; read = measured.Read(chunk))
            {
                length += read;
                DataLimits.CheckBytes(length, source, "unpacks to");
            }
            var bytes = new byte[length];
            kept.ReadExactly(bytes);
            return IsWhole(packed, bytes) ? bytes : throw new InvalidDataException("It is cut short.");
        }
        catch (InvalidDataException e)
        {
            throw new InputException($"{source} is a damaged gzip file. {e.Message}", e);
        }
    }

    // The framework reads a cut-off stream without complaint. A whole one ends with the checksum and size of its last part,
    // and perhaps zeros as padding.
    private static bool IsWhole(ReadOnlySpan<byte> packed, ReadOnlySpan<byte> unpacked)
    {
        int content = packed.LastIndexOfAnyExcept((byte)0) + 1;
        for (int end = Math.Max(18, content); end <= Math.Min(packed.Length, content + TrailerLength + 1); end++)
        {
            ReadOnlySpan<byte> trailer = packed[(end - TrailerLength)..end];
            uint size = BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]);
            // An empty last part has nothing to check but its one empty block.
            bool isPlausible = size == 0 ? packed[..(end - TrailerLength)] is [.., 3, 0] : size <= unpacked.Length;
            if (isPlausible && Crc32.Of(unpacked[^(int)size..]) == BinaryPrimitives.ReadUInt32LittleEndian(trailer))
                return true;
        }
        return false;
    }
}

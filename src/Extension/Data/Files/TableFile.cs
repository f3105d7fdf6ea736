using System.Buffers.Binary;
using System.IO.Compression;

namespace GofNotebooks.Data.Files;

/// <summary>The one place where files are read. The format is told from the content, whatever the name.</summary>
internal static class TableFile
{
    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(string path, ReadOptions options)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, path, options);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }

    public static Table Read(Stream stream, string source, ReadOptions options)
    {
        ArraySegment<byte> bytes = ReadAll(stream, source, "holds");
        if (bytes is [0x1F, 0x8B, ..])
            bytes = Unzip(bytes, source);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return Workbook.Read(bytes, source, options);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException($"{source} is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
        if (options.Sheet is not null)
            throw new InputException($"--sheet is for Excel workbooks, and {source} is not one.");

        List<string> notes = [];
        string text = TextDecoder.Decode(bytes, source, options.Encoding, notes);
        Table table = (text.AsSpan().TrimStart() is ['[' or '{', ..] ? JsonTable.Read(text, source, options) : null)
            ?? DelimitedText.Read(text, source, options);
        table.Notes.AddRange(notes);
        return table;
    }

    private static ArraySegment<byte> ReadAll(Stream stream, string source, string verb)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        DataLimits.CheckBytes(known, source, verb);
        using var copy = new MemoryStream((int)known);
        var chunk = new byte[1 << 16];
        for (int read = stream.Read(chunk); read > 0; read = stream.Read(chunk))
        {
            DataLimits.CheckBytes(copy.Length + read, source, verb);
            copy.Write(chunk, 0, read);
        }
        return new ArraySegment<byte>(copy.GetBuffer(), 0, (int)copy.Length);
    }

    // A first pass only measures, so that a small file that unpacks without end costs no memory.
    private static ArraySegment<byte> Unzip(ArraySegment<byte> packed, string source)
    {
        GZipStream Open() => new(new MemoryStream(packed.Array!, 0, packed.Count), CompressionMode.Decompress);
        try
        {
            long length = 0;
            using GZipStream measured = Open();
            using GZipStream kept = Open();
            var chunk = new byte[1 << 16];
            for (int read = measured.Read(chunk); read > 0; read = measured.Read(chunk))
            {
                length += read;
                DataLimits.CheckBytes(length, source, "unpacks to");
            }
            // The framework reads a cut-off stream without complaint. A whole one ends with the size of its last part.
            if (
                packed.Count < 18
                || BinaryPrimitives.ReadUInt32LittleEndian(packed[^4..]) is var last
                    && (last > length || (last == 0 && length > 0 && packed[^8..^4].Any(b => b != 0)))
            )
                throw new InvalidDataException("It is cut short.");
            var bytes = new byte[length];
            kept.ReadExactly(bytes);
            return bytes;
        }
        catch (InvalidDataException e)
        {
            throw new InputException($"{source} is a damaged gzip file. {e.Message}", e);
        }
    }
}

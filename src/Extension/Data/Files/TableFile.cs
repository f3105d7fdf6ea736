using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>The one place where files are read. The format is told from the content, whatever the name.</summary>
internal static class TableFile
{
    public const string PeekHint = " To see how the file was read, use gof peek or #!peek.";

    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(string path, ReadOptions options)
    {
        Stream Open() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        try
        {
            using Stream stream = Open();
            return stream.CanSeek && LargeTable.Read(Open, stream.Length, path, options) is { } large
                ? Noted(large)
                : Read(stream, path, options);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }

    public static Table Read(Stream stream, string source, ReadOptions options)
    {
        ArraySegment<byte> bytes = Archives.Unpack(ReadAll(stream, source), source);
        return Noted(LargeTable.Read(() => Archives.Open(bytes), bytes.Count, source, options) ?? Read(bytes, source, options));
    }

    private static Table Noted(Table table)
    {
        table.Notes.InsertRange(0, table.Ledger!.Notes(table.Source));
        return table;
    }

    /// <summary>Whatever the bytes hold, once they are unpacked.</summary>
    public static Table Read(ArraySegment<byte> bytes, string source, ReadOptions options)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Workbook.Read(bytes, source, options);
        if (options.Sheet is not null)
            throw new InputException($"--sheet is for Excel workbooks, and {source} is not one.");
        string start = Encoding.Latin1.GetString(bytes.AsSpan(0, Math.Min(bytes.Count, 400)));
        bool isBinary = start.Any(c => c < '\t');
        if (isBinary && start.StartsWith("PAR1", StringComparison.Ordinal))
            return ParquetTable.Read(bytes, source, options);
        OtherFormats.RefuseBinary(start, source);
        DataLimits.CheckSeparators(bytes, source, isJson: start.TrimStart() is ['[' or '{', ..]);
        var ledger = new Ledger();
        string text = TextDecoder.Decode(bytes, source, options.Encoding, ledger.Guesses);
        OtherFormats.RefuseText(text, source);
        return (text.AsSpan().TrimStart() is ['[' or '{', ..] ? JsonTable.Read(text, source, options, ledger) : null)
            ?? DelimitedText.Read(text, source, options, ledger);
    }

    private static ArraySegment<byte> ReadAll(Stream stream, string source)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        DataLimits.CheckBytes(known, source, "holds");
        using var copy = new MemoryStream((int)known);
        var chunk = new byte[1 << 16];
        for (int read = stream.Read(chunk); read > 0; read = stream.Read(chunk))
        {
            DataLimits.CheckBytes(copy.Length + read, source, "holds");
            copy.Write(chunk, 0, read);
        }
        return new ArraySegment<byte>(copy.GetBuffer(), 0, (int)copy.Length);
    }
}

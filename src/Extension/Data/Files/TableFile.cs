using GofNotebooks.Data.Files.Sheets;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>The one place where files are read. The format is told from the content, whatever the name.</summary>
internal static class TableFile
{
    public const string PeekHint = " To see how the file was read, use gof peek or #!peek.";

    /// <summary>A larger file stays on disk, and is read again for each column that is used.</summary>
    public const int MostBytesHeld = 2_000_000;

    private const int BytesSniffed = 20_000;

    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(string path, ReadOptions options)
    {
        try
        {
            string whole = Path.GetFullPath(path);
            Stream Open() =>
                new FileStream(whole, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            using Stream stream = Open();
            if (!stream.CanSeek || stream.Length is <= MostBytesHeld or > DataLimits.Bytes)
                return Read(stream, path, options);
            var file = new TextFile(path, Open, stream.Length, Encoding.Latin1);
            return Archives.IsPacked(file.Beginning(4)) ? Read(stream, path, options) : Read(file, options);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }

    public static Table Read(Stream stream, string source, ReadOptions options) =>
        Read(TextFile.Of(Archives.Unpack(ReadAll(stream, source), source), source) with { Encoding = Encoding.Latin1 }, options);

    // Until the format is known, each byte is read as one character.
    private static Table Read(TextFile file, ReadOptions options)
    {
        Table table = OfFormat(file, options);
        table.Notes.InsertRange(0, table.Ledger!.Notes(table.Source));
        return table;
    }

    private static Table OfFormat(TextFile file, ReadOptions options)
    {
        string start = file.Beginning(400);
        if (start is ['P', 'K', '\u0003', '\u0004', ..] or ['\u00D0', '\u00CF', '\u0011', '\u00E0', ..])
            return Workbook.Read(file, options);
        if (options.Sheet is not null)
            throw new InputException($"--sheet is for Excel workbooks, and {file.Source} is not one.");
        if (start.StartsWith("PAR1", StringComparison.Ordinal) && start.Any(c => c < '\t'))
            return ParquetTable.Read(file, options);
        OtherFormats.RefuseBinary(start, file.Source);

        var ledger = new Ledger();
        TextFile text = TextDecoder.Decode(file, options.Encoding, ledger.Guesses);
        string beginning = text.Beginning(BytesSniffed);
        OtherFormats.RefuseText(beginning.TrimStart(), text.Source);
        TextFile? json = JsonText.In(text, beginning);
        DataLimits.CheckSeparators(text, isJson: json is not null);
        return (json is null ? null : JsonTable.Read(json, options, ledger)) ?? DelimitedText.Read(text, options, ledger);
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

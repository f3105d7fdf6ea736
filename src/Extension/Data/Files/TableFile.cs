using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>The one place where files are read. The format is told from the content, whatever the name.</summary>
internal static class TableFile
{
    public const string PeekHint = " To see how the file was read, use gof peek or #!peek.";

    // By their first bytes, as Latin-1.
    private static readonly (string Start, string Name)[] Unread =
    [
        ("BZh", "a bzip2 (.bz2) file"),
        ("\u00FD7zXZ", "an xz file"),
        ("(\u00B5/\u00FD", "a Zstandard file"),
        ("7z\u00BC\u00AF", "a 7-Zip archive"),
        ("Rar!\u001A", "a RAR archive"),
        ("ARROW1", "an Arrow (Feather) file"),
        ("FEA1", "a Feather file"),
        ("\u00FF\u00FF\u00FF\u00FF", "an Arrow stream"),
        ("\u0089HDF", "an HDF5 file"),
        ("\u0093NUMPY", "a NumPy file"),
        ("SQLite format", "an SQLite database"),
        ("%PDF-", "a PDF document"),
        ("$FL2", "an SPSS file"),
        ("<stata_dta>", "a Stata file"),
        ("RDX", "an R data file"),
        ("X\n\0\0", "an R data file"),
    ];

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
        Table table = Read(Archives.Unpack(ReadAll(stream, source), source), source, options);
        table.Notes.InsertRange(0, table.Ledger!.Notes(source));
        return table;
    }

    public static InputException Unreadable(string source, string format) =>
        new($"{source} is {format}, which cannot be read here. Unpack it or save it as CSV, .xlsx, JSON or Parquet.");

    private static Table Read(ArraySegment<byte> bytes, string source, ReadOptions options)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Workbook.Read(bytes, source, options);
        if (options.Sheet is not null)
            throw new InputException($"--sheet is for Excel workbooks, and {source} is not one.");
        string start = Encoding.Latin1.GetString(bytes.AsSpan(0, Math.Min(bytes.Count, 400)));
        bool isBinary = start.Any(c => c < '\t');
        if (isBinary && start.StartsWith("PAR1", StringComparison.Ordinal))
            return ParquetTable.Read(bytes, source, options);
        if (
            Array
                .Find(Unread, format =>
                    start.StartsWith(format.Start, StringComparison.Ordinal)
                    && (isBinary || format.Start.Length > 4 || start.Contains("1AY&SY", StringComparison.Ordinal))
                )
                .Name is
            { } name
        )
            throw Unreadable(source, name);

        DataLimits.CheckSeparators(bytes, source, isJson: start.TrimStart() is ['[' or '{', ..]);
        var ledger = new Ledger();
        string text = TextDecoder.Decode(bytes, source, options.Encoding, ledger.Guesses);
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

namespace GofNotebooks.Data.Files;

/// <summary>
/// Text from some row on, which stays in its file and is read a block at a time. Its encoding must write ASCII as ASCII does.
/// </summary>
internal sealed record TextFile(string Source, Func<Stream> Open, long End, Encoding Encoding)
{
    public const int BlockBytes = 1 << 18;

    public long Start { get; init; }

    public int FirstLine { get; init; } = 1;

    public static TextFile Of(ArraySegment<byte> utf8, string source) =>
        new(source, () => Archives.Open(utf8), utf8.Count, Encoding.UTF8);

    public static TextFile Of(string text, string source) => Of(Encoding.UTF8.GetBytes(text), source);

    public TextFile From(TextRow? row) => this with { Start = row?.Offset ?? End, FirstLine = row?.Line ?? FirstLine };

    /// <summary>Its first characters, from up to so many bytes.</summary>
    public string Beginning(long bytes)
    {
        byte[] buffer = [];
        return Encoding.GetString(Read(Start, (int)Math.Min(bytes, End - Start), ref buffer));
    }

    public IEnumerable<TextRow> Rows(char delimiter)
    {
        byte[] buffer = [];
        int line = FirstLine;
        for (long offset = Start; offset < End;)
        {
            int length = Block(offset, delimiter, ref buffer).Length;
            for (int at = 0; at < length;)
            {
                var raw = new RawRow(buffer.AsSpan(at..length), delimiter);
                TextRow row = raw.Decode(offset + at, line, Encoding);
                at += raw.Length;
                line += raw.Lines;
                yield return row;
            }
            offset += length;
        }
    }

    /// <summary>The rows by which the layout is judged: enough to reach well into a table that has a long title above it.</summary>
    public TextRow[] Top(char delimiter)
    {
        const int MostWithDigits = 1000;
        const int MostRows = 20_000;
        const int MostCells = 100_000;
        const int FewestWithDigits = 20;

        List<TextRow> top = [];
        int? above = null;
        int withDigits = 0;
        int cells = 0;
        foreach (TextRow row in Rows(delimiter))
        {
            top.Add(row);
            if (!row.IsBlank && !CommentRule.LooksLikeComment(row.Written))
            {
                above ??= top.Count;
                withDigits += row.Written.AsSpan().ContainsAnyInRange('0', '9') ? 1 : 0;
                cells += row.Cells.Length;
            }
            if (
                withDigits == MostWithDigits
                || top.Count - above == MostRows
                || (cells > MostCells && withDigits > FewestWithDigits)
            )
                break;
        }
        return [.. top];
    }

    /// <summary>Whole rows from an offset on, at the start of the buffer.</summary>
    public ReadOnlySpan<byte> Block(long offset, char delimiter, ref byte[] buffer)
    {
        for (int size = BlockBytes; ; size = Math.Min(4 * size, DataLimits.LineLength))
        {
            ReadOnlySpan<byte> bytes = Read(offset, (int)Math.Min(size, End - offset), ref buffer);
            if (offset + size >= End)
                return bytes;

            // A carriage return at the very end may be half of a line break.
            ReadOnlySpan<byte> lines = bytes[..(bytes.TrimEnd((byte)'\r').LastIndexOfAny((byte)'\r', (byte)'\n') + 1)];
            if (BeforeOpenQuote(lines, delimiter) is > 0 and int length)
                return lines[..length];
            if (size < DataLimits.LineLength)
                continue;
            return lines.IsEmpty
                ? throw new InputException(
                    $"{Source} has a line longer than the limit of {Text.Count(DataLimits.LineLength)} characters. Put each value on a line of its own."
                )
                : lines;
        }
    }

    public ReadOnlySpan<byte> Read(long offset, int length, ref byte[] buffer)
    {
        if (buffer.Length < length)
            buffer = new byte[length];
        try
        {
            using Stream stream = Open();
            stream.Position = offset;
            stream.ReadExactly(buffer, 0, length);
        }
        catch (EndOfStreamException)
        {
            throw Changed();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {Source}: {e.Message}", e);
        }
        return buffer.AsSpan(0, length);
    }

    public InputException Changed() => new($"{Source} changed while it was being read. Try again.");

    // Such a quote may be closed in the text that follows.
    private static int BeforeOpenQuote(ReadOnlySpan<byte> lines, char delimiter)
    {
        int at = lines.Contains((byte)'"') ? 0 : lines.Length;
        while (at < lines.Length && new RawRow(lines[at..], delimiter) is { Quoting: not Quoting.OpenToEnd } row)
            at += row.Length;
        return at;
    }
}

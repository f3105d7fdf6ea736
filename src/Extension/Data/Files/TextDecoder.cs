using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace GofNotebooks.Data.Files;

/// <summary>Finds a text's encoding: by the byte-order mark, the option, the pattern of zero bytes, or validity as UTF-8.</summary>
internal static partial class TextDecoder
{
    /// <summary>The bytes as text. Ordinary UTF-8 and Windows-1252 stay where they are, and anything else is converted.</summary>
    public static TextFile Decode(TextFile bytes, string? named, List<string> notes)
    {
        byte[] buffer = [];
        ReadOnlySpan<byte> start = bytes.Read(0, (int)Math.Min(4, bytes.End), ref buffer);
        Encoding? encoding = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when named is not null => Named(named),
            [not 0, 0, _, 0] => Encoding.Unicode,
            [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        TextFile text = bytes with { Start = start.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0 };
        (bool isUtf8, bool hasMarks) = Scan(text);

        // Digits are the same in every Windows code page, so a wrong guess can spoil only names.
        if (encoding is null && !isUtf8)
            notes.Add($"{text.Source} is not UTF-8, and was read as Windows-1252. If its names look wrong, give --encoding.");
        text = text with { Encoding = encoding ?? (isUtf8 ? Encoding.UTF8 : Named("windows-1252")) };
        if (!hasMarks && text.Encoding.CodePage is 65001 or (>= 1250 and <= 1258))
            return text;

        // DOS ended files with Ctrl+Z.
        string whole = Mark().Replace(text.Beginning(text.End), "").TrimEnd('\u001A', '\0');
        int zero = whole.IndexOf('\0', StringComparison.Ordinal);
        return zero < 0
            ? TextFile.Of(whole, text.Source)
            : throw new InputException(
                $"{text.Source} is not text in a known encoding: line {whole.AsSpan(..zero).Count('\n') + 1} has a zero byte. Save it as CSV or .xlsx, or give --encoding."
            );
    }

    // The byte-order marks of files that were joined, spaces without width, and a terminal's colours.
    [GeneratedRegex(@"[\uFEFF\u200B]|\e\[[0-9;]*m")]
    private static partial Regex Mark();

    // The marks are the characters that are no part of any cell.
    private static (bool IsUtf8, bool HasMarks) Scan(TextFile text)
    {
        byte[] buffer = [];
        bool isUtf8 = true;
        bool hasMarks = false;
        for (long offset = text.Start; offset < text.End;)
        {
            ReadOnlySpan<byte> block = text.Read(offset, (int)Math.Min(TextFile.BlockBytes, text.End - offset), ref buffer);
            if (offset + block.Length < text.End && block.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is > 0 and int last)
                block = block[..last];
            offset += block.Length;
            hasMarks |= block.ContainsAny((byte)0, (byte)0x1A, (byte)0x1B);
            if (Ascii.IsValid(block))
                continue;
            isUtf8 &= Utf8.IsValid(block);
            hasMarks |= block.IndexOf("\uFEFF"u8) >= 0 || block.IndexOf("\u200B"u8) >= 0;
        }
        return (isUtf8, hasMarks);
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding: '{Spelling.Shorten(name)}' is not known. Examples are utf-8, utf-16 and windows-1250.",
                e
            );
        }
    }
}

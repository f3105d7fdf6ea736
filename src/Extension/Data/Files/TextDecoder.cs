using System.Text.Unicode;

namespace GofNotebooks.Data.Files;

/// <summary>Bytes to text: by the byte-order mark, the option, the pattern of zero bytes, or validity as UTF-8.</summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> bytes, string source, string? named, List<string> notes)
    {
        Encoding? encoding = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when named is not null => Named(named),
            [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
        // Digits are the same in every Windows code page, so a wrong guess can spoil only names.
        if (encoding is null)
            notes.Add($"{source} is not UTF-8, and was read as Windows-1252. If its names look wrong, give --encoding.");
        string text = (encoding ?? Named("windows-1252")).GetString(bytes);

        // Files joined end to end have a byte-order mark inside, and DOS ended files with Ctrl+Z.
        text = text.Replace("\uFEFF", "", StringComparison.Ordinal)
            .Replace("\u200B", "", StringComparison.Ordinal)
            .TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new InputException($"{source} is not text in a known encoding. Save it as CSV or .xlsx, or give --encoding.")
            : text;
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

namespace GofNotebooks.Data.Files;

/// <summary>
/// Turns loosely written text into strict CSV with the same line numbers. A strict reader takes any quote, such as the one
/// in 5" or in a comment, as opening a field, and would silently swallow the rows after it.
/// </summary>
internal static class Tidy
{
    // The signs that can begin a comment. Text with none of them and no quote needs no tidying.
    private const string CommentSigns = "#%/`";

    public static ReadOnlySpan<char> TakeLine(scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny('\r', '\n');
        ReadOnlySpan<char> line = end < 0 ? text : text[..end];
        int breakLength = text[line.Length..] is ['\r', '\n', ..] ? 2 : 1;
        text = end < 0 ? [] : text[(end + breakLength)..];
        return line;
    }

    /// <summary>Whether a line is a comment. #N/A and Excel's errors are cells, and "#,x" is a header with a column named #.</summary>
    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        if (line.IsEmpty || !CommentSigns.Contains(line[0]))
            return false;
        if (line is not ['#', ..] || line is ['#', ',' or ';' or '\t', ..])
            return line is ['/', '/', ..] or ['`', '`', '`', ..] or ['%', ' ', not (>= '0' and <= '9'), ..];
        ReadOnlySpan<char> word = line.IndexOfAny(" \t,;|") is >= 0 and int end ? line[..end] : line;
        return word is not ("#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!" or "#NAME?" or "#NULL!");
    }

    public static string Apply(string text, char delimiter, string source, int line)
    {
        bool spaces = delimiter == Delimiters.Spaces;
        if (!spaces && !text.AsSpan().ContainsAny(delimiter == Delimiters.None ? CommentSigns + "\"\t" : CommentSigns + "\""))
            return text;
        var result = new StringBuilder(text.Length);
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty; line++, result.Append('\n'))
        {
            ReadOnlySpan<char> after = rest;
            if (IsComment(TakeLine(ref after)))
            {
                // A marker keeps the line from counting as an empty cell.
                result.Append(TableBuilder.Comment);
                rest = after;
                continue;
            }
            while (true)
            {
                rest = rest.TrimStart(delimiter == '\t' ? " " : " \t");
                rest = rest[CopyField(rest, delimiter, result, source, ref line)..];
                rest = spaces ? rest.TrimStart(" \t") : rest;
                if (rest is [] or ['\r' or '\n', ..])
                    break;
                result.Append(spaces ? '\t' : delimiter);
                rest = spaces ? rest : rest[1..];
            }
            TakeLine(ref rest);
        }
        return result.ToString();
    }

    // Copies one field, quoting it if it needs that, and returns its length in the text.
    private static int CopyField(ReadOnlySpan<char> text, char delimiter, StringBuilder result, string source, ref int line)
    {
        ReadOnlySpan<char> stops = delimiter switch
        {
            Delimiters.Spaces => " \t\r\n",
            Delimiters.None => "\r\n",
            _ => [delimiter, '\r', '\n'],
        };
        if (text is ['"', ..])
        {
            int close = 1;
            while (close < text.Length && (text[close] != '"' || text[close..] is ['"', '"', ..]))
                close += text[close] == '"' ? 2 : 1;
            ReadOnlySpan<char> tail = close < text.Length ? text[(close + 1)..] : [];
            int gap = tail.IndexOfAny(stops) is >= 0 and int stop ? stop : tail.Length;
            if (close < text.Length && tail[..gap].IsWhiteSpace())
            {
                result.Append(text[..(close + 1)]);
                line += text[..close].Count('\n');
                return close + 1 + gap;
            }
            if (close >= text.Length || text[..close].ContainsAny('\r', '\n'))
                throw new InputException(
                    $"{source}, line {line}: a quote is opened and not closed. Remove it, or add its partner."
                );
        }
        ReadOnlySpan<char> field = text.IndexOfAny(stops) is >= 0 and int end ? text[..end] : text;
        if (field.ContainsAny('"', '\t'))
            result.Append('"').Append(field.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)).Append('"');
        else
            result.Append(field);
        return field.Length;
    }
}

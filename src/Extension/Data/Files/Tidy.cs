using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>
/// Turns loosely written text into strict CSV with the same line numbers. A strict reader takes any quote, such as the one
/// in 5" or in a comment, as opening a field, and would silently swallow the rows after it.
/// </summary>
internal static class Tidy
{
    public static ReadOnlySpan<char> TakeLine(scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny('\r', '\n');
        ReadOnlySpan<char> line = end < 0 ? text : text[..end];
        int breakLength = text[line.Length..] is ['\r', '\n', ..] ? 2 : 1;
        text = end < 0 ? [] : text[(end + breakLength)..];
        return line;
    }

    /// <summary>Comments are entered in the ledger. Text with no quote, and nothing that can begin one, needs no tidying.</summary>
    public static string Apply(string text, char delimiter, string source, int line, CommentRule comments, Ledger ledger)
    {
        bool spaces = delimiter == Delimiters.Spaces;
        if (
            !spaces
            && !text.AsSpan().ContainsAny(delimiter == Delimiters.None ? CommentRule.Signs + "\"\t" : CommentRule.Signs + "\"")
        )
            return text;
        var result = new StringBuilder(text.Length);
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty; line++, result.Append('\n'))
        {
            ReadOnlySpan<char> after = rest;
            ReadOnlySpan<char> whole = TakeLine(ref after);
            if (comments.IsComment(whole, line))
            {
                ledger.Leave(line, Omission.Comment, whole);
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

    // Whether a quoted field has whole lines that look like data, which two stray quotes would have swallowed.
    private static bool HoldsRows(ReadOnlySpan<char> field, char delimiter)
    {
        if (field.Count('\n') < 2)
            return false;
        string[] inner = field.ToString().Split('\n')[1..^1];
        return inner.All(line =>
            line.Split(delimiter).Any(cell => NumberText.IsPlainNumber(cell.Trim()))
            && (line.Contains(delimiter) || delimiter == Delimiters.None)
        );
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
        // A quote that stands alone, on a line with no other, is a ditto mark.
        ReadOnlySpan<char> after = text;
        bool isDitto =
            text is ['"', ..]
            && (text.Length == 1 || (stops.Contains(text[1]) && text[1] is not ('\r' or '\n')))
            && TakeLine(ref after).Count('"') == 1;

        // Between spaces, a quote does not run on over lines.
        ReadOnlySpan<char> rest = text;
        if (text is ['"', ..] && !isDitto && (delimiter != Delimiters.Spaces || TakeLine(ref rest).Count('"') > 1))
        {
            int close = 1;
            while (close < text.Length && (text[close] != '"' || text[close..] is ['"', '"', ..]))
                close += text[close] == '"' ? 2 : 1;
            ReadOnlySpan<char> tail = close < text.Length ? text[(close + 1)..] : [];
            int gap = tail.IndexOfAny(stops) is >= 0 and int stop ? stop : tail.Length;
            if (close < text.Length && tail[..gap].IsWhiteSpace() && !HoldsRows(text[1..close], delimiter))
            {
                result.Append(text[..(close + 1)]);
                line += text[..close].Count('\n');
                return close + 1 + gap;
            }
            if (close >= text.Length || text[..close].ContainsAny('\r', '\n'))
                throw new InputException(
                    $"{source}, line {line}: a quote is opened and not closed. Remove it, or add its partner. If it is in a title, give --skip."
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

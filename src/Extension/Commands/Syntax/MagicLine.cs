namespace GofNotebooks.Commands.Syntax;

/// <summary>Splits a magic's line into words, as a shell would. Backslashes are ordinary, for the sake of Windows paths.</summary>
internal static partial class MagicLine
{
    /// <summary>Spaces inside brackets or after a comma stay in the word, so that normal(0, 1) needs no quotes.</summary>
    public static List<string> Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        int depth = 0;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (c is '"' or '“' || (c == '\'' && word is null))
            {
                int close = line.IndexOf(c == '“' ? '”' : c, i + 1);
                if (close < 0)
                    throw new InputException($"The quote in {Spelling.Shorten(line[i..])} is not closed.");
                (word ??= new()).Append(line, i + 1, close - i - 1);
                i = close;
            }
            else if (!char.IsWhiteSpace(c) || (word is not null && Continues(word, depth, line.AsSpan(i))))
            {
                if (c == '(')
                    depth++;
                if (c == ')')
                    depth--;
                (word ??= new()).Append(c);
            }
            else if (word is not null)
            {
                words.Add(word.ToString());
                word = null;
                depth = 0;
            }
        }
        if (word is not null)
            words.Add(word.ToString());
        return words;
    }

    /// <summary>A comment begins with a word // or #, and ends with its line. A network path is none.</summary>
    public static string WithoutComments(string text) =>
        QuoteOrComment().Replace(text, found => found.Value[0] is '"' or '\'' or '“' ? found.Value : "");

    [System.Text.RegularExpressions.GeneratedRegex(
        """
            "[^"\n]*"|“[^”\n]*”|(?<=\s)'[^'\n]*'|[ \t](//(?![^\s/]+/)|#(?= [^-]))[^\r\n]*
            """
    )]
    private static partial System.Text.RegularExpressions.Regex QuoteOrComment();

    private static bool Continues(StringBuilder word, int depth, ReadOnlySpan<char> rest) =>
        (depth > 0 || (word.Length > 1 && word[^1] == ',')) && rest is not [_, '-', '-', ..];
}

using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Finds what separates the columns of a text, from its first lines.</summary>
internal static class Delimiters
{
    public const char None = '\0';
    public const char Spaces = ' ';

    private const int LinesSampled = 500;
    private const int LongestSampled = 100_000;

    public static bool IsUsable(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '#' or '.' or '-' or '+')) && !char.IsAsciiLetterOrDigit(c);

    public static char Detect(string text, string source, ReadOptions options, Ledger ledger)
    {
        List<string> lines = [];
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty && lines.Count < LinesSampled;)
        {
            ReadOnlySpan<char> line = Tidy.TakeLine(ref rest);
            if (IsSampled(line, options.Comments))
                lines.Add(MaskQuoted(line[..Math.Min(line.Length, LongestSampled)]));
        }

        // These seldom occur by accident. Columns of unequal length may have them only in the top rows.
        foreach (char candidate in "\t;|")
        {
            // Unless they occur only inside labels, or the numbers between them have spaces between them.
            bool IsInLabels(string line) => !line.Split(candidate).Any(IsNumber) && line.Split(',').Any(IsNumber);
            bool IsAmongSpaces(string line) =>
                line.Split(candidate).Any(cell => !IsNumber(cell) && Words(cell) is [_, _, ..] words && words.All(IsNumber));
            if (
                2 * lines.Count(IsInLabels) > lines.Count
                || (
                    candidate == '\t'
                    && !lines.Exists(line => line.Split(candidate).Any(IsNumber) && !IsAmongSpaces(line))
                    && lines.Exists(IsAmongSpaces)
                )
            )
                continue;
            int first = lines.FindIndex(line => line.Split(candidate).Any(IsNumber));
            if (
                2 * lines.Count(line => line.Contains(candidate)) > lines.Count
                || (first > 0 && lines[first].Contains(candidate) && lines[first - 1].Contains(candidate))
            )
                return candidate;
        }

        // The plain reading: names above rows that all have as many cells.
        if (
            lines is [string names, _, ..]
            && names.Contains(',')
            && !names.Split(',').Any(IsNumber)
            && lines.TrueForAll(line => line.Count(',') == names.Count(',') && !IsNumber(line))
            && lines[1].Split(',').Any(IsNumber)
        )
            return ',';

        // Commas and spaces also occur inside numbers, titles and labels, so the lines of data decide.
        int start = lines.FindIndex(line => IsNumber(line) || line.Split(',').Any(IsNumber) || Words(line).All(IsNumber));
        string[] body = [.. lines.Skip(start >= 0 ? start : lines.Count / 2)];
        string? header = start > 0 ? lines[start - 1] : null;
        // "12 ms" is one cell, unless a column that is asked for says otherwise.
        if (
            header is not null
            && body.Length > 0
            && Words(header).Length == 2
            && body.All(line => Words(line).Length == 2 && !line.Contains(','))
            && Words(header).Intersect(options.Wanted).Any()
        )
            return Spaces;
        // A remark at the foot says nothing of the data.
        body =
        [
            .. Enumerable
                .Reverse(body)
                .SkipWhile(line => RowSieve.IsProse(line) && !line.Split(',').Any(IsNumber))
                .Reverse()
                .DefaultIfEmpty(""),
        ];
        bool commas = body.Any(line => line.Contains(','));
        bool spaced =
            2 * body.Count(line => !IsNumber(line) && Words(line) is { Length: > 1 } words && words.Any(IsNumber)) > body.Length
            && body.Append(header ?? "")
                .All(line => Words(line).All(word => !word.Contains(',') || (IsNumber(word) && !word.EndsWith(','))));
        if (spaced)
            return Spaces;

        char inner = commas ? ',' : Spaces;
        string[] split = Array.FindAll(body, line => line.Trim().Contains(inner));
        if (!split.All(IsNumber))
        {
            if (commas)
                return ',';
            if (2 * split.Count(line => Words(line).Any(IsNumber) && !IsNumber(line)) > body.Length)
                return Spaces;
            return None;
        }
        if (split.Length == 0 || !SplitsNumbers(inner, split, body, header, source, options.DecimalMark))
            return None;
        if (inner == ',' && header?.Contains(", ", StringComparison.Ordinal) == true)
            ledger.Guesses.Add(
                $"The commas in {source} were taken to separate columns. If they mark decimals, give --decimal comma."
            );
        return inner;
    }

    // A line such as "#12,3.5" may be data.
    private static bool IsSampled(ReadOnlySpan<char> line, bool? areComments)
    {
        if (line.IsWhiteSpace() || RowSieve.IsRule(line))
            return false;
        if (!CommentRule.LooksLikeComment(line))
            return true;
        return line.Trim() is ['#', ..]
            && (areComments == false || (areComments is null && line.Trim() is ['#', >= '0' and <= '9', ..]));
    }

    // Every line such as "3,6" or "1 234" is both one number and two.
    private static bool SplitsNumbers(char inner, string[] split, string[] body, string? header, string source, char? decimalMark)
    {
        string[][] parts = Array.ConvertAll(split, line => line.Trim().Split(inner, StringSplitOptions.RemoveEmptyEntries));
        bool countsUp =
            split.Length == body.Length && body.Length > 2 && parts.Index().All(row => row.Item[0] == Text.Exact(row.Index + 1));
        bool leadingZero = parts.Any(row => row[1..].Any(part => part is ['0', >= '0' and <= '9', ..]));
        if ((inner == ',' && decimalMark == ',') || leadingZero || parts.Any(row => !row.All(IsNumber)))
            return false;
        // "length, cm" above decimal commas is one name; a real CSV header has no space after its comma if its rows have none.
        if (header?.Split(", ") is [_, string unit] && inner == ',' && Quantities.IsUnit(unit.Trim()) && !countsUp)
            return false;
        if (header is not null && inner == ',')
            return countsUp
                || (header.Contains(',') && !(header.Contains(", ", StringComparison.Ordinal) && split.Length < body.Length));
        if (header is not null)
            return countsUp || (Words(header).Length == parts[0].Length && split.Length == body.Length);
        if (split.Length < body.Length)
            return false;
        throw new InputException(
            $"{source}: a line such as '{Spelling.Shorten(split[0].Trim())}' could be one number or several. "
                + $"For several give --delimiter {(inner == ',' ? "comma" : "space")}; for one, --delimiter none."
        );
    }

    private static bool IsNumber(string text) => NumberText.IsNumber(text.AsSpan().Trim());

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    // A quoted field becomes one neutral word, or a digit if it holds a number, so that what is inside it does not count.
    private static string MaskQuoted(ReadOnlySpan<char> line)
    {
        string[] pieces = line.ToString().Split('"');
        for (int i = 1; i < pieces.Length - 1; i += 2)
            pieces[i] = IsNumber(pieces[i]) ? "1e0" : "text";
        return string.Concat(pieces);
    }
}

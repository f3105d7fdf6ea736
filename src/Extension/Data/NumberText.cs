namespace GofNotebooks.Data;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static class NumberText
{
    private const int Longest = 400;

    private static readonly string[] MissingWords = ["NA", "NaN", "#N/A", "null", "N/A", "<NA>"];

    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        foreach (string word in MissingWords)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return cell.IsEmpty;
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        TryParse(cell, '.', out _, out _) || TryParse(cell, ',', out _, out _);

    /// <summary>Reads a cell with the given decimal mark. The unit is its percent or currency sign, or '\0'.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value, out char unit)
    {
        unit = '\0';
        if (mark == '.' && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return !double.IsNaN(value);
        value = double.NaN;
        if (cell.Length > Longest)
            return false;

        // East Asian keyboards type full-width digits and signs.
        if (cell.ContainsAnyInRange('！', '～'))
            return TryParse(
                string.Concat(cell.ToString().Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c)),
                mark,
                out value,
                out unit
            );

        // Accounts write a negative amount in brackets.
        int sign = cell is ['(', .., ')'] ? -1 : 0;
        cell = sign < 0 ? cell[1..^1].Trim() : cell;
        for (int prefix = 0; prefix < 2 && !cell.IsEmpty; prefix++)
        {
            if (sign == 0 && (IsMinus(cell[0]) || cell[0] == '+'))
                sign = cell[0] == '+' ? 1 : -1;
            else if (unit == '\0' && IsUnit(cell[0]))
                unit = cell[0];
            else
                break;
            cell = cell[1..].TrimStart();
        }
        if (unit == '\0' && !cell.IsEmpty && IsUnit(cell[^1]))
        {
            unit = cell[^1];
            cell = cell[..^1].TrimEnd();
        }

        bool infinite =
            cell is "∞"
            || cell.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || cell.Equals("infinity", StringComparison.OrdinalIgnoreCase);
        value = double.PositiveInfinity;
        bool read = infinite || TryParseUnsigned(cell, mark, out value);
        value = sign < 0 ? -value : value;
        return read;
    }

    private static bool IsMinus(char c) => c is '-' or '−' or '–';

    private static bool IsUnit(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    // Separators of thousands must be all alike and properly placed: threes, or India's twos before the last three.
    private static bool TryParseUnsigned(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = double.NaN;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        int at = 0;
        int run = 0;
        char separator = '\0';
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E'); at++)
        {
            char c = text[at];
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                run++;
                continue;
            }
            bool placed =
                separator == '\0'
                    ? run is >= 1 and <= 3 && plain[0] != '0'
                    : c == separator && (run == 3 || (run == 2 && c == ','));
            if (!placed || c is not (',' or '.' or ' ' or '\'' or '’' or '\u00A0' or '\u202F' or '\u2009'))
                return false;
            separator = c;
            run = 0;
        }
        if (separator != '\0' && run != 3)
            return false;
        for (; at < text.Length; at++)
        {
            if (text[at] is '.' or ',' && text[at] != mark)
                return false;
            plain[length++] = text[at] switch
            {
                var c when c == mark => '.',
                var c when IsMinus(c) => '-',
                var c => c,
            };
        }
        return double.TryParse(
                plain[..length],
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out value
            ) && !double.IsNaN(value);
    }
}

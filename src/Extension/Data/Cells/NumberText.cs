using System.Text.RegularExpressions;

namespace GofNotebooks.Data.Cells;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static partial class NumberText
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

    /// <summary>Among numbers more signs stand for a missing one. Among labels these may be a group's name.</summary>
    public static bool IsMissingNumber(ReadOnlySpan<char> cell) =>
        cell is "." or "?" or "-" or "–" or "—" or "None" || IsMissing(cell);

    public static bool IsPlainNumber(ReadOnlySpan<char> cell) =>
        TryParse(cell, '.', out _, out _) || TryParse(cell, ',', out _, out _);

    /// <summary>With a decimal point, or else a comma. NaN if it is no plain number.</summary>
    public static double ValueOf(ReadOnlySpan<char> cell) =>
        TryParse(cell, '.', out double value, out _) || TryParse(cell, ',', out value, out _) ? value : double.NaN;

    /// <summary>With or without a unit, or as a limit.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => IsPlainNumber(cell) || Quantities.IsQuantity(cell) || IsLimit(cell);

    /// <summary>Whether a cell has letters, and yet is no number, limit or missing value.</summary>
    public static bool IsWord(string cell) =>
        cell.Any(char.IsLetter) && !IsMissingNumber(cell) && !IsNumber(cell) && !LimitCells.IsMeant(cell);

    /// <summary>A censored value, such as &lt;0.5.</summary>
    public static bool IsLimit(ReadOnlySpan<char> cell) => LimitCells.Of(cell) is not null;

    /// <summary>Whether the cell is a spreadsheet's error in any language, such as #DIV/0!, #WERT! or #¡VALOR!.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> cell) => SpreadsheetError().IsMatch(cell);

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
        bool read = infinite || TryParseUnsigned(cell, mark, out value) || TryParseMixedFraction(cell, out value);
        value = sign < 0 ? -value : value;
        return read;
    }

    // Such as 9 1/2. A fraction alone might be a date.
    private static bool TryParseMixedFraction(ReadOnlySpan<char> text, out double value)
    {
        value = double.NaN;
        if (!text.Contains('/') || !MixedFraction().IsMatch(text))
            return false;
        double[] parts = Array.ConvertAll(
            text.ToString().Split(' ', '/'),
            part => double.Parse(part, CultureInfo.InvariantCulture)
        );
        value = parts[0] + parts[1] / parts[2];
        return parts[1] < parts[2];
    }

    [GeneratedRegex(@"^[0-9]+ [0-9]{1,2}/(2|3|4|8|16|32|64)\z")]
    private static partial Regex MixedFraction();

    [GeneratedRegex(
        @"^#([¡¿]?\p{Lu}[\p{Lu}0-9/._]*[!?]|N/[ABDV]|NV|N\.A\.|Н/Д|SAKNAS|PUUTTUU|I/T|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|GETTING_DATA|#{3,})\z"
    )]
    private static partial Regex SpreadsheetError();

    private static bool IsMinus(char c) => c is '-' or '−' or '–';

    private static bool IsUnit(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    // Separators of thousands must be all alike and properly placed: threes, or India's twos before the last three.
    // A number with an exponent has none.
    private static bool TryParseUnsigned(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = double.NaN;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        int at = 0;
        int run = 0;
        char separator = '\0';
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E' or 'd' or 'D'); at++)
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
        if (separator != '\0' && (run != 3 || text[at..].ContainsAny("eEdD")))
            return false;
        for (; at < text.Length; at++)
        {
            if (text[at] is '.' or ',' && text[at] != mark)
                return false;
            plain[length++] = text[at] switch
            {
                var c when c == mark => '.',
                var c when IsMinus(c) => '-',
                // Fortran's exponent of a double, which always has a sign.
                'd' or 'D' when text[at..] is [_, '+' or '-', ..] => 'e',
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

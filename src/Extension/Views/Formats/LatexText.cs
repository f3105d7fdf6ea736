namespace GofNotebooks.Views.Formats;

/// <summary>Any text as ASCII that pdflatex sets with no package.</summary>
internal abstract class LatexText : IEscaping
{
    // Combining marks, and the commands that put them on a letter.
    private const string Marks = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
    private const string Accents = "`'^~=u.\"rHvc";

    // "--" would become a dash.
    public static string Escape(string text) =>
        string.Concat(PlainText.OneLine(text).EnumerateRunes().Select(Escape)).Replace("--", "-{}-", StringComparison.Ordinal);

    // Brackets and stars are braced because \\ would take them as its arguments.
    private static string Escape(Rune rune) =>
        rune.Value switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{rune}",
            '[' or ']' or '*' => $"{{{rune}}}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            < 128 => rune.ToString(),
            '−' => "$-$",
            '…' => "\\ldots{}",
            '–' => "\\textendash{}",
            '—' => "\\textemdash{}",
            '‘' => "`",
            '’' or '′' => "'",
            '“' => "``",
            '”' or '″' => "''",
            '\u00A0' or '\u202F' => "~",
            '°' => "$^\\circ$",
            '¹' or '²' or '³' => $"$^{Rune.GetNumericValue(rune)}$",
            >= '₀' and <= '₉' => $"$_{Rune.GetNumericValue(rune)}$",
            '£' => "\\pounds{}",
            '€' => "EUR",
            'ß' => "\\ss{}",
            'ø' => "\\o{}",
            'Ø' => "\\O{}",
            'æ' => "\\ae{}",
            'Æ' => "\\AE{}",
            'ł' => "\\l{}",
            'Ł' => "\\L{}",
            _ => Composed(rune),
        };

    private static string Composed(Rune rune)
    {
        string parts = rune.IsBmp && rune.Value < 0xFDD0 ? rune.ToString().Normalize(NormalizationForm.FormD) : "?";
        if (
            Symbols.Names.TryGetValue(parts[0], out string? name)
            || (rune.IsBmp && Symbols.Names.TryGetValue((char)rune.Value, out name))
        )
            return $"$\\{name}$";
        if (parts is [var letter, var mark] && char.IsAsciiLetter(letter) && Marks.Contains(mark))
            return $"\\{Accents[Marks.IndexOf(mark)]}{{{letter}}}";
        return $"{{[}}{Symbols.CodeOf(rune)}{{]}}\\allowbreak{{}}";
    }
}

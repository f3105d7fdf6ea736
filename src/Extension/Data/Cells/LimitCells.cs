using System.Text.RegularExpressions;

namespace GofNotebooks.Data.Cells;

/// <summary>Censored values as laboratories write them: &lt;0.5, ND&lt;0.5, ND (0.5) and 0.5 U.</summary>
internal static partial class LimitCells
{
    private const string Undetected = @"n\.?d\.?|bdl|bql|blq|lod|loq|mdl|trace|not detected|non-?detect(ed)?";

    /// <summary>The number in such a cell, and its sign, such as "&lt;" or "≥". Null for any other cell.</summary>
    public static (string Sign, string Number)? Of(ReadOnlySpan<char> cell)
    {
        bool mayBeOne = cell is [_, _, ..] && (!char.IsAsciiDigit(cell[0]) || cell[^1] is 'U' or 'J');
        if (!mayBeOne || !Form().IsMatch(cell))
            return null;
        GroupCollection parts = Form().Match(cell.ToString()).Groups;
        string number = parts["number"].Value;
        string sign = parts["sign"].Success ? parts["sign"].Value : "<";
        return NumberText.IsPlainNumber(number) ? (sign, number) : null;
    }

    /// <summary>Whether a cell speaks of a limit, even if it gives none that can be read.</summary>
    public static bool IsMeant(ReadOnlySpan<char> cell) => Mention().IsMatch(cell);

    [GeneratedRegex(
        $@"^((({Undetected}) ?)?\(?(?<sign>[<>]=?|[≤≥]) ?(?<number>[^()U]+?)\)?( ?UJ?)?|({Undetected}) ?\((?<number>[^()]+)\)|(?<number>[^ U]+) ?(?-i:UJ?))\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();

    [GeneratedRegex($@"^([<>≤≥](?!NA>)|({Undetected}|tntc|u)(?![a-z]))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mention();
}

using System.Runtime.CompilerServices;
using GofNotebooks.Data.Cells;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Files;

internal enum Quoting
{
    None,

    /// <summary>The cell stands between quotes, and its own quotes are doubled.</summary>
    Enclosed,

    /// <summary>It begins with a quote whose partner is not where a cell ends.</summary>
    Open,

    /// <summary>It begins with a quote, and the text has no other.</summary>
    OpenToEnd,
}

/// <summary>
/// Steps through the cells of the row that a text begins with. A quote counts only if it encloses a whole cell: a strict reader
/// takes any, such as the one in 5", as opening a cell, and silently swallows the rows after it.
/// </summary>
internal ref struct CellCursor(ReadOnlySpan<byte> text, char delimiter)
{
    private const byte Quote = (byte)'"';
    private const int LongestDataCell = 60;

    private readonly ReadOnlySpan<byte> _text = text;

    /// <summary>Without the quotes that enclose it.</summary>
    public ReadOnlySpan<byte> Cell { get; private set; }

    public Quoting Quoting { get; private set; }

    /// <summary>Where the delimiter or line break after the cell is.</summary>
    public int End { get; private set; } = -1;

    [MethodImpl(Simd.Hot)]
    public bool MoveNext()
    {
        if (End >= 0 && EndsRow(End))
            return false;
        int start = End + 1;
        while (start < _text.Length && (_text[start] == ' ' || (_text[start] == '\t' && delimiter != '\t')))
            start++;
        if (delimiter == Delimiters.Spaces && End >= 0 && EndsRow(start))
        {
            End = start;
            return false;
        }
        ReadOnlySpan<byte> rest = _text[start..];
        int close = 0;
        Quoting = rest is [Quote, ..] ? QuotingOf(rest, out close) : Quoting.None;
        int length = Quoting == Quoting.Enclosed ? close + LengthOf(rest[close..]) : LengthOf(rest);
        Cell = Quoting == Quoting.Enclosed ? rest[1..close] : rest[..length];
        End = start + length;
        return true;
    }

    public readonly string ToText(Encoding encoding)
    {
        string cell = encoding.GetString(Cell).Trim();
        return Quoting == Quoting.Enclosed ? cell.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool EndsRow(int at) => at >= _text.Length || _text[at] is (byte)'\r' or (byte)'\n';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int LengthOf(ReadOnlySpan<byte> rest)
    {
        int end =
            delimiter == Delimiters.Spaces
                ? rest.IndexOfAny(" \t\r\n"u8)
                : rest.IndexOfAny((byte)delimiter, (byte)'\r', (byte)'\n');
        return end < 0 ? rest.Length : end;
    }

    [MethodImpl(Simd.Hot)]
    private readonly Quoting QuotingOf(ReadOnlySpan<byte> rest, out int close)
    {
        close = 1;
        while (close < rest.Length && (rest[close] != Quote || rest[close..] is [Quote, Quote, ..]))
            close += rest[close] == Quote ? 2 : 1;
        bool endsCell = close < rest.Length && rest.Slice(close + 1, LengthOf(rest[(close + 1)..])).Trim(" \t"u8).IsEmpty;
        int lineEnd = rest[..close].IndexOfAny((byte)'\r', (byte)'\n');
        if (close < rest.Length && lineEnd < 0)
            return endsCell ? Quoting.Enclosed : Quoting.None;

        // Between spaces a quote does not run on over lines, and one that stands alone in its line is a ditto mark.
        bool isDitto = rest is [_] || (rest[1] == delimiter && !rest[1..(lineEnd < 0 ? close : lineEnd)].Contains(Quote));
        if (delimiter == Delimiters.Spaces || isDitto)
            return Quoting.None;
        if (close >= rest.Length)
            return Quoting.OpenToEnd;
        return endsCell && !HoldsRows(rest[1..close]) ? Quoting.Enclosed : Quoting.Open;
    }

    // Whether a quoted cell has whole lines that look like data, which two stray quotes would have swallowed.
    // Its first and last lines would then make up one such line.
    private readonly bool HoldsRows(ReadOnlySpan<byte> cell)
    {
        if (cell.Count((byte)'\n') < 2)
            return false;
        char sign = delimiter;
        string[][] lines = Array.ConvertAll(Encoding.Latin1.GetString(cell).Split('\n'), line => line.Split(sign));
        bool IsRow(string[] cells) =>
            (cells.Length > 1 || sign == Delimiters.None)
            && cells.All(part => part.Length <= LongestDataCell)
            && cells.Any(part => NumberText.IsPlainNumber(part.Trim()));
        return lines[1..^1].All(IsRow) && lines[1..^1].Any(cells => cells.Length == lines[0].Length + lines[^1].Length - 1);
    }
}

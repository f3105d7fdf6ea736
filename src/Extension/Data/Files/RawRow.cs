using System.Runtime.CompilerServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Files;

/// <summary>The row that a text begins with, still as bytes. It is one line, unless a quoted cell has several.</summary>
internal readonly ref struct RawRow
{
    private readonly char _delimiter;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RawRow(ReadOnlySpan<byte> text, char delimiter)
    {
        _delimiter = delimiter;
        int end = text.IndexOfAny((byte)'\r', (byte)'\n', (byte)'"');
        if (end < 0)
            end = text.Length;
        else if (text[end] == '"')
            (end, Quoting) = WithQuotes(text, delimiter);
        Bytes = text[..end];
        Length = Math.Min(text.Length, end + (text[end..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));
    }

    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>With its line break.</summary>
    public int Length { get; }

    /// <summary><see cref="Quoting.None"/> only if it has no quote at all. One that is left open outranks the others.</summary>
    public Quoting Quoting { get; }

    public int Lines => Quoting == Quoting.None ? 1 : 1 + Math.Max(Bytes.Count((byte)'\n'), Bytes.Count((byte)'\r'));

    public CellCursor Cells => new(Bytes, _delimiter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountCells()
    {
        if (Quoting == Quoting.None && _delimiter != Delimiters.Spaces)
            return _delimiter == Delimiters.None ? 1 : Bytes.Count((byte)_delimiter) + 1;
        int count = 0;
        for (CellCursor cells = Cells; cells.MoveNext();)
            count++;
        return count;
    }

    /// <summary>A column's cell, perhaps with spaces about it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> BytesAt(int column)
    {
        if (Quoting != Quoting.None || _delimiter == Delimiters.Spaces)
            return CellAt(column).Cell;
        ReadOnlySpan<byte> rest = Bytes;
        for (int passed = 0; passed < column; passed++)
            rest = rest.IndexOf((byte)_delimiter) is >= 0 and int next ? rest[(next + 1)..] : [];
        return _delimiter != Delimiters.None && rest.IndexOf((byte)_delimiter) is >= 0 and int end ? rest[..end] : rest;
    }

    /// <summary>A cursor at a column's cell. If the row is shorter, its cell is empty.</summary>
    [MethodImpl(Simd.Hot)]
    public CellCursor CellAt(int column)
    {
        CellCursor cells = Cells;
        for (int passed = 0; passed <= column; passed++)
        {
            if (!cells.MoveNext())
                return default;
        }
        return cells;
    }

    public TextRow Decode(long offset, int line, Encoding encoding)
    {
        List<string> decoded = [];
        for (CellCursor cells = Cells; cells.MoveNext();)
            decoded.Add(cells.ToText(encoding));
        return new(offset, line, encoding.GetString(Bytes), [.. decoded]) { HasOpenQuote = Quoting >= Quoting.Open };
    }

    [MethodImpl(Simd.Hot)]
    private static (int End, Quoting Quoting) WithQuotes(ReadOnlySpan<byte> text, char delimiter)
    {
        // A quote in what may be a comment stays in its line.
        bool isOneLine = delimiter == Delimiters.Lines || CommentRule.Signs.Contains(text.TrimStart(" \t"u8)[0]);
        if (isOneLine && text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int lineEnd)
            return (lineEnd, Quoting.Enclosed);
        Quoting worst = Quoting.Enclosed;
        var cells = new CellCursor(text, delimiter);
        while (cells.MoveNext())
            worst = cells.Quoting > worst ? cells.Quoting : worst;
        return (cells.End, worst);
    }
}

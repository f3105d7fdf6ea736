using System.Buffers;
using System.Runtime.CompilerServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Files;

/// <summary>Knows by its bytes a row that is plainly data: it has no more cells than the table, and a number where the body has them.</summary>
internal sealed class PlainRows(Heading heading, int[] numeric, char delimiter, Encoding encoding)
{
    private static readonly SearchValues<byte> CommentStarts = SearchValues.Create([.. CommentRule.Signs, .. " \t"u8]);

    private readonly int _width = heading.Names.Length;

    // A header with a number in it passes for data when it comes again, so no row of its length is plain.
    private readonly int _headerLength = heading.Header is { HasNumber: true } header
        ? encoding.GetByteCount(header.Written)
        : -1;

    [MethodImpl(Simd.Hot)]
    public bool Include(in RawRow row)
    {
        if (row.Quoting >= Quoting.Open || MayBeComment(row.Bytes))
            return false;
        int cells = row.CountCells();
        if (cells > _width || (cells < _width && delimiter == Delimiters.Spaces))
            return false;
        foreach (int column in numeric)
        {
            if (BeginsWithDigit(row.BytesAt(column)))
                return row.Bytes.Length != _headerLength;
        }
        return false;
    }

    [MethodImpl(Simd.Inline)]
    private static bool BeginsWithDigit(ReadOnlySpan<byte> cell)
    {
        int at = 0;
        while (at < cell.Length && cell[at] == ' ')
            at++;

        // Signs come at random, and a branch on them would be mispredicted.
        if (at < cell.Length)
            at += Unsafe.BitCast<bool, byte>((cell[at] == '-') | (cell[at] == '.'));
        return at < cell.Length && char.IsAsciiDigit((char)cell[at]);
    }

    [MethodImpl(Simd.Inline)]
    private static bool MayBeComment(ReadOnlySpan<byte> row)
    {
        if (row is [byte start, ..] && !CommentStarts.Contains(start))
            return false;
        return row.TrimStart(" \t"u8) is not [byte first, ..] || CommentRule.Signs.Contains(first);
    }
}

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text.Unicode;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Data.Files;

/// <summary>
/// A large text file that is a regular table. Its top is read as any file is, and the rest of a column only when that is used.
/// </summary>
internal sealed class LargeTable(Func<Stream> open, string source, long start, byte delimiter, int width)
{
    public const int FewestBytes = 2_000_000;

    private const int TopLines = 1100;
    private const int FootLines = 50;
    private const int BlockBytes = 1 << 20;

    // Where each block of whole lines lies, and the row that it begins with.
    private readonly List<(long Offset, int Length, int Row)> _blocks = [];
    private int _rows;

    private delegate bool CellReader(int row, ReadOnlySpan<byte> cell);

    /// <summary>Null if the file is small, or anything in it needs a closer look.</summary>
    public static Table? Read(Func<Stream> open, long length, string source, ReadOptions options)
    {
        if (length is < FewestBytes or > DataLimits.Bytes || options is not { Encoding: null, Stacks: false, Sheet: null })
            return null;
        using Stream stream = open();
        byte[] first = Bytes(stream, 0, BlockBytes);
        byte[] last = Bytes(stream, length - BlockBytes, BlockBytes);
        int[] ends = LineEnds(first);
        int[] footEnds = LineEnds(last);
        if (
            ends.Length <= TopLines
            || footEnds.Length <= FootLines
            || first.AsSpan().TrimStart(" \r\n"u8) is [(byte)'[' or (byte)'{', ..]
            || first.Contains((byte)0)
        )
            return null;
        byte[] top = first[..ends[TopLines - 1]];
        if (
            Attempt(top, source, options) is not { Delimiter: char sign and not Delimiters.Spaces, Ledger: { } ledger } head
            || Attempt([.. top, .. last[footEnds[^FootLines]..]], source, options)?.Ledger!.LeftOut.Count()
                != ledger.LeftOut.Count()
        )
            return null;

        int above = TopLines - head.Rows;
        if (ledger.LeftOut.Any(entry => entry.Line > above) || ledger.HeaderLine > above)
            return null;
        int start = above > 0 ? ends[above - 1] : top.Length - top.AsSpan().TrimStart(Encoding.UTF8.Preamble).Length;
        byte[] Line(int number) => top[(number > 1 ? ends[number - 2] : 0)..ends[number - 1]];
        byte[] header = ledger.HeaderLine is { } line ? Line(line).AsSpan().TrimStart(Encoding.UTF8.Preamble).ToArray() : [];
        var body = new LargeTable(open, source, start, (byte)sign, head.Columns.Count);
        if (!body.Survey(stream, length, header))
            return null;

        bool[] hasPoints = [.. head.Columns.Cast<TextColumn>().Select(column => HasDecimalPoints(column, head))];
        foreach ((int i, TextColumn column) in head.Columns.Cast<TextColumn>().Index())
        {
            bool mayBePlain = options.MissingCodes is null && hasPoints[i];

            column.ContinueWith(
                new(body._rows, (into, from) => body.ReadText(i, into, from), new(() => mayBePlain ? body.ReadNumbers(i) : null))
            );
        }
        return new(source, head.Columns, body._rows, row => $"line {above + row + 1}")
        {
            Ledger = ledger,
            DecimalMark = head.DecimalMark,
            Delimiter = head.Delimiter,
            HasHeader = head.HasHeader,
        };
    }

    // Where the top leaves a doubt, the whole column's text decides.
    private static bool HasDecimalPoints(TextColumn top, Table head)
    {
        try
        {
            return DecimalMark.Choose(top, head) == '.';
        }
        catch (InputException)
        {
            return false;
        }
    }

    // The whole file is then read, and says what is wrong with it.
    private static Table? Attempt(byte[] part, string source, ReadOptions options)
    {
        try
        {
            return TableFile.Read(part, source, options);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static byte[] Bytes(Stream stream, long offset, int count)
    {
        var bytes = new byte[count];
        stream.Position = offset;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static int[] LineEnds(byte[] text)
    {
        List<int> ends = [];
        for (int end = Array.IndexOf(text, (byte)'\n') + 1; end > 0; end = Array.IndexOf(text, (byte)'\n', end) + 1)
            ends.Add(end);
        return [.. ends];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text)
    {
        int end = text.IndexOf((byte)'\n');
        ReadOnlySpan<byte> line = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return line is [.., (byte)'\r'] ? line[..^1] : line;
    }

    // Cuts the body into blocks. False if a line is not a plain row, or may be a total or the header again.
    private bool Survey(Stream stream, long length, byte[] header)
    {
        byte[] buffer = new byte[BlockBytes];
        long end = length - BlockBytes + Bytes(stream, length - BlockBytes, BlockBytes).AsSpan().TrimEnd("\r\n"u8).Length;
        for (long offset = start; offset < end; offset += _blocks[^1].Length)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(BlockBytes, end - offset));
            stream.Position = offset;
            stream.ReadExactly(block);
            block = offset + block.Length < end ? block[..(block.LastIndexOf((byte)'\n') + 1)] : block;
            bool isOdd =
                block.IndexOf("otal"u8) >= 0 || block.IndexOf("OTAL"u8) >= 0 || (header.Length > 0 && block.IndexOf(header) >= 0);
            int rows =
                block.IsEmpty || isOdd || !Utf8.IsValid(block) || block.Count((byte)'\r') != block.Count("\r\n"u8)
                    ? -1
                    : PlainRows(block);
            if (rows < 0 || _rows + rows > Limits.Values)
                return false;
            _blocks.Add((offset, block.Length, _rows));
            _rows += rows;
        }
        return true;
    }

    // Their number, or −1 if one has other cells than the table, or looks like a comment or a rule.
    [MethodImpl(Simd.Hot)]
    private int PlainRows(ReadOnlySpan<byte> block)
    {
        bool hasQuotes = block.Contains((byte)'"');
        int rows = 0;
        for (; !block.IsEmpty; rows++)
        {
            ReadOnlySpan<byte> line = TakeLine(ref block);
            bool isMarked =
                line is [(byte)'#' or (byte)'/' or (byte)'%' or (byte)'=' or (byte)'_' or 0xEF, ..] or [(byte)'-', (byte)'-', ..];
            if (isMarked || (hasQuotes ? QuotedCells(line) : line.Count(delimiter) + 1) != width)
                return -1;
        }
        return rows;
    }

    // A quote may only enclose a whole cell.
    private int QuotedCells(ReadOnlySpan<byte> line)
    {
        int cells = 0;
        for (int at = 0; at <= line.Length; cells++)
        {
            ReadOnlySpan<byte> cell = line[at..][..CellLength(line[at..])];
            if (cell.Count((byte)'"') != (cell is [(byte)'"', .., (byte)'"'] ? 2 : 0))
                return -1;
            at += cell.Length + 1;
        }
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellLength(ReadOnlySpan<byte> rest)
    {
        int quoted = rest is [(byte)'"', ..] ? rest[1..].IndexOf((byte)'"') + 1 : 0;
        int end = rest[quoted..].IndexOf(delimiter);
        return end < 0 ? rest.Length : quoted + end;
    }

    private void ReadText(int column, TextColumn into, int from)
    {
        bool Add(int row, ReadOnlySpan<byte> cell)
        {
            if (row >= from)
                into.Add(Encoding.UTF8.GetString(cell).AsSpan().Trim());
            return true;
        }
        byte[] buffer = new byte[BlockBytes];
        for (int block = 0; block < _blocks.Count; block++)
            ReadBlock(block, column, buffer, Add);
    }

    private double[]? ReadNumbers(int column)
    {
        double[] values = GC.AllocateUninitializedArray<double>(_rows);
        bool Parse(int row, ReadOnlySpan<byte> cell)
        {
            if (Utf8Parser.TryParse(cell, out values[row], out int used) && used == cell.Length)
                return true;
            values[row] = double.NaN;
            return NumberText.IsMissingNumber(Encoding.UTF8.GetString(cell));
        }
        bool arePlain = true;
        try
        {
            Parallel.For(
                0,
                _blocks.Count,
                () => new byte[BlockBytes],
                (block, _, buffer) =>
                {
                    if (arePlain && !ReadBlock(block, column, buffer, Parse))
                        arePlain = false;
                    return buffer;
                },
                _ => { }
            );
        }
        catch (AggregateException e) when (e.InnerException is InputException cause)
        {
            throw cause;
        }
        return arePlain ? values : null;
    }

    [MethodImpl(Simd.Hot)]
    private bool ReadBlock(int block, int column, byte[] buffer, CellReader read)
    {
        (long offset, int length, int row) = _blocks[block];
        int end = block + 1 < _blocks.Count ? _blocks[block + 1].Row : _rows;
        try
        {
            using Stream stream = open();
            stream.Position = offset;
            stream.ReadExactly(buffer, 0, length);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {source}: {e.Message}", e);
        }
        ReadOnlySpan<byte> text = buffer.AsSpan(0, length);
        for (; row < end && !text.IsEmpty; row++)
        {
            ReadOnlySpan<byte> rest = TakeLine(ref text);
            for (int passed = 0; passed < column; passed++)
                rest = rest[Math.Min(rest.Length, CellLength(rest) + 1)..];
            ReadOnlySpan<byte> cell = width == 1 ? rest : rest[..CellLength(rest)];
            if (!read(row, (cell is [(byte)'"', .. var inner, _] ? inner : cell).Trim((byte)' ')))
                return false;
        }
        return row == end && text.IsEmpty
            ? true
            : throw new InputException($"{source} changed while it was being read. Try again.");
    }
}

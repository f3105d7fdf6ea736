using System.Runtime.CompilerServices;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Files;

/// <summary>The rows below a header, counted from 0. They stay in their file, and a column is decoded when it is asked for.</summary>
internal sealed class BodyRows(TextFile text, char delimiter)
{
    private readonly List<Block> _blocks = [];

    // Ascending. The rows that are left are the table's.
    private int[] _omitted = [];

    /// <summary>Told of a row, and of its place among those that are kept. False ends the reading.</summary>
    private delegate bool RowReader(int place, in RawRow row);

    private delegate bool BlockWork(int number, ref byte[] buffer);

    public int Count { get; private set; }

    public int Kept => Count - _omitted.Length;

    /// <summary>Counts the rows, and shows the sieve, in order, each that is not plainly data.</summary>
    public void Survey(RowSieve sieve)
    {
        byte[] buffer = [];
        for (long offset = text.Start; offset < text.End; offset += _blocks[^1].Length)
            _blocks.Add(new(offset, text.Block(offset, delimiter, ref buffer).Length, Line: 0, Index: 0));

        // Most blocks have nothing to judge, and all cores can find those.
        var plain = new (int Rows, int Lines)?[_blocks.Count];
        if (_blocks.Count > 1)
            InParallel(
                (int number, ref byte[] room) =>
                {
                    plain[number] = CountIfPlain(text.Read(_blocks[number].Offset, _blocks[number].Length, ref room), sieve);
                    return true;
                }
            );

        int line = text.FirstLine;
        for (int number = 0; number < _blocks.Count; number++)
        {
            Block block = _blocks[number] = _blocks[number] with { Line = line, Index = Count };
            (int rows, int lines) =
                (sieve.IsInBody ? plain[number] : null)
                ?? Survey(text.Read(block.Offset, block.Length, ref buffer), block, sieve);
            Count += rows;
            line += lines;
        }
    }

    /// <summary>Keeps only the rows before an end, and of those the ones that are not omitted.</summary>
    public void Keep(int end, IEnumerable<int> omitted)
    {
        Count = end;
        _omitted = [.. omitted.Where(index => index < end).Order()];
    }

    /// <summary>The index of the row that has a place among those that are kept.</summary>
    public int IndexOf(int place)
    {
        int low = 0;
        for (int high = _omitted.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _omitted[middle] - middle <= place ? (middle + 1, high) : (low, middle);
        }
        return place + low;
    }

    public IEnumerable<TextRow> From(int index)
    {
        Block block = _blocks.FindLast(block => block.Index <= index)!;
        byte[] buffer = [];
        ReadOnlySpan<byte> bytes = text.Read(block.Offset, block.Length, ref buffer);
        (int at, int line) = (0, block.Line);
        for (int passed = block.Index; passed < index; passed++)
        {
            var row = new RawRow(bytes[at..], delimiter);
            (at, line) = (at + row.Length, line + row.Lines);
        }
        return (text with { Start = block.Offset + at, FirstLine = line }).Rows(delimiter).Take(Count - index);
    }

    /// <summary>The rows that are kept, from the first on.</summary>
    public IEnumerable<TextRow> KeptRows() => From(0).Where((_, index) => Array.BinarySearch(_omitted, index) < 0);

    /// <summary>The columns that have anything in them.</summary>
    public HashSet<int> FilledColumns()
    {
        HashSet<int> filled = [];
        ReadAll(
            (int _, in RawRow row) =>
            {
                CellCursor cells = row.Cells;
                for (int column = 0; cells.MoveNext(); column++)
                {
                    if (!cells.Cell.Trim((byte)' ').IsEmpty)
                        filled.Add(column);
                }
                return true;
            }
        );
        return filled;
    }

    /// <summary>Hands over a column's cells, from a place on.</summary>
    public void ReadCells(int column, int from, Action<string> take) =>
        ReadAll(
            (int place, in RawRow row) =>
            {
                if (place >= from)
                    take(row.CellAt(column).ToText(text.Encoding));
                return true;
            }
        );

    /// <summary>A column without its text. Null unless every cell is a plain number with that decimal mark, or missing.</summary>
    public double[]? ReadNumbers(int column, char mark, MissingCodes? codes)
    {
        double[] values = LargeArray.Of(Kept);

        [MethodImpl(Simd.Hot)]
        bool Parse(int place, in RawRow row)
        {
            if (PlainNumber.TryParse(row.BytesAt(column), mark, out values[place]) && codes?.Match(values[place]) != true)
                return true;
            values[place] = double.NaN;
            string written = row.Bytes.IsEmpty ? "" : row.CellAt(column).ToText(text.Encoding);
            return NumberText.IsMissingNumber(written) || codes?.Match(written) == true;
        }

        return InParallel((int number, ref byte[] buffer) => Read(number, ref buffer, Parse)) ? values : null;
    }

    // False if the work on a block is.
    private bool InParallel(BlockWork work)
    {
        byte[] Next(int number, ParallelLoopState loop, byte[] buffer)
        {
            if (!work(number, ref buffer))
                loop.Stop();
            return buffer;
        }

        try
        {
            return Parallel.For(0, _blocks.Count, Array.Empty<byte>, Next, _ => { }).IsCompleted;
        }
        catch (AggregateException e) when (e.InnerException is InputException cause)
        {
            throw cause;
        }
    }

    [MethodImpl(Simd.Hot)]
    private (int Rows, int Lines)? CountIfPlain(ReadOnlySpan<byte> bytes, RowSieve sieve)
    {
        if (sieve.MayHaveTotal(bytes))
            return null;
        (int rows, int lines) = (0, 0);
        for (; !bytes.IsEmpty; rows++)
        {
            var row = new RawRow(bytes, delimiter);
            if (!sieve.Plain.Include(row))
                return null;
            bytes = bytes[row.Length..];
            lines += row.Lines;
        }
        return (rows, lines);
    }

    [MethodImpl(Simd.Hot)]
    private (int Rows, int Lines) Survey(ReadOnlySpan<byte> bytes, Block block, RowSieve sieve)
    {
        bool mayHaveTotals = sieve.MayHaveTotal(bytes);
        (int rows, int lines) = (0, 0);
        for (int at = 0; at < bytes.Length; rows++)
        {
            var row = new RawRow(bytes[at..], delimiter);
            if (row.Bytes.IsEmpty)
                sieve.AddBlank(block.Index + rows);
            else if (!sieve.IsInBody || !sieve.Plain.Include(row) || (mayHaveTotals && sieve.MayHaveTotal(row.Bytes)))
                sieve.Look(block.Index + rows, row.Decode(block.Offset + at, block.Line + lines, text.Encoding));
            at += row.Length;
            lines += row.Lines;
        }
        return (rows, lines);
    }

    private void ReadAll(RowReader read)
    {
        byte[] buffer = [];
        for (int block = 0; block < _blocks.Count; block++)
            Read(block, ref buffer, read);
    }

    [MethodImpl(Simd.Hot)]
    private bool Read(int number, ref byte[] buffer, RowReader read)
    {
        Block block = _blocks[number];
        int end = Math.Min(Count, number + 1 < _blocks.Count ? _blocks[number + 1].Index : Count);
        ReadOnlySpan<byte> rest = block.Index < end ? text.Read(block.Offset, block.Length, ref buffer) : [];
        int omitted = Array.BinarySearch(_omitted, block.Index);
        omitted = omitted < 0 ? ~omitted : omitted;
        for (int index = block.Index; index < end; index++)
        {
            if (rest.IsEmpty)
                throw text.Changed();
            var row = new RawRow(rest, delimiter);
            rest = rest[row.Length..];
            if (omitted < _omitted.Length && _omitted[omitted] == index)
                omitted++;
            else if (!read(index - omitted, row))
                return false;
        }
        return rest.IsEmpty || end == Count ? true : throw text.Changed();
    }

    /// <summary>Whole rows, with the line and the index of the first.</summary>
    private sealed record Block(long Offset, int Length, int Line, int Index);
}

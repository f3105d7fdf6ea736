using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>The scores of many rows, kept by column. This is all that replicates leave behind.</summary>
internal sealed class ScoreTable
{
    private readonly double[][] _columns;
    private readonly bool[] _filled;
    private int _closed;

    public ScoreTable(int width, int capacity)
    {
        double bytes = 8.0 * capacity * (width + 1);
        if (bytes > 1e9 && bytes > 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InputException(
                $"{Text.Count(capacity - 1)} replicates need {Text.Number(bytes / 1e9, 2)} GB, more than this machine has. "
                    + $"Ask for fewer, or for fewer {Term.Methods}."
            );
        }
        _columns = [.. Enumerable.Range(0, width).Select(_ => GC.AllocateUninitializedArray<double>(capacity))];
        _filled = new bool[capacity];
    }

    private ScoreTable(double[][] columns, bool[] filled)
    {
        _columns = columns;
        _filled = filled;
    }

    public int Width => _columns.Length;

    /// <summary>The number of rows, once the table is closed.</summary>
    public int Count { get; private set; }

    /// <summary>Keeps a row, unless one of its scores is undefined. Threads may write different rows at once.</summary>
    [MethodImpl(Simd.Hot)]
    public void Write(int index, ReadOnlySpan<double> row)
    {
        bool defined = true;
        for (int column = 0; column < _columns.Length; column++)
        {
            _columns[column][index] = row[column];
            defined &= !double.IsNaN(row[column]);
        }
        _filled[index] = defined;
    }

    /// <summary>Closes the gaps left by rows that were not kept among the first <paramref name="attempted"/>. Later rows may still be written.</summary>
    public void Close(int attempted)
    {
        if (Count == _closed && !_filled.AsSpan(_closed..attempted).Contains(false))
        {
            Count = attempted;
            _closed = attempted;
        }
        for (; _closed < attempted; _closed++)
        {
            if (!_filled[_closed])
                continue;
            foreach (double[] column in _columns)
                column[Count] = column[_closed];
            Count++;
        }
    }

    public void Clear()
    {
        Array.Clear(_filled);
        _closed = 0;
        Count = 0;
    }

    /// <summary>The rows in a range that is not closed yet, one after another, with NaN for those that were not kept.</summary>
    public double[] Rows(int from, int to) =>
        [.. Enumerable.Range(from, to - from).SelectMany(i => _columns.Select(column => _filled[i] ? column[i] : double.NaN))];

    public void Append(ReadOnlySpan<double> row) => Write(Count++, row);

    /// <summary>A copy of the closed rows, and one more.</summary>
    public ScoreTable With(ReadOnlySpan<double> row)
    {
        var copy = new ScoreTable(Width, Count + 1) { Count = Count };
        for (int column = 0; column < Width; column++)
            Scores(column).CopyTo(copy._columns[column]);
        copy.Append(row);
        return copy;
    }

    /// <summary>Some columns of a finished table. They are not copied, and do not keep the others in memory.</summary>
    public ScoreTable Only(int[] columns) =>
        new(Array.ConvertAll(columns, column => _columns[column]), _filled) { Count = Count };

    /// <summary>Replaces the rows by these of another table.</summary>
    [MethodImpl(Simd.Hot)]
    public void Gather(ScoreTable source, ReadOnlySpan<int> rows)
    {
        for (int column = 0; column < Width; column++)
        {
            double[] from = source._columns[column];
            double[] to = _columns[column];
            for (int i = 0; i < rows.Length; i++)
                to[i] = from[rows[i]];
        }
        Count = rows.Length;
    }

    public ReadOnlySpan<double> Scores(int column) => _columns[column].AsSpan(0, Count);

    public NullColumn Column(int column) => new(_columns[column], Count);
}

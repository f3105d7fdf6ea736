using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling;

/// <summary>The scores of many rows, kept by column. This is all that replicates leave behind.</summary>
internal sealed class ScoreTable
{
    private readonly double[][] _columns;
    private readonly bool[] _filled;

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

    /// <summary>Closes the gaps left by rows that were not kept among the first <paramref name="attempted"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public void Close(int attempted)
    {
        Count = _filled.AsSpan(0, attempted).Count(true);
        if (Count == attempted)
            return;
        int kept = 0;
        for (int i = 0; i < attempted; i++)
        {
            if (!_filled[i])
                continue;
            foreach (double[] column in _columns)
                column[kept] = column[i];
            kept++;
        }
    }

    public void Append(ReadOnlySpan<double> row) => Write(Count++, row);

    public ReadOnlySpan<double> Scores(int column) => _columns[column].AsSpan(0, Count);

    public NullColumn Column(int column) => new(_columns[column], Count);
}

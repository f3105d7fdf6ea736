namespace GofNotebooks.Resampling;

/// <summary>The scores of many rows, a column for each wanted slot. This is all that replicates keep.</summary>
internal sealed class ScoreTable
{
    private readonly int[] _slots;
    private readonly double[][] _columns;
    private readonly bool[] _filled;

    public ScoreTable(bool[] wanted, int capacity)
    {
        _slots = [.. Enumerable.Range(0, wanted.Length).Where(slot => wanted[slot])];
        double bytes = 8.0 * capacity * (_slots.Length + 1);
        if (bytes > 1e9 && bytes > 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InputException(
                $"{Text.Count(capacity - 1)} replicates need {Text.Number(bytes / 1e9, 2)} GB, more than this machine has. "
                    + "Ask for fewer, or for fewer --methods."
            );
        }
        _columns = [.. wanted.Select(isWanted => GC.AllocateUninitializedArray<double>(isWanted ? capacity : 0))];
        _filled = new bool[capacity];
    }

    /// <summary>The number of rows, once the table is closed.</summary>
    public int Count { get; private set; }

    /// <summary>Keeps a row, unless one of its scores is undefined. Threads may write different rows at once.</summary>
    [MethodImpl(Simd.Hot)]
    public void Write(int index, Row row)
    {
        bool defined = true;
        foreach (int slot in _slots)
            defined &= !double.IsNaN(_columns[slot][index] = row.Score[slot]);
        _filled[index] = defined;
    }

    /// <summary>Closes the gaps left by rows that were not kept among the first <paramref name="attempted"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public void Close(int attempted)
    {
        Count = _filled.AsSpan(0, attempted).Count(true);
        for (int i = 0, kept = 0; Count < attempted && i < attempted; i++)
        {
            if (!_filled[i])
                continue;
            foreach (int slot in _slots)
                _columns[slot][kept] = _columns[slot][i];
            kept++;
        }
    }

    public void Append(Row row) => Write(Count++, row);

    public ReadOnlySpan<double> Scores(int slot) => _columns[slot].AsSpan(0, Count);

    public NullColumn Column(int slot) => new(_columns[slot], Count);
}

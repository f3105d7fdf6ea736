namespace GofNotebooks.Data.Files;

/// <summary>The line of a file that each row of a table came from. It stores only the rows that are not on the next line.</summary>
internal sealed class LineMap
{
    private readonly List<int> _rows = [];
    private readonly List<int> _lines = [];

    public int Count { get; private set; }

    public int this[int row]
    {
        get
        {
            int found = _rows.BinarySearch(row);
            int jump = found >= 0 ? found : ~found - 1;
            return _lines[jump] + row - _rows[jump];
        }
    }

    public void Add(int line)
    {
        if (Count == 0 || line - Count != _lines[^1] - _rows[^1])
        {
            _rows.Add(Count);
            _lines.Add(line);
        }
        Count++;
    }

    public void Remove(IReadOnlySet<int> rows)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(row => !rows.Contains(row)).Select(row => this[row])];
        _rows.Clear();
        _lines.Clear();
        Count = 0;
        Array.ForEach(kept, Add);
    }
}

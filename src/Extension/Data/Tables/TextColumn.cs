using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Tables;

/// <summary>A column of text cells, packed into pages: ten million strings, or one growing buffer, would take most of the loading time.</summary>
internal sealed class TextColumn(string name, MissingCodes? codes = null) : Column(name)
{
    /// <summary>So many cells at the top say what kind of column it is.</summary>
    public const int CellsSampled = 1000;

    private const int CellsPerPage = 1 << 13;

    private readonly List<(char[] Text, List<int> Ends)> _pages = [];
    private double[]? _numbers;

    private int _stored;
    private UnreadCells? _unread;
    private Lazy<double[]?>? _plain;

    public int Count => _unread?.Count ?? _stored;

    public override bool LooksNumeric
    {
        get
        {
            int numbers = 0;
            int others = 0;
            for (int row = 0; row < Count && numbers + others < CellsSampled; row++)
            {
                if (NumberText.IsNumber(this[row]))
                    numbers++;
                else if (!NumberText.IsMissingNumber(this[row]))
                    others++;
            }
            return numbers > 0 && numbers >= others;
        }
    }

    public override bool HasUnits =>
        Enumerable.Range(0, Math.Min(Count, CellsSampled)).Any(row => Quantities.IsQuantity(this[row])) && LooksNumeric;

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            if (row >= _stored && _unread is { } rest)
            {
                rest.ReadFrom(_stored);
                _unread = null;
            }
            (char[] text, List<int> ends) = _pages[row / CellsPerPage];
            return text.AsSpan(ends[row % CellsPerPage]..ends[row % CellsPerPage + 1]);
        }
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        if (codes?.Match(cell) == true)
            cell = "NA";
        // A page is likely to need about as much room as the last.
        if (_stored++ % CellsPerPage == 0)
            _pages.Add(_pages.Count == 0 ? ([], [0]) : (new char[_pages[^1].Ends[^1] / 32 * 33], new(CellsPerPage + 1) { 0 }));
        (char[] text, List<int> ends) = _pages[^1];
        int used = ends[^1];
        if (text.Length - used < cell.Length)
        {
            Array.Resize(ref text, used + Math.Max(used / 2, cell.Length));
            _pages[^1] = (text, ends);
        }
        cell.CopyTo(text.AsSpan(used));
        ends.Add(used + cell.Length);
    }

    /// <summary>Makes the cells so far the top of a longer column.</summary>
    public void ContinueWith(UnreadCells rest) => _unread = rest;

    public override string? Label(int row) => NumberText.IsMissing(this[row]) ? null : this[row].ToString();

    public override bool IsMissing(int row) => _numbers is null ? NumberText.IsMissing(this[row]) : double.IsNaN(_numbers[row]);

    public override double[] Numbers(Table table) =>
        _numbers ??= PlainNumbers(table) is { } plain ? ColumnParser.Note(this, table, plain) : ColumnParser.Parse(this, table);

    /// <summary>The cells, if their source can tell without decoding any text that each is a plain number or missing.</summary>
    public double[]? PlainNumbers(Table table)
    {
        _plain ??= new(() => _unread?.Numbers is { } read && DecimalMark.OfTop(this, table) is { } mark ? read(mark) : null);
        return _plain.Value;
    }
}

/// <summary>The cells of a column that are still in its source.</summary>
/// <param name="Count">How many the whole column has.</param>
/// <param name="ReadFrom">Adds them to the column, from a row on.</param>
/// <param name="Numbers">The whole column, if every cell is missing or a plain number with the given decimal mark.</param>
internal sealed record UnreadCells(int Count, Action<int> ReadFrom, Func<char, double[]?>? Numbers = null);

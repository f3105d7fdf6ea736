namespace GofNotebooks.Data.Files;

/// <summary>Makes a table of rows of text. The top rows are held back until the header has been found among them.</summary>
internal sealed class TableBuilder(string source, ReadOptions options, string rowWord, char delimiter = Delimiters.None)
{
    /// <summary>A row whose first cell is this character was a comment.</summary>
    public const char Comment = '\u0001';

    private const int RowsHeld = 200;

    private static readonly string[] TotalWords =
    [
        "TOTAL",
        "TOTALS",
        "GRAND TOTAL",
        "SUM",
        "SUMME",
        "GESAMT",
        "TOTALE",
        "MEAN",
        "AVERAGE",
    ];

    private readonly List<(int Line, List<string> Cells)> _held = [];
    private readonly List<TextColumn> _columns = [];
    private readonly List<(int Row, int Line)> _jumps = []; // the rows that are not on the line after the one before
    private readonly List<string> _notes = [];
    private Heading? _heading;
    private int _line;
    private int _cell;
    private int _filled;
    private int _lastFilledRow = -1;
    private int _heldWithContent;
    private int _rows;
    private bool _isComment;

    /// <summary>Set where numbers were typed as such in the source, and are written here with a point.</summary>
    public char? DecimalMark { get; set; } = options.DecimalMark;

    public void BeginRow(int line, int cells)
    {
        if (cells > DataLimits.Columns && (_held.Count > 0 || _heading is not null))
            throw TooWide(line);
        _line = line;
        _cell = 0;
        _filled = 0;
        _isComment = false;
        if (_heading is null)
            _held.Add((line, []));
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        _isComment |= _cell == 0 && cell is [Comment];
        if (_isComment)
            return;
        _filled += cell.IsEmpty ? 0 : 1;
        if (_heading is null)
            _held[^1].Cells.Add(cell.ToString());
        else if (_cell < _columns.Count)
            _columns[_cell].Add(cell);
        else if (!cell.IsEmpty)
            throw Ragged(
                $"has more cells than the {_columns.Count} of the table, from '{Spelling.Shorten(cell.ToString())}' on. Check --delimiter and --decimal, and quote cells that hold the delimiter."
            );
        _cell++;
    }

    public void EndRow()
    {
        if (_heading is null)
        {
            if (_isComment || (_filled == 0 && _heldWithContent == 0))
                _held.RemoveAt(_held.Count - 1);
            if (_filled > 0 && ++_heldWithContent == RowsHeld)
                Release();
            return;
        }
        if (_isComment)
            return;
        if (delimiter == Delimiters.Spaces && _filled > 0 && _cell < _columns.Count)
            throw Ragged(
                $"has only {_cell} of {_columns.Count} cells, and spaces do not show which are missing. Write NA for them, or save the file as CSV."
            );
        if ((_rows + 1L) * _columns.Count > DataLimits.Cells)
            throw new InputException($"{source} has more than the limit of {Text.Count(DataLimits.Cells)} cells.");
        for (; _cell < _columns.Count; _cell++)
            _columns[_cell].Add([]);
        _lastFilledRow = _filled > 0 ? _rows : _lastFilledRow;
        if (_rows == 0 || _line - _rows != _jumps[^1].Line - _jumps[^1].Row)
            _jumps.Add((_rows, _line));
        _rows++;
    }

    public Table Finish()
    {
        if (_heading is null)
            Release();
        int rows = WithoutTotals(_lastFilledRow + 1);
        if (rows == 0)
            throw new InputException(
                $"{source} has no rows of data{(_heading!.Row >= 0 ? $" below its header, '{Spelling.Shorten(_columns[0].Name)}'" : "")}."
            );

        // Trailing separators leave columns with no name and nothing in them.
        List<Column> columns =
        [
            .. _columns.Where(
                (column, i) => _heading!.Names[i] != "" || Enumerable.Range(0, rows).Any(row => !column[row].IsEmpty)
            ),
        ];
        return new Table(source, columns, rows, Place)
        {
            Notes = _notes,
            DecimalMark = DecimalMark,
            Delimiter = delimiter,
            HasHeader = _heading!.Row >= 0,
        };
    }

    private void Release()
    {
        if (_heldWithContent == 0)
            throw new InputException($"{source} is empty.");
        // A single line of numbers is one sample, not many samples of one.
        if (
            _heldWithContent == 1
            && options.Header != true
            && _held[0] is (int only, { Count: > 1 } all)
            && all.Exists(cell => NumberText.IsNumber(cell))
        )
        {
            _held.Clear();
            _held.AddRange(all.Select(cell => (only, new List<string> { cell })));
        }
        if (_held[0].Cells.Count > DataLimits.Columns)
            throw TooWide(_held[0].Line);

        _heading = HeadingSearch.Find([.. _held.Select(row => row.Cells)], options);
        if (_heading.FirstKept > 0)
        {
            string title = string.Join(" ", _held[0].Cells).Trim();
            _notes.Add(
                $"What stands above {rowWord} {_held[_heading.FirstKept].Line} of {source} was skipped as a title: '{Spelling.Shorten(title)}'."
            );
        }
        foreach ((int i, string name) in _heading.Names.Index())
            _columns.Add(new TextColumn(name == "" ? Text.Exact(i + 1) : name) { IsRowNames = i == 0 && _heading.HasRowNames });
        foreach ((int line, List<string> cells) in _held.Skip(_heading.FirstData))
        {
            BeginRow(line, cells.Count);
            cells.ForEach(cell => Add(cell));
            EndRow();
        }
    }

    // Summary rows at the foot are not data. A word that also occurs higher up is a group's name.
    private int WithoutTotals(int rows)
    {
        bool IsTotal(string label) => TotalWords.Contains(Table.Key(label.TrimEnd(':')));
        int kept = rows;
        for (int row = rows - 1; row > 0 && row >= rows - 5; row--)
        {
            if (_columns.TrueForAll(column => column[row].IsEmpty))
            {
                kept = row;
                continue;
            }
            TextColumn? labelled = _columns.Find(column => IsTotal(column[row].ToString()));
            if (
                labelled is null
                || Enumerable
                    .Range(0, row)
                    .Any(above => labelled[above].Equals(labelled[row], StringComparison.OrdinalIgnoreCase))
            )
                break;
            _notes.Add($"{source}, {Place(row)} is labelled '{labelled[row]}' and was left out as a total.");
            kept = row;
        }
        return kept;
    }

    private string Place(int row)
    {
        (int from, int line) = _jumps.FindLast(jump => jump.Row <= row);
        return $"{rowWord} {line + row - from}";
    }

    private InputException Ragged(string problem) => new($"{source}, {rowWord} {_line} {problem}");

    private InputException TooWide(int line) =>
        new($"{source}, {rowWord} {line} has more than the limit of {Text.Count(DataLimits.Columns)} columns.");
}

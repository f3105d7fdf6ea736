using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>
/// Makes a table of rows of text, and enters in the ledger every row that it leaves out. The top rows are held back until the
/// header has been found among them.
/// </summary>
internal sealed class TableBuilder(
    string source,
    ReadOptions options,
    Ledger ledger,
    char delimiter = Delimiters.None,
    CommentRule? comments = null
)
{
    /// <summary>A row of this character alone stands for a comment.</summary>
    public const char Comment = '\u0001';

    private const int RowsHeld = 200;
    private const int MostRagged = 100;

    private readonly List<(int Line, List<string> Cells)> _held = [];
    private readonly List<TextColumn> _columns = [];
    private readonly LineMap _lines = new();

    // Rows of the wrong width are errors, unless they turn out to be footnotes or the like.
    private readonly SortedDictionary<int, string> _ragged = [];
    private Heading? _heading;
    private int _line;
    private int _cell;
    private int _filled;
    private int _lastFilledRow = -1;
    private int _heldWithContent;

    private bool IsStacked { get; set; } = options.Stacks;

    public void AddRow(int line, IReadOnlyList<string> cells)
    {
        BeginRow(line, cells.Count);
        foreach (string cell in cells)
            Add(cell);
        EndRow();
    }

    public void BeginRow(int line, int cells)
    {
        if (cells > DataLimits.Columns && (_held.Count > 0 || _heading is not null))
            throw TooWide(line);
        _line = line;
        _cell = 0;
        _filled = 0;
        if (_heading is null)
            _held.Add((line, []));
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        _filled += cell.IsEmpty ? 0 : 1;
        if (_heading is null)
            _held[^1].Cells.Add(cell.ToString());
        else if (IsStacked)
            Stack(cell);
        else if (_cell < _columns.Count)
            _columns[_cell].Add(cell);
        else if (!cell.IsEmpty)
            Ragged(
                $"has more cells than the {_columns.Count} of the table, from '{Spelling.Shorten(cell.ToString())}' on. Check --delimiter and --decimal, and quote cells that hold the delimiter."
            );
        _cell++;
    }

    public void EndRow()
    {
        if (_heading is null)
        {
            EndHeldRow();
            return;
        }
        if (IsStacked)
            return;
        if (delimiter == Delimiters.Spaces && _filled > 0 && _cell < _columns.Count)
            Ragged(
                $"has only {_cell} of {_columns.Count} cells, and spaces do not show which are missing. Write NA for them, or save the file as CSV. If all the cells are one sample, give --stack."
            );
        for (; _cell < _columns.Count; _cell++)
            _columns[_cell].Add([]);
        Count(isFilled: _filled > 0);
    }

    /// <summary>The remarks are on columns, by their index, and complete a sentence that begins with the column's name.</summary>
    public Table Finish(bool hasTypedNumbers, IEnumerable<(int Column, string Text)> remarks)
    {
        if (_heading is null)
            Release(isWhole: true);
        int rows = Sift(_lastFilledRow + 1);
        bool hasHeader = ledger.HeaderLine is not null;
        if (rows == 0)
            throw new InputException(
                $"{source} has no rows of data{(hasHeader ? $" below its header, '{Spelling.Shorten(_columns[0].Name)}'" : "")}."
            );
        foreach ((int column, string text) in remarks.Where(remark => remark.Column < _columns.Count))
            _columns[column].Remarks.Add($"'{_columns[column].Name}' {text}.");

        // Trailing separators leave columns with no name and nothing in them.
        List<Column> columns =
        [
            .. _columns.Where(
                (column, i) => _heading!.Names[i] != "" || Enumerable.Range(0, rows).Any(row => !column[row].IsEmpty)
            ),
        ];
        return new Table(source, columns, rows, row => $"{ledger.LineWord} {_lines[row]}")
        {
            Ledger = ledger,
            DecimalMark = options.DecimalMark,
            HasTypedNumbers = hasTypedNumbers,
            Delimiter = delimiter,
            HasHeader = hasHeader,
        };
    }

    private void EndHeldRow()
    {
        string text = _held[^1].Cells.Count <= DataLimits.Columns ? string.Join(' ', _held[^1].Cells) : "";
        bool isRule = RowSieve.IsRule(text);
        if (isRule)
            ledger.Leave(_line, Omission.Rule, text);
        if (isRule || (_filled == 0 && _heldWithContent == 0))
            _held.RemoveAt(_held.Count - 1);
        else if (_filled > 0 && ++_heldWithContent == RowsHeld)
            Release(isWhole: false);
    }

    private void Stack(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return;
        _columns[0].Add(cell);
        Count(isFilled: true);
    }

    private void Count(bool isFilled)
    {
        if ((_lines.Count + 1L) * _columns.Count > DataLimits.Cells)
            throw new InputException($"{source} has more than the limit of {Text.Count(DataLimits.Cells)} cells.");
        _lastFilledRow = isFilled ? _lines.Count : _lastFilledRow;
        _lines.Add(_line);
    }

    private void Release(bool isWhole)
    {
        if (_heldWithContent == 0)
            throw new InputException($"{source} is empty{(ledger.LeftOut.Any() ? ", but for comments and rules" : "")}.");

        // A single line of numbers is one sample, not many samples of one.
        bool isOneLine =
            _heldWithContent == 1
            && options.Header != true
            && _held[0].Cells is { Count: > 1 } all
            && all.Exists(cell => NumberText.IsNumber(cell));
        if (isOneLine)
        {
            (int only, List<string> cells) = _held[0];
            _held.Clear();
            _held.AddRange(cells.Select(cell => (only, new List<string> { cell })));
        }
        if (_held[0].Cells.Count > DataLimits.Columns)
            throw TooWide(_held[0].Line);

        int preamble =
            delimiter == Delimiters.None || IsStacked
                ? 0
                : TableBody.Preamble([.. _held.Select(row => row.Cells)], delimiter, options);
        LeaveAsTitles(preamble);
        _held.RemoveRange(0, preamble);

        Heading heading = HeadingSearch.Find([.. _held.Select(row => row.Cells)], options);
        LeaveAsTitles(heading.FirstKept);
        if (heading.Row >= 0)
            TakeHeader(heading);
        else if (options.Header is null && !isOneLine && !IsStacked)
            heading = HeaderInComment(heading) ?? heading;
        if (ledger.HeaderLine is null && isWhole && IsWrapped(heading))
        {
            IsStacked = true;
            ledger.Guesses.Add(
                $"{source} has no header and its last line is short, so all its values were read as one sample, wrapped over lines."
            );
        }

        if (
            ledger.HeaderLine is null
            && options.Header is null
            && !IsStacked
            && TableBody.MayBeginWithNames([.. _held.Skip(heading.FirstData).Select(row => row.Cells)])
        )
            ledger.Guesses.Add(
                $"{source}, {ledger.LineWord} {_held[heading.FirstData].Line} was read as data, though it is unlike the rows below. If it is a header, give --header yes, and if it is a title, --skip."
            );

        _heading = IsStacked ? heading with { Names = [""], HasRowNames = false } : heading;
        foreach ((int i, string name) in _heading.Names.Index())
            _columns.Add(
                new TextColumn(name == "" ? Text.Exact(i + 1) : name, options.MissingCodes)
                {
                    IsRowNames = i == 0 && _heading.HasRowNames,
                }
            );
        foreach ((int line, List<string> cells) in _held.Skip(_heading.FirstData))
            AddRow(line, cells);
    }

    private void LeaveAsTitles(int topRows)
    {
        foreach ((int line, List<string> cells) in _held.Take(topRows).Where(row => row.Cells.Exists(cell => cell != "")))
            ledger.Leave(line, Omission.Title, string.Join(' ', cells));
    }

    private void TakeHeader(Heading heading)
    {
        ledger.HeaderLine = _held[heading.Row].Line;
        if (options.Header is null && Array.Find(heading.Names, name => NumberText.IsPlainNumber(name)) is { } number)
            ledger.Guesses.Add(
                $"{source}, {ledger.LineWord} {ledger.HeaderLine} was taken as the header, though it has the number {number}. If it is data, give --header no."
            );
    }

    // As NumPy writes it: the last line above the data, with a name for every column.
    private Heading? HeaderInComment(Heading heading)
    {
        if (
            comments is null
            || heading.FirstData >= _held.Count
            || ledger.LeftOut.LastOrDefault(entry => entry.Line < _held[heading.FirstData].Line && entry.Why != Omission.Rule)
                is not { Why: Omission.Comment } comment
        )
            return null;
        string[] names = comments.Split(comment.Text.TrimStart('#', '%', '/', ' '));
        bool isAskedFor = names.Select(Table.Key).Intersect(options.Wanted.Select(Table.Key)).Any();
        if (
            names.Length != heading.Names.Length
            || names.Any(name => NumberText.IsNumber(name))
            || (names.Length == 1 && !isAskedFor)
        )
            return null;
        ledger.TakeAsHeader(comment);
        ledger.Guesses.Add($"The names of the columns of {source} were taken from the comment on line {comment.Line}.");
        return heading with { Names = names };
    }

    private bool IsWrapped(Heading heading)
    {
        List<string>[] rows =
        [
            .. _held.Skip(heading.FirstData).Select(row => row.Cells).Where(cells => cells.Exists(cell => cell != "")),
        ];
        return delimiter == Delimiters.Spaces
            && options.Wanted.Count == 0
            && !IsStacked
            && rows.Length > 1
            && rows[^1].Count < rows[0].Count
            && rows[..^1].All(cells => cells.Count == rows[0].Count)
            && rows.All(cells => cells.TrueForAll(cell => NumberText.IsNumber(cell)));
    }

    // Takes out what is not data, and returns the number of rows that are left.
    private int Sift(int rows)
    {
        var sieve = new RowSieve(_columns, rows, ledger.HeaderLine is not null);
        Dictionary<int, Omission> omitted = sieve.Sift();
        if (_ragged.FirstOrDefault(row => !omitted.ContainsKey(row.Key)).Value is { } problem)
            throw new InputException(problem);
        foreach ((int row, Omission why) in omitted)
            ledger.Leave(_lines[row], why, sieve.TextOf(row));
        if (sieve.Doubtful is [int doubtful, ..] and { Count: <= 5 })
            ledger.Guesses.Add(
                $"{source}, {ledger.LineWord} {_lines[doubtful]} is named like a total, but is not the sum of the rows above it. It was read as data: '{Spelling.Shorten(sieve.TextOf(doubtful))}'."
            );

        // Rows at the foot, and the blank ones among them, need only be cut off.
        while (rows > 0 && (omitted.ContainsKey(rows - 1) || sieve.TextOf(rows - 1) == ""))
            omitted.Remove(--rows);
        if (omitted.Count > 0)
        {
            HashSet<int> removed = [.. omitted.Keys];
            _columns.ForEach(column => column.Remove(removed));
            _lines.Remove(removed);
        }
        return rows - omitted.Count;
    }

    private void Ragged(string problem)
    {
        _ragged.TryAdd(_lines.Count, $"{source}, {ledger.LineWord} {_line} {problem}{TableFile.PeekHint}");
        if (_ragged.Count > MostRagged)
            throw new InputException(_ragged.First().Value);
    }

    private InputException TooWide(int line) =>
        new($"{source}, {ledger.LineWord} {line} has more than the limit of {Text.Count(DataLimits.Columns)} columns.");
}

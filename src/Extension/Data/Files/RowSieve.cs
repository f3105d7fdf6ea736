using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Files;

/// <summary>
/// Decides which rows below a header are data. One that has the body's cells and a number is, unless it is a summary. Only
/// the others are decoded and judged, by where they stand.
/// </summary>
internal sealed partial class RowSieve(
    TextFile text,
    char delimiter,
    TableBody body,
    Heading heading,
    CommentRule? comments,
    Ledger ledger
)
{
    private const int MostHeaderRows = 4;
    private const int MostFaults = 100;
    private const int MostDoubts = 5;

    private readonly int _width = heading.Names.Length;
    private readonly Totals _totals = new(
        body.Numeric.Length == 0 ? [] : [.. Enumerable.Range(0, heading.Names.Length).Except(body.Numeric)]
    );

    private readonly TableGaps _gaps = new(body, heading, delimiter, isSheet: ledger.Sheet is not null);
    private readonly Dictionary<int, LeftOut> _omitted = [];
    private readonly List<int> _blank = [];
    private readonly List<int> _empty = [];

    // Faults are errors, unless their rows turn out to be footnotes or the like.
    private readonly SortedDictionary<int, string> _faults = [];

    private readonly List<int> _overhanging = [];
    private bool _isInHeader = heading.Header is not null;
    private int _unitRows;
    private int? _secondTable;

    public PlainRows Plain { get; } = new(heading, body.Numeric, delimiter, text.Encoding);

    /// <summary>Whether a plain row that came next could be passed as data, without being decoded.</summary>
    public bool IsInBody
    {
        [MethodImpl(Simd.Inline)]
        get => !_gaps.IsOpen && !_isInHeader && _secondTable is null;
    }

    /// <summary>Whether a row, by its index, has only missing cells.</summary>
    public bool IsEmpty(int index) => _empty.BinarySearch(index) >= 0;

    public BodyRows Sift()
    {
        var rows = new BodyRows(text, delimiter);
        rows.Survey(this);
        int end = BeforeBlanks(_secondTable ?? rows.Count);
        if (body.Numeric.Length > 0 && end > 1)
            SiftFoot(rows, end);
        (Totals.Candidate[] summaries, Totals.Candidate[] doubtful) = _totals.Judge(
            rows,
            body.Numeric,
            index => !_omitted.ContainsKey(index)
        );
        foreach (Totals.Candidate row in summaries)
            _omitted[row.Index] = new(row.Line, Omission.Summary, row.Words);
        if (_faults.FirstOrDefault(fault => !_omitted.ContainsKey(fault.Key)).Value is { } problem)
            throw new InputException(problem);

        foreach (LeftOut entry in _omitted.Values)
            ledger.Leave(entry.Line, entry.Why, entry.Text);
        NoteDoubts(doubtful);
        rows.Keep(BeforeBlanks(end), _omitted.Keys);
        return rows;
    }

    public bool MayHaveTotal(ReadOnlySpan<byte> bytes) => _totals.MayBeIn(bytes);

    public void AddBlank(int index)
    {
        _blank.Add(index);
        _empty.Add(index);
        _gaps.AddBlank();
    }

    /// <summary>Judges a row that is not plain. Rows come in order.</summary>
    public void Look(int index, TextRow row)
    {
        if (row.IsBlank)
        {
            AddBlank(index);
            return;
        }
        if (_secondTable is null && Marked(row) is { } why)
        {
            Omit(index, row, why);
            return;
        }
        _isInHeader = false;
        foreach ((int at, TextRow top) in _gaps.IsOpen && _secondTable is null ? _gaps.Follow(index, row) : [])
        {
            _secondTable ??= at;
            Omit(at, top, Omission.SecondTable);
        }
        if (_secondTable is not null)
        {
            Omit(index, row, Omission.SecondTable);
            return;
        }
        if (Array.TrueForAll(row.Cells, cell => NumberText.IsMissing(cell)))
            _empty.Add(index);
        _totals.Look(index, row);
        CheckCells(index, row);
    }

    // The US Geological Survey's tables give each column's width and type below its name.
    [GeneratedRegex(@"^[0-9]+[sndf]\z")]
    private static partial Regex ColumnFormat();

    private void Omit(int index, TextRow row, Omission why) =>
        _omitted[index] = new(row.Line, why, why == Omission.Comment ? row.Written : row.Words);

    // What a row is by its look alone.
    private Omission? Marked(TextRow row)
    {
        if (comments?.IsComment(row) == true)
            return Omission.Comment;
        if (row.IsRule)
            return Omission.Rule;
        if (body.Numeric.Length == 0)
            return null;
        if (_isInHeader && _unitRows < MostHeaderRows && AreUnits(row))
        {
            _unitRows++;
            return Omission.Units;
        }

        // Below a title, the same header begins another table.
        if (
            _gaps.HasWordsBelow
            || heading.Header is not { } header
            || !row.Cells.AsSpan(..row.Width).SequenceEqual(header.Cells.AsSpan(..header.Width))
        )
            return null;
        (_isInHeader, _unitRows) = (true, 0);
        return Omission.RepeatedHeader;
    }

    private bool AreUnits(TextRow row)
    {
        static bool IsUnit(string cell) =>
            Quantities.IsUnit(cell)
            || cell is "%" or "$" or "€"
            || (cell is ['(' or '[', .., ')' or ']'] && !NumberText.IsNumber(cell));

        string[] cells = Array.ConvertAll(body.Numeric, column => row[column]);
        bool areFormats = _width > 1 && row.Cells.All(cell => ColumnFormat().IsMatch(cell));
        bool hasUnit = cells.Any(cell => !NumberText.IsMissingNumber(cell) && IsUnit(cell));

        // One word may be a slip in the first row of data, unless the header has several rows already.
        return areFormats || (!body.HasNumber(row) && (hasUnit || cells.Count(NumberText.IsWord) > (_unitRows > 0 ? 0 : 1)));
    }

    private void CheckCells(int index, TextRow row)
    {
        // A sheet's cells cannot have been cut wrongly.
        if (row.Width > _width && ledger.Sheet is not null)
        {
            _overhanging.Add(row.Line);
            if (row.Cells.Take(_width).All(cell => cell == ""))
                AddBlank(index);
        }
        else if (FaultOf(row) is { } fault)
        {
            string skip = index < MostHeaderRows ? " If the table begins further down, give --skip." : "";
            _faults[index] = $"{text.Source}, {ledger.LineWord} {row.Line}{fault}{skip}{TableFile.PeekHint}";
        }
        if (_faults.Count > MostFaults)
            throw new InputException(_faults.First().Value);
    }

    private string? FaultOf(TextRow row)
    {
        if (row.HasOpenQuote)
            return ": a quote is opened and not closed. Remove it, or add its partner.";
        if (row.Width > _width)
        {
            string extra = Spelling.Shorten(row.Cells.Skip(_width).First(cell => cell != ""));
            return $" has more cells than the {_width} of the table, from '{extra}' on. Check --delimiter and --decimal, and quote cells that hold the delimiter.";
        }
        return delimiter == Delimiters.Spaces && row.Cells.Length < _width
            ? $" has only {row.Cells.Length} of {_width} cells, and spaces do not show which are missing. Write NA for them, or save the file as CSV. If all the cells are one sample, give --stack."
            : null;
    }

    private void SiftFoot(BodyRows rows, int end)
    {
        int start = Math.Max(1, end - TableFoot.MostRows);
        Dictionary<TextRow, int> foot = rows.From(start)
            .Take(end - start)
            .Select((row, i) => (Row: row, Index: start + i))
            .Where(row => !_omitted.ContainsKey(row.Index))
            .ToDictionary();
        bool IsCategory(TextRow row, int column) =>
            _totals.Recurs(row[column])
            || heading
                .Data.Concat(foot.Keys)
                .Any(above => above.Line < row.Line && above[column].Equals(row[column], StringComparison.OrdinalIgnoreCase));
        foreach ((TextRow row, Omission why) in new TableFoot(body, delimiter, IsCategory).Sift([.. foot.Keys]))
            Omit(foot[row], row, why);
    }

    // Where the rows before an end stop being blank or left out.
    private int BeforeBlanks(int end)
    {
        while (end > 0 && (_omitted.ContainsKey(end - 1) || _blank.BinarySearch(end - 1) >= 0))
            end--;
        return end;
    }

    private void NoteDoubts(Totals.Candidate[] doubtful)
    {
        void Note(int line, string doubt) => ledger.Guesses.Add($"{text.Source}, {ledger.LineWord} {line} {doubt}");

        if (doubtful is [Totals.Candidate first, ..] and { Length: <= MostDoubts })
            Note(
                first.Line,
                $"is named like a total, but is not the sum of the rows above it. It was read as data: '{Spelling.Shorten(first.Words)}'."
            );
        if (_gaps.Doubt is (int below, string why))
            Note(below, why);
        if (_overhanging is [int line, ..])
            Note(line, "has a cell to the right of the table. Such cells were not read.");
    }
}

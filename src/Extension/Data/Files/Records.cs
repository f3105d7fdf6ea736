using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Makes a table of named cells that come in any order, as JSON's do.</summary>
internal sealed class Records(string source, ReadOptions options)
{
    // So many cells may be left empty for each one that is given, beyond a first million.
    private const int MostHoles = 50;

    private readonly Dictionary<string, TextColumn> _columns = [];
    private bool _hasTypedNumbers;
    private long _given;

    public int Rows { get; private set; }

    public void PutNumber(string name, int row, string number)
    {
        _hasTypedNumbers = true;
        Put(name, row, options.DecimalMark == ',' ? number.Replace('.', ',') : number);
    }

    public void Put(string name, int row, ReadOnlySpan<char> text)
    {
        if (!_columns.TryGetValue(name, out TextColumn? column))
        {
            column = new TextColumn(name, options.MissingCodes) { IsRowNames = name is "__index_level_0__" };
            _columns[name] = column;
        }
        Rows = Math.Max(Rows, row + 1);
        _given++;
        if (_columns.Count > DataLimits.Columns || (long)_columns.Count * Rows > DataLimits.Cells)
            throw new InputException(
                $"{source} has more than the limit of {Text.Count(DataLimits.Columns)} columns or {Text.Count(DataLimits.Cells)} cells."
            );
        if ((long)_columns.Count * Rows > 1_000_000 + MostHoles * _given)
            throw new InputException(
                $"{source} is no table: its first {Text.Count(Rows, "record")} have {Text.Count(_columns.Count)} different fields. Give every record the same field names."
            );
        if (column.Count > row)
            throw new InputException($"{source}, item {row + 1} gives '{Spelling.Shorten(name)}' twice.");
        while (column.Count < row)
            column.Add([]);
        column.Add(text.Trim());
    }

    public Table Finish(Ledger ledger)
    {
        if (Rows == 0)
            throw new InputException($"{source} holds no array of values.");
        foreach (TextColumn column in _columns.Values)
        {
            while (column.Count < Rows)
                column.Add([]);
        }
        return new Table(source, [.. _columns.Values], Rows, row => $"item {row + 1}")
        {
            Ledger = ledger,
            DecimalMark = options.DecimalMark,
            HasTypedNumbers = _hasTypedNumbers,
            HasHeader = !_columns.ContainsKey("1"),
        };
    }
}

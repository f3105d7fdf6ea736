using System.Text.Json;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using Cell = (int Row, System.Text.Json.JsonElement Value);

namespace GofNotebooks.Data.Files;

/// <summary>Makes a table of JSON's named cells, which come in any order. Only those that exist are held, until a column is used.</summary>
internal sealed class Records(string source, ReadOptions options)
{
    // So many cells may be left empty for each one that is given, beyond a first million.
    private const int MostHoles = 50;

    private readonly Dictionary<string, List<Cell>> _columns = [];
    private bool _hasTypedNumbers;
    private int _rows;

    public void Put(string name, int row, JsonElement value)
    {
        if (!_columns.TryGetValue(name, out List<Cell>? cells))
            _columns[name] = cells = [];
        if (cells.Count > 0 && cells[^1].Row >= row)
            throw new InputException($"{source}, item {row + 1} gives '{Spelling.Shorten(name)}' twice.");
        cells.Add((row, value));
        _rows = Math.Max(_rows, row + 1);
        _hasTypedNumbers |= value.ValueKind == JsonValueKind.Number;
    }

    public Table Finish(Ledger ledger)
    {
        if (_rows == 0)
            throw new InputException($"{source} holds no array of values.");
        var filled = new Lazy<HashSet<int>>(() =>
            [
                .. _columns
                    .Values.SelectMany(cells => cells)
                    .Where(cell => !NumberText.IsMissing(TextOf(cell)))
                    .Select(cell => cell.Row),
            ]
        );
        return new Table(source, [.. Names().Select(ColumnOf)], _rows, row => $"item {row + 1}")
        {
            Ledger = ledger,
            DecimalMark = options.DecimalMark,
            HasTypedNumbers = _hasTypedNumbers,
            HasHeader = !_columns.ContainsKey("1"),
            BlankRows = row => !filled.Value.Contains(row),
        };
    }

    // Records that share few fields are no table, but the fields that are asked for make one.
    private string[] Names()
    {
        long given = _columns.Values.Sum(cells => (long)cells.Count);
        if (_columns.Count <= DataLimits.Columns && (long)_columns.Count * _rows <= 1_000_000 + MostHoles * given)
            return [.. _columns.Keys];
        HashSet<string> keys = [.. options.Wanted.Select(Table.Key)];
        string[] wanted = [.. _columns.Keys.Where(name => keys.Contains(Table.Key(name)))];
        return wanted.Length > 0
            ? wanted
            : throw new InputException(
                $"{source} is no table: its {Text.Count(_rows, "record")} have {Text.Count(_columns.Count)} different fields. Name one with --column, or give every record the same field names."
            );
    }

    private TextColumn ColumnOf(string name)
    {
        List<Cell> cells = _columns[name];
        var column = new TextColumn(name, options.MissingCodes) { IsRowNames = name is "__index_level_0__" };
        int next = 0;
        void Add(int from, int to)
        {
            for (int row = from; row < to; row++)
                column.Add(next < cells.Count && cells[next].Row == row ? TextOf(cells[next++]) : "");
        }
        Add(0, Math.Min(_rows, TextColumn.CellsSampled));
        if (column.Count < _rows)
            column.ContinueWith(new(_rows, from => Add(from, _rows), _ => Numbers(cells)));
        return column;
    }

    private double[]? Numbers(List<Cell> cells)
    {
        var values = new double[_rows];
        Array.Fill(values, double.NaN);
        foreach ((int row, JsonElement cell) in cells.Where(cell => cell.Value.ValueKind != JsonValueKind.Null))
        {
            if (cell.ValueKind != JsonValueKind.Number || !cell.TryGetDouble(out double value))
                return null;
            values[row] = options.MissingCodes?.Match(value) == true ? double.NaN : value;
        }
        return values;
    }

    private string TextOf(Cell cell)
    {
        try
        {
            return cell.Value.ValueKind switch
            {
                JsonValueKind.Number => cell.Value.GetRawText().Replace('.', options.DecimalMark ?? '.'),
                JsonValueKind.String => cell.Value.GetString()!.Trim(),
                JsonValueKind.Undefined => "",
                _ => Spelling.Shorten(cell.Value.GetRawText()),
            };
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair is no text, and stays as it is written.
            return cell.Value.GetRawText();
        }
    }
}

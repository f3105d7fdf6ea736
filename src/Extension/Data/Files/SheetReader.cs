using ExcelDataReader;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Reads the sheet that a reader is at as text with tabs. Cells give their stored values, not their displayed ones.</summary>
internal sealed class SheetReader(IExcelDataReader reader, Dictionary<(int Row, int Column), string> faults, ReadOptions options)
{
    // A time of day has no date, and is read as one on the calendar's first days.
    private static readonly DateTime DayZero = new(1899, 12, 31, 0, 0, 0, DateTimeKind.Unspecified);
    private static readonly DateTime DayZeroOfMac = new(1904, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    private readonly ILookup<int, CellRange> _mergedFrom = (reader.MergeCells ?? [])
        .Where(range => range.ToRow > range.FromRow)
        .ToLookup(range => range.FromRow);
    private readonly Dictionary<int, (int LastRow, string Text)> _merged = [];
    private readonly HashSet<(int Column, string Text)> _remarks = [];
    private readonly List<int> _hidden = [];
    private bool _hasTypedNumbers;

    public Table Read(string source, Ledger ledger)
    {
        using var text = new MemoryStream();
        int width = Math.Max(reader.FieldCount, faults.Keys.Select(cell => cell.Column + 1).DefaultIfEmpty().Max());
        long cellCount = 0;
        int next = options.Skip;
        for (int row = 0; reader.Read(); row++)
        {
            string[] cells = Cells(row, width);
            if (cells.Length == 0)
                continue;
            if (row < options.Skip)
            {
                ledger.Leave(row + 1, Omission.Skipped, string.Join(' ', cells));
                continue;
            }
            cellCount += cells.Length;
            if (cellCount > DataLimits.SheetCells)
                throw new InputException(
                    $"{source} has more than the limit of {Text.Count(DataLimits.SheetCells)} cells. Save the data as CSV."
                );
            if (reader.RowHeight == 0)
                _hidden.Add(row + 1);
            // Blank rows count only if something follows them, so stray formatting adds none.
            text.Write(Encoding.UTF8.GetBytes(new string('\n', row - next) + string.Join('\t', cells.Select(Quoted)) + "\n"));
            next = row + 1;
        }
        if (_hidden.Count > 0)
            ledger.Guesses.Add(
                $"{source} has {Text.Count(_hidden.Count, "hidden or filtered row")}, from row {_hidden[0]} on. They were read like the others; delete them if they are not data."
            );
        TextFile rows = TextFile.Of(new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length), source) with
        {
            FirstLine = options.Skip + 1,
        };
        return new TableBuilder(rows, '\t', options, ledger) { HasTypedNumbers = _hasTypedNumbers, Remarks = _remarks }.Build();
    }

    // Each row is to be one line.
    private static string Quoted(string cell)
    {
        string line = cell.ReplaceLineEndings(" ").Replace('\t', ' ');
        return line.Contains('"') ? $"\"{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : line;
    }

    // Up to the last one that is not empty.
    private string[] Cells(int row, int width)
    {
        var cells = new string[width];
        for (int column = 0; column < width; column++)
        {
            cells[column] = faults.GetValueOrDefault((row, column)) ?? TextOf(column);
            if (cells[column] == "" && _merged.TryGetValue(column, out (int LastRow, string Text) above) && row <= above.LastRow)
            {
                cells[column] = above.Text;
                _remarks.Add((column, "has merged cells, whose value was counted once for each of their rows"));
            }
        }
        foreach (CellRange range in _mergedFrom[row].Where(range => range.FromColumn < width))
            _merged[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
        return cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)];
    }

    private string TextOf(int column)
    {
        if (column >= reader.FieldCount)
            return "";
        switch (reader.GetValue(column))
        {
            case null:
                return "";
            case double number:
                _hasTypedNumbers = true;
                if (reader.GetNumberFormatString(column)?.EndsWith('%') == true)
                    _remarks.Add(
                        (column, "is shown as percentages, which were read as the fractions that are stored: 12.5% is 0.125")
                    );
                return number.ToString("R", CultureInfo.InvariantCulture).Replace('.', options.DecimalMark ?? '.');
            case TimeSpan duration:
                return Clock(duration);
            case DateTime time when time >= DayZero && time < DayZero.AddDays(2):
                return Clock(time - DayZero);
            case DateTime time
                when time.Year == 1904 && reader.GetNumberFormatString(column)?.AsSpan().ContainsAny("yYdD") == false:
                return Clock(time - DayZeroOfMac);
            case DateTime date:
                return date.ToString("s", CultureInfo.InvariantCulture);
            case var other:
                return Convert.ToString(other, CultureInfo.InvariantCulture)!;
        }
    }

    private static string Clock(TimeSpan duration)
    {
        TimeSpan length = TimeSpan.FromMilliseconds(Math.Round(duration.Duration().TotalMilliseconds));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(duration < TimeSpan.Zero ? "-" : "")}{(long)length.TotalHours}:{length.Minutes:00}:{length.Seconds + length.Milliseconds / 1000.0:00.###}"
        );
    }
}

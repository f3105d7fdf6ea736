using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files.Sheets;

/// <summary>Reads a sheet as text with tabs, a line for each row. Cells give their stored values, not their displayed ones.</summary>
internal sealed class SheetReader(Sheet sheet, ReadOptions options)
{
    private readonly ILookup<int, Merge> _mergedFrom = sheet
        .Merges.Where(merge => merge.LastRow > merge.FirstRow)
        .ToLookup(merge => merge.FirstRow);
    private readonly List<(Merge Merge, string Text)> _merged = [];
    private readonly HashSet<(int Column, string Text)> _remarks = [];
    private bool _hasTypedNumbers;

    public Table Read(string source, Ledger ledger)
    {
        using var text = new MemoryStream();
        List<int> hidden = [];
        long cellCount = 0;
        int next = options.Skip;
        foreach (SheetRow row in Rows())
        {
            string[] cells = Cells(row);
            if (cells.Length == 0)
                continue;
            cellCount += cells.Length;
            if (cellCount > DataLimits.SheetCells)
                throw new InputException(
                    $"{source} has more than the limit of {Text.Count(DataLimits.SheetCells)} cells. Save the data as CSV."
                );
            if (row.Index < options.Skip)
            {
                ledger.Leave(row.Index + 1, Omission.Skipped, string.Join(' ', cells));
                continue;
            }
            if (row.IsHidden)
                hidden.Add(row.Index + 1);

            // Blank rows count only if something follows them, so stray formatting adds none.
            text.Write(
                Encoding.UTF8.GetBytes(new string('\n', row.Index - next) + string.Join('\t', cells.Select(Quoted)) + "\n")
            );
            next = row.Index + 1;
            DataLimits.CheckBytes(text.Length, source, "unpacks to");
        }
        if (hidden.Count > 0)
            ledger.Guesses.Add(
                $"{source} has {Text.Count(hidden.Count, "hidden or filtered row")}, from row {hidden[0]} on. They were read like the others; delete them if they are not data."
            );
        TextFile lines = TextFile.Of(new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length), source);
        return new TableBuilder(lines with { FirstLine = options.Skip + 1 }, '\t', options, ledger)
        {
            HasTypedNumbers = _hasTypedNumbers,
            Remarks = _remarks,
        }.Build();
    }

    private static string Quoted(string cell)
    {
        string line = cell.ReplaceLineEndings(" ").Replace('\t', ' ');
        return line.Contains('"') ? $"\"{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : line;
    }

    private static string Clock(TimeSpan duration)
    {
        TimeSpan length = TimeSpan.FromMilliseconds(Math.Round(duration.Duration().TotalMilliseconds));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(duration < TimeSpan.Zero ? "-" : "")}{(long)length.TotalHours}:{length.Minutes:00}:{length.Seconds + length.Milliseconds / 1000.0:00.###}"
        );
    }

    // With those that exist only as part of a merged cell.
    private IEnumerable<SheetRow> Rows()
    {
        int next = 0;
        foreach (SheetRow row in sheet.Rows)
        {
            for (; next < row.Index && _merged.Count > 0; next++)
                yield return new(next, IsHidden: false, []);
            next = row.Index + 1;
            yield return row;
        }
    }

    // Up to the last one that is not empty.
    private string[] Cells(SheetRow row)
    {
        _merged.RemoveAll(above => above.Merge.LastRow < row.Index);
        var cells = new string[
            row.Cells.Select(cell => cell.Column).Concat(_merged.Select(above => above.Merge.Column)).Append(-1).Max() + 1
        ];
        Array.Fill(cells, "");
        foreach (SheetCell cell in row.Cells)
            cells[cell.Column] = TextOf(cell);
        foreach ((Merge merge, string text) in _merged.Where(above => cells[above.Merge.Column] == ""))
        {
            cells[merge.Column] = text;
            _remarks.Add((merge.Column, "has merged cells, whose value was counted once for each of their rows"));
        }
        _merged.AddRange(
            from merge in _mergedFrom[row.Index]
            where cells.ElementAtOrDefault(merge.Column) is not (null or "")
            select (merge, cells[merge.Column])
        );
        return cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)];
    }

    private string TextOf(SheetCell cell)
    {
        _hasTypedNumbers |= cell.Value is double;
        if (cell is { Value: double, IsShownAsPercent: true })
            _remarks.Add(
                (cell.Column, "is shown as percentages, which were read as the fractions that are stored: 12.5% is 0.125")
            );
        return cell.Value switch
        {
            double number => number.ToString("R", CultureInfo.InvariantCulture).Replace('.', options.DecimalMark ?? '.'),
            TimeSpan duration => Clock(duration),
            DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };
    }
}

namespace GofNotebooks.Data;

/// <summary>Where a table begins among the top rows of a file. Row is the header's index, or −1; an empty name is none.</summary>
internal sealed record Heading(int Row, int FirstData, string[] Names, bool HasRowNames)
{
    /// <summary>Rows above this one are a title.</summary>
    public int FirstKept => Row >= 0 ? Row : FirstData;

    public static Heading Find(List<string>[] rows, ReadOptions options)
    {
        int widest = rows.Max(Width);
        int[] numeric = [.. Enumerable.Range(0, widest).Where(column => IsNumeric(rows, column))];
        bool HasText(List<string> row, int column) =>
            !NumberText.IsMissing(Cell(row, column)) && !NumberText.IsNumber(Cell(row, column));

        // A title fills fewer cells than the table does. A header may lack one, above the row names.
        int[] widths = [.. rows.Select(Width).Where(w => w > 0).Order()];
        int width = widths[widths.Length / 2];
        int firstClean = Array.FindIndex(rows, row =>
            numeric.Any(c => NumberText.IsNumber(Cell(row, c))) && !numeric.Any(c => HasText(row, c))
        );
        bool IsWide(int row) => rows[row].Count(cell => cell != "") >= Math.Max(1, Math.Min(2, width));
        int[] above = [.. Enumerable.Range(0, firstClean >= 0 ? firstClean : rows.Length).Where(row => Width(rows[row]) > 0)];

        int header = options.Header == false ? -1 : Named(rows, options.Wanted, numeric.Length > 0 ? firstClean : 3);
        if (header < 0 && options.Header != false && numeric.Length == 0)
        {
            // A list of labels has a header unless its first entry recurs.
            header = above.FirstOrDefault(IsWide);
            bool recurs = rows.Skip(header + 1).Any(row => Table.Key(Cell(row, 0)) == Table.Key(Cell(rows[header], 0)));
            header = recurs && options.Header is null ? -1 : header;
        }
        else if (header < 0 && options.Header != false)
        {
            // The last row of words above the data. A cell that begins like a number is a slip in the data, not a name.
            int[] worded = Array.FindAll(above, row =>
                rows[row].Exists(cell => !NumberText.IsMissing(cell) && !BeginsLikeNumber(cell))
            );
            int[] pure = Array.FindAll(worded, row => !rows[row].Exists(cell => NumberText.IsNumber(cell)));
            bool lacksOne = width == 2 && pure.Length > 0 && HasCounter(rows, pure[^1] + 1);
            header = pure.Where(IsWide)
                .DefaultIfEmpty(lacksOne ? pure[^1] : worded.Where(IsWide).DefaultIfEmpty(-1).First())
                .Last();
            // "inches", "about 67" is a header and a slip; "Rain in US cities", "inches" is a title and a header.
            while (
                pure.Contains(header - 1)
                && Width(rows[header - 1]) == Width(rows[header])
                && IsWide(header - 1)
                && (!ReadsAsTitle(rows[header - 1]) || rows[header].Exists(HoldsNumber))
            )
                header--;
            // A title such as "Rods, 2019" passes for data, but a blank line and a row of words after it give it away.
            if (header < 0 && numeric.Length > 0)
            {
                header = Enumerable
                    .Range(2, Math.Clamp(rows.Length - 3, 0, 8))
                    .FirstOrDefault(
                        row =>
                            Width(rows[row - 1]) == 0
                            && width > 1
                            && IsWide(row)
                            && numeric.All(c => HasText(rows[row], c) && !BeginsLikeNumber(rows[row][c])),
                        -1
                    );
            }
            if (header < 0 && options.Header == true)
                header = Enumerable.Range(0, rows.Length).FirstOrDefault(IsWide);
        }

        // With no header, rows above the data that are narrower than it are a title.
        int first =
            header >= 0 ? header + 1
            : options.Header == false || numeric.Length == 0 ? 0
            : above
                .TakeWhile(row => !IsWide(row) && !BeginsLikeNumber(Cell(rows[row], 0)))
                .Select(row => row + 1)
                .LastOrDefault();
        while (first < rows.Length && Width(rows[first]) == 0)
            first++;
        int[] dataWidths = [.. rows.Skip(first).Select(Width).Where(w => w > 0)];
        if (header < 0)
            return new Heading(-1, first, [.. Enumerable.Repeat("", dataWidths.DefaultIfEmpty(1).Max())], false);

        // R leaves out the name of the row names' column; pandas and write.csv leave it empty.
        string[] names = [.. rows[header]];
        int named = Width(rows[header]);
        if (
            dataWidths.Length > 0
            && dataWidths.All(w => w == named + 1)
            && names.Length == named
            && (HasCounter(rows, first) || !numeric.Contains(0))
        )
            names = ["", .. names];
        bool rowNames =
            names.Length > 1
            && (names[0] is "" or "#" or "Unnamed: 0" or "rownames")
            && (HasCounter(rows, first) || names[0] != "" || AllWhole(rows, first));
        return new Heading(header, first, names, rowNames);
    }

    private static string Cell(List<string> row, int column) => column < row.Count ? row[column] : "";

    private static int Width(List<string> row) => row.FindLastIndex(cell => cell != "") + 1;

    private static bool BeginsLikeNumber(string cell) =>
        cell.TrimStart('-', '+', '−', '.', '<', '>', '=', '~', '#') is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) < 3;

    private static bool ReadsAsTitle(List<string> row) => row[0].Count(' ') >= 2 || row[0].EndsWith(':');

    private static bool HoldsNumber(string cell) =>
        cell is ['#', _, ..] || cell.Split(' ').Any(word => NumberText.IsNumber(word));

    private static bool IsNumeric(List<string>[] rows, int column)
    {
        string[] cells = [.. rows.Select(row => Cell(row, column)).Where(cell => !NumberText.IsMissing(cell))];
        int first = Array.FindIndex(cells, cell => NumberText.IsNumber(cell));
        int numbers = cells.Count(cell => NumberText.IsNumber(cell));
        return first >= 0 && 2 * numbers >= cells.Length - Math.Min(first, 10);
    }

    // The first row near the top that holds one of the names asked for. A small number is a position, not a name.
    private static int Named(List<string>[] rows, IReadOnlyList<string> wanted, int firstClean)
    {
        string[] keys =
        [
            .. wanted
                .Where(name => !(int.TryParse(name, CultureInfo.InvariantCulture, out int n) && n <= rows.Max(Width)))
                .Select(Table.Key),
        ];
        int[] matches =
        [
            .. Enumerable
                .Range(0, Math.Min(rows.Length, firstClean + 20))
                .Where(row =>
                    rows[row].Exists(cell => keys.Contains(Table.Key(cell)) && (row <= firstClean || !NumberText.IsNumber(cell)))
                ),
        ];
        return matches.Length == 0 ? -1 : matches.MaxBy(row => Width(rows[row]));
    }

    private static IEnumerable<double> FirstCells(List<string>[] rows, int from) =>
        rows.Skip(from)
            .Where(row => Width(row) > 0)
            .Select(row => NumberText.TryParse(row[0], '.', out double value, out _) ? value : double.NaN);

    private static bool AllWhole(List<string>[] rows, int from) => FirstCells(rows, from).All(double.IsInteger);

    // Whether the first column rises in whole numbers from 0 or 1, as row numbers do.
    private static bool HasCounter(List<string>[] rows, int from) =>
        AllWhole(rows, from)
        && FirstCells(rows, from).Zip(FirstCells(rows, from).Skip(1)).All(pair => pair.Second > pair.First)
        && FirstCells(rows, from).FirstOrDefault() <= 1;
}

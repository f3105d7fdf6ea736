using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Finds the <see cref="Heading"/> among the top rows of a file.</summary>
internal sealed class HeadingSearch
{
    private const int None = -1;

    private readonly List<string>[] _rows;
    private readonly ReadOptions _options;
    private readonly int[] _numeric;
    private readonly int _usualWidth;

    // The first row with numbers and no text in the numeric columns, and the rows above it that are not blank.
    private readonly int _firstClean;
    private readonly int[] _above;

    private HeadingSearch(List<string>[] rows, ReadOptions options)
    {
        _rows = rows;
        _options = options;
        _numeric = [.. Enumerable.Range(0, rows.Max(Width)).Where(column => IsNumeric(rows, column))];
        int[] widths = [.. rows.Select(Width).Where(width => width > 0).Order()];
        _usualWidth = widths[widths.Length / 2];
        _firstClean = Array.FindIndex(rows, row =>
            _numeric.Any(c => NumberText.IsNumber(Cell(row, c))) && !_numeric.Any(c => HasText(row, c))
        );
        _above = [.. Enumerable.Range(0, _firstClean >= 0 ? _firstClean : rows.Length).Where(row => Width(rows[row]) > 0)];
    }

    public static Heading Find(List<string>[] rows, ReadOptions options)
    {
        var search = new HeadingSearch(rows, options);
        return search.HeadingAt(search.Header());
    }

    private int Header()
    {
        if (_options.Header == false)
            return None;
        int named = Named(_rows, _options.Wanted, _numeric.Length > 0 ? _firstClean : 3);
        if (named != None)
            return named;
        if (_numeric.Length == 0)
            return AboveLabels();
        if (IsHeaderOfNumbers(_firstClean))
            return _firstClean;

        int header = AboveNumbers();
        if (header == None)
            header = AfterNumericTitle();
        if (header == None && _options.Header == true)
            header = Enumerable.Range(0, _rows.Length).FirstOrDefault(IsWide);
        return header;
    }

    // Years, or the numbers of trials, above values that are nothing like them. A row of words directly above would be the header.
    private bool IsHeaderOfNumbers(int row)
    {
        if (row < 0 || row + 2 >= _rows.Length || _above.Any(other => IsWide(other) && Width(_rows[other]) >= _usualWidth))
            return false;
        static double ValueOf(string cell) =>
            NumberText.TryParse(cell, '.', out double value, out _) || NumberText.TryParse(cell, ',', out value, out _)
                ? value
                : double.NaN;
        double[] Below(int column) =>
            [.. _rows.Skip(row + 1).Select(cells => ValueOf(Cell(cells, column))).Where(double.IsFinite)];

        int[] named = Array.FindAll(_numeric, column => Cell(_rows[row], column) != "");
        double[] names = Array.ConvertAll(named, column =>
            Cell(_rows[row], column).All(char.IsAsciiDigit) ? ValueOf(Cell(_rows[row], column)) : double.NaN
        );
        if (names.Length == 0 || names.Any(double.IsNaN))
            return false;
        bool countsUp = names[0] <= 1 && names.Zip(names[1..]).All(pair => pair.Second == pair.First + 1);
        bool isAboveIndex = Cell(_rows[row], 0) == "" && _usualWidth > 1 && HasCounter(_rows, row + 1);
        bool isAboveFractions = named.All(column => Below(column).Count(double.IsInteger) <= Below(column).Length / 2);
        bool areYears =
            names.All(name => name is >= 1800 and <= 2100)
            && named.All(column => Below(column).All(value => value is < 1000 or > 4000));
        return areYears || (countsUp && (isAboveIndex || (names.Length > 1 && isAboveFractions)));
    }

    // A list of labels has a header unless its first entry recurs.
    private int AboveLabels()
    {
        int header = _above.FirstOrDefault(IsWide);
        bool recurs = _rows.Skip(header + 1).Any(row => Table.Key(Cell(row, 0)) == Table.Key(Cell(_rows[header], 0)));
        return recurs && _options.Header is null ? None : header;
    }

    // The last row of words above the data. A cell that begins like a number is a slip in the data, not a name.
    private int AboveNumbers()
    {
        int[] worded = Array.FindAll(_above, row =>
            _rows[row].Exists(cell => !NumberText.IsMissingNumber(cell) && !BeginsLikeNumber(cell))
        );
        int[] pure = Array.FindAll(worded, row => !_rows[row].Exists(cell => NumberText.IsNumber(cell)));
        bool lacksRowNamesCell = _usualWidth == 2 && pure.Length > 0 && HasCounter(_rows, pure[^1] + 1);
        int fallback = lacksRowNamesCell ? pure[^1] : worded.FirstOrDefault(IsWide, None);
        int header = pure.LastOrDefault(IsWide, fallback);

        // "inches", "about 67" is a header and a slip; "Rain in US cities", "inches" is a title and a header.
        while (
            pure.Contains(header - 1)
            && Width(_rows[header - 1]) == Width(_rows[header])
            && IsWide(header - 1)
            && (!ReadsAsTitle(_rows[header - 1]) || _rows[header].Exists(HoldsNumber))
        )
            header--;
        return header;
    }

    // A title such as "Rods, 2019" passes for data, but a blank line and a row of words after it give it away.
    private int AfterNumericTitle()
    {
        bool IsHeader(int row) =>
            Width(_rows[row - 1]) == 0
            && IsWide(row)
            && _numeric.All(c => HasText(_rows[row], c) && !BeginsLikeNumber(_rows[row][c]));
        return _usualWidth > 1 ? Enumerable.Range(2, Math.Clamp(_rows.Length - 3, 0, 8)).FirstOrDefault(IsHeader, None) : None;
    }

    // With no header, rows above the data that are narrower than it are a title.
    private int TitleRows()
    {
        if (_options.Header == false || _numeric.Length == 0)
            return 0;
        return _above.TakeWhile(row => !IsWide(row) && !BeginsLikeNumber(Cell(_rows[row], 0))).LastOrDefault(None) + 1;
    }

    private Heading HeadingAt(int header)
    {
        int first = header == None ? TitleRows() : header + 1;
        while (first < _rows.Length && Width(_rows[first]) == 0)
            first++;
        int[] dataWidths = [.. _rows.Skip(first).Select(Width).Where(width => width > 0)];
        if (header == None)
            return new Heading(None, first, [.. Enumerable.Repeat("", dataWidths.DefaultIfEmpty(1).Max())], false);

        // R leaves out the name of the row names' column; pandas and write.csv leave it empty.
        string[] names = [.. _rows[header]];
        bool isOneShort =
            dataWidths.Length > 0 && names.Length == Width(_rows[header]) && dataWidths.All(width => width == names.Length + 1);
        if (isOneShort && (HasCounter(_rows, first) || !_numeric.Contains(0)))
            names = ["", .. names];
        bool rowNames =
            names.Length > 1
            && (names[0] is "" or "#" or "Unnamed: 0" or "rownames")
            && (HasCounter(_rows, first) || names[0] != "" || AllWhole(_rows, first));
        return new Heading(header, first, names, rowNames);
    }

    // A title fills fewer cells than the table does. A header may lack one, above the row names.
    private bool IsWide(int row) => _rows[row].Count(cell => cell != "") >= Math.Clamp(_usualWidth, 1, 2);

    private static bool HasText(List<string> row, int column) =>
        !NumberText.IsMissingNumber(Cell(row, column)) && !NumberText.IsNumber(Cell(row, column));

    private static string Cell(List<string> row, int column) => column < row.Count ? row[column] : "";

    private static int Width(List<string> row) => row.FindLastIndex(cell => cell != "") + 1;

    private static bool BeginsLikeNumber(string cell) =>
        cell.TrimStart('-', '+', '−', '.', '<', '>', '=', '~', '#') is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) < 3;

    private static bool ReadsAsTitle(List<string> row) => row[0].Count(' ') >= 2 || row[0].EndsWith(':');

    private static bool HoldsNumber(string cell) =>
        cell is ['#', _, ..] || cell.Split(' ').Any(word => NumberText.IsNumber(word));

    private static bool IsNumeric(List<string>[] rows, int column)
    {
        string[] cells = [.. rows.Select(row => Cell(row, column)).Where(cell => !NumberText.IsMissingNumber(cell))];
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

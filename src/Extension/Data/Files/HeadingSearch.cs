using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Finds the row that names a body's columns. Whatever else stands above the body is a title.</summary>
internal sealed class HeadingSearch(TextRow[] rows, TableBody body, char delimiter, ReadOptions options)
{
    private const int None = -1;
    private const int RowsJudged = 200;

    // The rows above the body that are not blank.
    private readonly int[] _above =
    [
        .. Enumerable.Range(0, body.First >= 0 ? body.First : rows.Length).Where(row => !rows[row].IsBlank),
    ];

    private readonly TextRow[] _bodyTop = [.. rows.Skip(body.First).Take(RowsJudged)];

    public Heading Find()
    {
        int header = options.Header == false ? None : Header();
        TextRow[] data = [.. rows.Skip(header == None ? TitleRows() : header + 1).SkipWhile(row => row.IsBlank)];
        if (header == None)
            return new(null, data, [.. Enumerable.Repeat("", data.Select(row => row.Width).DefaultIfEmpty(1).Max())]);

        // R leaves out the name of the row names' column; pandas and write.csv leave it empty.
        TextRow[] judged = [.. data.TakeWhile(row => !row.IsBlank).Take(RowsJudged)];
        string[] names = NamesIn(rows[header]);
        bool isOneShort = judged.Length > 0 && names[^1] != "" && judged.All(row => row.Width == names.Length + 1);
        if (
            isOneShort
            && (NumericHeader.HasCounter(judged) || !body.Numeric.Contains(0) || StandsRightOf(rows[header], judged[0]))
        )
            names = ["", .. names];
        bool hasRowNames =
            names is ["#" or "Unnamed: 0" or "rownames", _, ..]
            || (names is ["", _, ..] && NumericHeader.AreFirstCellsWhole(judged));
        return new(rows[header], data, names, hasRowNames);
    }

    // Whether its first word begins beyond the first cell of another row.
    private static bool StandsRightOf(TextRow row, TextRow other) =>
        row.Written.AsSpan().IndexOfAnyExcept(' ') > other.Written.AsSpan().IndexOfAnyExcept(' ') + other[0].Length;

    private static bool BeginsLikeNumber(string cell) =>
        cell.TrimStart('-', '+', '−', '.', '<', '>', '=', '~', '#') is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) < 3;

    // A cell that begins like a number is a slip in the data, not a word.
    private static bool HasWords(TextRow row) =>
        row.Cells.Any(cell => !NumberText.IsMissingNumber(cell) && !BeginsLikeNumber(cell) && !NumberText.IsNumber(cell));

    private static bool HoldsNumber(string cell) =>
        cell is ['#', _, ..] || cell.Split(' ').Any(word => NumberText.IsNumber(word));

    private int Header()
    {
        if (Asked() is not None and int asked)
            return asked;
        int firstWide = Enumerable.Range(0, rows.Length).FirstOrDefault(row => IsWide(rows[row]), _above.FirstOrDefault());

        // A list of labels has a header unless its first entry recurs.
        if (body.Numeric.Length == 0)
        {
            bool recurs = rows.Skip(firstWide + 1)
                .Take(RowsJudged)
                .Any(row => Table.Key(row[0]) == Table.Key(rows[firstWide][0]));
            return recurs && options.Header is null ? None : firstWide;
        }
        int[] naming = Array.FindAll(_above, row => CanName(rows[row]));
        if (
            body.First >= 0
            && !naming.Any(row => rows[row].Width >= body.Used[^1] + 1)
            && NumericHeader.IsCertain(_bodyTop, body)
        )
            return body.First;
        int[] wordsOnly = Array.FindAll(naming, row => !rows[row].HasNumber);
        if (wordsOnly.Length > 0)
            return BestOf(wordsOnly);
        int mixed = naming.FirstOrDefault(
            row => rows[row].Cells.Length >= body.Cells - 1 && rows[row].Width <= Math.Max(body.Cells, body.Used[^1] + 1),
            None
        );
        return mixed == None && options.Header == true ? firstWide : mixed;
    }

    // The widest row near the top that holds a name that is asked for. A small number is a position, not a name.
    private int Asked()
    {
        const int FarthestBelow = 20;

        int widest = rows.Max(row => row.Width);
        HashSet<string> keys =
        [
            .. options
                .Wanted.Where(name => !(int.TryParse(name, CultureInfo.InvariantCulture, out int n) && n <= widest))
                .Select(Table.Key),
        ];
        int first = body.Numeric.Length > 0 ? body.First : 3;
        bool Holds(int row) =>
            rows[row].Cells.Any(cell => keys.Contains(Table.Key(cell)) && (row <= first || !NumberText.IsNumber(cell)));
        int[] matches = [.. Enumerable.Range(0, keys.Count == 0 ? 0 : Math.Min(rows.Length, first + FarthestBelow)).Where(Holds)];
        return matches.Length == 0 ? None : matches.MaxBy(row => (row <= first && CanName(rows[row]), rows[row].Width));
    }

    // Of the header rows that stand together above the body, the first that tells the most columns apart.
    private int BestOf(int[] candidates)
    {
        int Merit(int row)
        {
            int[] used = Array.FindAll(body.Used, column => column > 0 && rows[row][column] != "");
            int unused = rows[row].Cells.Skip(1).Count(cell => cell != "") - used.Length;
            return used.Length + used.DistinctBy(column => rows[row][column]).Count() - (row < candidates[^1] ? unused : 0);
        }

        // "inches", "about 67" is a header and a slip; "Rain in US cities", "inches" is a title and a header.
        bool IsTitleOf(int row, int header)
        {
            string first = rows[row].Cells.First(cell => cell != "");
            return (first.Count(' ') >= 2 || first.EndsWith(':') || (first.Contains(' ') && HoldsNumber(first)))
                && !rows[header].Cells.Any(HoldsNumber);
        }

        int best = candidates[^1];
        for (int row = best - 1; row >= 0 && !rows[row].IsBlank && CouldAdjoin(rows[row], rows[best]); row--)
        {
            if (candidates.Contains(row) && (Merit(row) > Merit(best) || (Merit(row) == Merit(best) && !IsTitleOf(row, best))))
                best = row;
            else if (body.Used.Length == 1)
                break;
        }
        return best;
    }

    private bool CouldAdjoin(TextRow row, TextRow below) =>
        row.Cells.Length == below.Cells.Length || row.Cells.Length == body.Cells;

    // A title fills fewer cells than the table does. A header may lack one, above the row names.
    private bool IsWide(TextRow row) => row.Filled >= Math.Min(2, body.Used.Length);

    private bool CanName(TextRow row)
    {
        int names = NamesIn(row).Length;
        bool hasRoom = delimiter == Delimiters.Spaces ? names == body.Cells || names == body.Cells - 1 : 2 * names >= body.Cells;
        bool lacksRowNames = body.Used.Length == 2 && (row[0] == "" || (body.First >= 0 && NumericHeader.HasCounter(_bodyTop)));
        bool isAboveNumbers = body.HasText(row) || (body.Numeric is [0] && row[0] == "" && row.Filled == body.Cells - 1);
        return hasRoom && HasWords(row) && isAboveNumbers && (IsWide(row) || lacksRowNames);
    }

    // Between spaces, a label such as "Data:" may stand before the names.
    private string[] NamesIn(TextRow row) =>
        delimiter == Delimiters.Spaces && row.Cells.Length == body.Cells + 1 && row[0].EndsWith(':') ? row.Cells[1..] : row.Cells;

    // With no header, the title ends with the last row that has other cells than all of the body's.
    private int TitleRows()
    {
        bool IsTitle(TextRow row) => HasWords(row) && (row.Cells.Length != body.Cells || !IsWide(row));

        int last = options.Header == false || body.First < 0 ? None : _above.LastOrDefault(row => IsTitle(rows[row]), None);
        if (last == None)
            return 0;
        int regular = Array.FindLastIndex(rows, row => !row.IsBlank && row.Cells.Length != body.Cells) + 1;
        return regular - last <= 3 && rows.Length - regular >= 3 ? Math.Max(regular, last + 1) : last + 1;
    }
}

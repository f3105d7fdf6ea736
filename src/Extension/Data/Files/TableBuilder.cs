using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Makes a table of rows of text: the body first, then its names, then its rows. The ledger gets every row that is left out.</summary>
internal sealed class TableBuilder(TextFile text, char delimiter, ReadOptions options, Ledger ledger)
{
    private CommentRule? _comments;

    /// <summary>Whether numbers were stored as such, and only written out as text here.</summary>
    public bool HasTypedNumbers { get; init; }

    /// <summary>On columns, by their index. Each completes a sentence that begins with the column's name.</summary>
    public IEnumerable<(int Column, string Text)> Remarks { get; init; } = [];

    public Table Build()
    {
        TextRow[] top = text.Top(delimiter);
        _comments = ledger.Sheet is null ? new CommentRule(top, options.Comments) : null;
        TextRow[] rows = [.. top.Where(row => Marked(row) is null).SkipWhile(row => row.IsBlank)];
        if (rows.Length == 0)
            throw new InputException(
                $"{text.Source} is empty{(top.All(row => row.IsBlank) ? "" : ", but for comments and rules")}."
            );
        bool isWhole = !text.From(top[^1]).Rows(delimiter).Skip(1).Any();

        // A single line of numbers is one sample, not many samples of one.
        if (
            isWhole
            && options.Header != true
            && rows.Where(row => !row.IsBlank).ToArray() is [{ Cells.Length: > 1, HasNumber: true } only]
        )
            return OfOneLine(top, only);
        if (Array.Find(rows, row => row.Width > DataLimits.Columns) is { } wide)
            throw new InputException(
                $"{text.Source}, {ledger.LineWord} {wide.Line} has more than the limit of {Text.Count(DataLimits.Columns)} columns."
            );

        var body = new TableBody(rows, delimiter, options.Wanted);
        Heading heading = new HeadingSearch(rows, body, delimiter, options).Find();
        LeaveAbove(top, heading);
        if (heading.Header is null && options is { Header: null, Stacks: false })
            heading = NamesInComment(heading) ?? heading;
        if (options.Stacks || (isWhole && IsWrapped(heading)))
            return Stacked(text.From(heading.Data.FirstOrDefault()).Rows(delimiter), "1");
        NoteFirstRow(heading, body);
        return Columns(body, heading);
    }

    private Omission? Marked(TextRow row)
    {
        if (_comments?.IsComment(row) == true)
            return Omission.Comment;
        return row.IsRule ? Omission.Rule : null;
    }

    private void LeaveAbove(TextRow[] top, Heading heading)
    {
        ledger.HeaderLine = heading.Header?.Line;
        foreach (
            TextRow row in top.TakeWhile(row => row != heading.Data.FirstOrDefault())
                .Where(row => !row.IsBlank && row != heading.Header)
        )
        {
            Omission why = Marked(row) ?? Omission.Title;
            ledger.Leave(row.Line, why, why == Omission.Comment ? row.Written : row.Words);
        }
    }

    // As NumPy writes it: the last line above the data, with a name for every column.
    private Heading? NamesInComment(Heading heading)
    {
        if (ledger.LeftOut.LastOrDefault(entry => entry.Why != Omission.Rule) is not { Why: Omission.Comment } comment)
            return null;
        TextRow? row = TextFile.Of(comment.Text.TrimStart('#', '%', '/', ' '), text.Source).Rows(delimiter).FirstOrDefault();
        if (row is null || row.Cells.Length != heading.Names.Length || row.HasNumber)
            return null;
        if (row.Cells is [string name] && !options.Wanted.Select(Table.Key).Contains(Table.Key(name)))
            return null;
        ledger.TakeAsHeader(comment);
        ledger.Guesses.Add($"The names of the columns of {text.Source} were taken from the comment on line {comment.Line}.");
        return heading with { Names = row.Cells };
    }

    private void NoteFirstRow(Heading heading, TableBody body)
    {
        if (options.Header is not null)
            return;
        if (heading.Header is not null && Array.Find(heading.Names, name => NumberText.IsPlainNumber(name)) is { } number)
            ledger.Guesses.Add(
                $"{text.Source}, {ledger.LineWord} {ledger.HeaderLine} was taken as the header, though it has the number {number}. If it is data, give --header no."
            );
        if (ledger.HeaderLine is null && NumericHeader.IsPossible(heading.Data, body))
            ledger.Guesses.Add(
                $"{text.Source}, {ledger.LineWord} {heading.Data[0].Line} was read as data, though it could be a header. If it is one, give --header yes, and if it is a title, --skip."
            );
    }

    private bool IsWrapped(Heading heading)
    {
        TextRow[] rows = Array.FindAll(heading.Data, row => !row.IsBlank);
        bool isWrapped =
            (delimiter, ledger.HeaderLine, options.Wanted.Count) is (Delimiters.Spaces, null, 0)
            && rows.Length > 1
            && rows[^1].Width < rows[0].Width
            && rows[..^1].All(row => row.Width == rows[0].Width)
            && rows.All(row => row.Cells.All(cell => NumberText.IsNumber(cell)));
        if (isWrapped)
            ledger.Guesses.Add(
                $"{text.Source} has no header and its last line is short, so all its values were read as one sample, wrapped over lines."
            );
        return isWrapped;
    }

    // A word before the numbers names them.
    private Table OfOneLine(TextRow[] top, TextRow line)
    {
        string[] cells = [.. line.Cells.SkipWhile(cell => cell == "")];
        bool isNamed =
            options.Header is null
            && cells[0].Any(char.IsLetter)
            && !NumberText.IsNumber(cells[0])
            && !NumberText.IsMissingNumber(cells[0]);
        ledger.HeaderLine = isNamed ? line.Line : null;
        var values = new TextRow(
            line.Offset,
            line.Line,
            line.Written,
            [
                .. cells[(isNamed ? 1 : 0)..]
                    .Select(cell => cell == "" && !options.Stacks ? "NA" : cell)
                    .SkipLast(line.Cells.Length - line.Width),
            ]
        );
        return Stacked(top.Select(row => row == line ? values : row), isNamed ? cells[0] : "1");
    }

    private Table Stacked(IEnumerable<TextRow> rows, string name)
    {
        var column = new TextColumn(name, options.MissingCodes);
        List<int> lines = [];
        foreach (TextRow row in rows)
        {
            if (Marked(row) is { } why)
            {
                ledger.Leave(row.Line, why, row.Written);
                continue;
            }
            foreach (string cell in row.Cells.Where(cell => cell != ""))
            {
                column.Add(cell);
                lines.Add(row.Line);
            }
        }
        return Finish([column], lines.Count, row => lines[row], isEmpty: null);
    }

    private Table Columns(TableBody body, Heading heading)
    {
        // A sheet's cells cannot have been cut wrongly, so those to the right of its names are columns too.
        int width = ledger.Sheet is null ? 0 : heading.Data.Select(row => row.Width).DefaultIfEmpty().Max();
        heading = heading with
        {
            Names = [.. heading.Names, .. Enumerable.Repeat("", Math.Max(0, width - heading.Names.Length))],
        };
        var sieve = new RowSieve(text.From(heading.Data.FirstOrDefault()), delimiter, body, heading, _comments, ledger);
        BodyRows rows = sieve.Sift();
        TextRow[] top = rows.Kept == 0 ? [] : [.. rows.KeptRows().Take(TextColumn.CellsSampled)];

        // Trailing separators leave columns with no name and nothing in them.
        var filled = new Lazy<HashSet<int>>(rows.FilledColumns);
        bool IsColumn(int i) =>
            heading.Names[i] != "" || top.Any(row => row[i] != "") || (top.Length < rows.Kept && filled.Value.Contains(i));
        Column ColumnOf(int i)
        {
            var column = new TextColumn(heading.Names[i] == "" ? Text.Exact(i + 1) : heading.Names[i], options.MissingCodes)
            {
                IsRowNames = i == 0 && heading.HasRowNames,
            };
            Array.ForEach(top, row => column.Add(row[i]));
            if (top.Length < rows.Kept)
                column.ContinueWith(
                    new(
                        rows.Kept,
                        from => rows.ReadCells(i, from, cell => column.Add(cell)),
                        mark => rows.ReadNumbers(i, mark, options.MissingCodes)
                    )
                );
            column.Remarks.UnionWith(
                Remarks.Where(remark => remark.Column == i).Select(remark => $"'{column.Name}' {remark.Text}.")
            );
            return column;
        }
        Column[] columns = [.. Enumerable.Range(0, heading.Names.Length).Where(IsColumn).Select(ColumnOf)];
        int LineOf(int row) => (top.ElementAtOrDefault(row) ?? rows.From(rows.IndexOf(row)).First()).Line;
        return Finish(columns, rows.Kept, LineOf, row => sieve.IsEmpty(rows.IndexOf(row)));
    }

    private Table Finish(Column[] columns, int rows, Func<int, int> lineOf, Func<int, bool>? isEmpty)
    {
        bool hasHeader = ledger.HeaderLine is not null;
        if (rows == 0 || columns.Length == 0)
            throw new InputException(
                $"{text.Source} has no rows of data{(hasHeader && columns.Length > 0 ? $" below its header, '{Spelling.Shorten(columns[0].Name)}'" : "")}."
            );
        if ((long)rows * columns.Length > DataLimits.Cells)
            throw new InputException($"{text.Source} has more than the limit of {Text.Count(DataLimits.Cells)} cells.");
        if (_comments?.FirstReadAsData is { } line)
            ledger.Guesses.Add(
                $"In {text.Source}, lines that begin with # and have the table's cells were read as data, from line {line} on. If they are comments, give --comments yes."
            );
        return new(text.Source, columns, rows, row => $"{ledger.LineWord} {lineOf(row)}")
        {
            Ledger = ledger,
            DecimalMark = options.DecimalMark,
            HasTypedNumbers = HasTypedNumbers,
            Delimiter = delimiter,
            HasHeader = hasHeader,
            BlankRows = isEmpty,
        };
    }
}

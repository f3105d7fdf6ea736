namespace GofNotebooks.Data;

/// <summary>A column of text cells, packed into pages: ten million strings, or one growing buffer, would take most of the loading time.</summary>
internal sealed class TextColumn(string name) : Column(name)
{
    private const int CellsSampled = 1000;
    private const int CellsPerPage = 1 << 13;

    private readonly List<(char[] Text, List<int> Ends)> _pages = [];

    public int Count { get; private set; }

    public override bool LooksNumeric
    {
        get
        {
            int numbers = 0;
            int others = 0;
            for (int row = 0; row < Count && numbers + others < CellsSampled; row++)
            {
                if (NumberText.IsNumber(this[row]))
                    numbers++;
                else if (!NumberText.IsMissing(this[row]))
                    others++;
            }
            return numbers > 0 && numbers >= others;
        }
    }

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            (char[] text, List<int> ends) = _pages[row / CellsPerPage];
            return text.AsSpan(ends[row % CellsPerPage]..ends[row % CellsPerPage + 1]);
        }
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        // A page is likely to need about as much room as the last.
        if (Count++ % CellsPerPage == 0)
            _pages.Add(_pages.Count == 0 ? ([], [0]) : (new char[_pages[^1].Ends[^1] / 32 * 33], new(CellsPerPage + 1) { 0 }));
        (char[] text, List<int> ends) = _pages[^1];
        int used = ends[^1];
        if (text.Length - used < cell.Length)
        {
            Array.Resize(ref text, used + Math.Max(used / 2, cell.Length));
            _pages[^1] = (text, ends);
        }
        cell.CopyTo(text.AsSpan(used));
        ends.Add(used + cell.Length);
    }

    public override string? Label(int row) => NumberText.IsMissing(this[row]) ? null : this[row].ToString();

    public override double[] Numbers(Table table)
    {
        const int Block = 1 << 16;
        char mark = DecimalMark.Choose(this, table);
        var values = new double[table.Rows];
        var units = new char[table.Rows];
        void Parse(int block)
        {
            for (int row = block * Block; row < Math.Min(values.Length, (block + 1) * Block); row++)
            {
                if (!NumberText.TryParse(this[row], mark, out values[row], out units[row]))
                    values[row] = double.NaN;
            }
        }
        if (values.Length <= Block)
            Parse(0);
        else
            Parallel.For(0, values.Length / Block + 1, Parse);
        Check(table, mark, values, units);
        return values;
    }

    private void Check(Table table, char mark, double[] values, char[] units)
    {
        int first = -1;
        char currency = '\0';
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                if (NumberText.IsMissing(this[row]))
                    continue;
                if (NumberText.IsNumber(this[row]))
                    throw table.BadCell(
                        this,
                        row,
                        $"the decimal mark here is '{mark}'. Correct the cell, or set the mark with --decimal."
                    );
                string title = row == 0 && table.Delimiter is not null ? " If the lines above it are a title, give --skip." : "";
                throw table.BadCell(
                    this,
                    row,
                    $"that is not a number. Correct the cell, or write NA for a missing value.{title}"
                );
            }
            // A spreadsheet may show the currency on some rows only, but 5% beside 0.05, or $ beside €, cannot be reconciled.
            first = first < 0 ? row : first;
            currency = currency == '\0' ? units[row] : currency;
            if (units[row] == '%' != (units[first] == '%') || (units[row] != '\0' && units[row] != currency))
                throw table.BadCell(
                    this,
                    row,
                    "its sign differs from that of the cells above. Give every value in the same unit."
                );
        }
        if (first >= 0 && units[first] == '%')
            table.Notes.Add($"The percent signs in '{Name}' were dropped: {this[first]} is read as {Text.Exact(values[first])}.");
    }
}

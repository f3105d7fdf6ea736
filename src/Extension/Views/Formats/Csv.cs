namespace GofNotebooks.Views.Formats;

/// <summary>A document's figures as CSV.</summary>
internal static class Csv
{
    public static Grid DataOf(Document document) =>
        document.Data ?? document.Blocks.OfType<Grid>().FirstOrDefault() ?? new Grid([], []);

    public static string Write(Document document)
    {
        Grid grid = DataOf(document);
        IEnumerable<IEnumerable<string>> rows =
        [
            grid.Columns.Select(Escape),
            .. grid.Rows.Select(row =>
                row.Select(cell => cell.Value?.ToString("R", CultureInfo.InvariantCulture) ?? Escape(cell.Text))
            ),
        ];
        return string.Concat(rows.Select(row => string.Join(',', row) + "\n"));
    }

    // A spreadsheet runs text that begins like a formula, unless an apostrophe comes first.
    private static string Escape(string text)
    {
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        return text.Any(c => c is ',' or ';' or '"' or '\r' or '\n' or '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

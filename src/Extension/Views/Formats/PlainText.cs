namespace GofNotebooks.Views.Formats;

/// <summary>Documents for a terminal, and the text/plain form in a notebook.</summary>
internal static class PlainText
{
    private const int Width = 100;

    public static string Write(Document document) =>
        string.Join("\n\n", document.Unfolded.Select(Write).Where(text => text != "")) + "\n";

    /// <summary>Control characters in a user's text become spaces, so that it stays on its line and cannot steer a terminal.</summary>
    public static string OneLine(string text) =>
        string.Create(
            text.Length,
            text,
            static (target, source) =>
            {
                for (int i = 0; i < source.Length; i++)
                    target[i] = char.IsControl(source[i]) ? ' ' : source[i];
            }
        );

    private static string Write(Block block) =>
        block switch
        {
            Verdict verdict => OneLine(verdict.Text),
            Title title => $"{OneLine(title.Text)}\n{new string('-', title.Text.Length)}",
            Bullets bullets => string.Join('\n', bullets.Items.Select(item => "- " + OneLine(item))),
            Paragraph paragraph => Wrap(paragraph.Text, 0),
            Code code => "  " + code.Text.ReplaceLineEndings("\n  "),
            Verbatim verbatim => verbatim.Text.TrimEnd(),
            Facts facts => string.Join('\n', facts.Given.Select(fact => $"{fact.Label}: {OneLine(fact.Text)}")),
            Grid grid => Write(grid),
            Notes notes => string.Join('\n', notes.Items.Select(note => "Note: " + OneLine(note))),
            Footer footer => footer.Text,
            _ => "",
        };

    private static string Write(Grid grid)
    {
        int count = grid.Columns.Length;
        var columns = new string[count][];
        for (int c = 0; c < count; c++)
        {
            // Remarks get a column of their own, so that the numbers before them line up.
            int aside = grid.Rows.Select(row => row[c].Aside?.Length + 1 ?? 0).DefaultIfEmpty().Max();
            string[] cells =
            [
                OneLine(grid.Columns[c]) + new string(' ', aside),
                .. grid.Rows.Select(row =>
                    row[c].Sign + OneLine(row[c].Text) + (aside == 0 ? "" : $" {row[c].Aside}".PadRight(aside))
                ),
            ];
            int width = cells.Max(cell => cell.Length);
            bool right = grid.IsNumeric(c);
            columns[c] = Array.ConvertAll(cells, cell => right ? cell.PadLeft(width) : cell.PadRight(width));
        }

        // A last column of sentences wraps under itself.
        int indent = columns[..^1].Sum(column => column[0].Length + 2);
        bool wraps = !grid.IsNumeric(count - 1) && indent < Width / 2;
        IEnumerable<string> lines = Enumerable
            .Range(0, grid.Rows.Count + 1)
            .Select(row =>
                string.Join(
                        "  ",
                        columns.Select((column, c) => wraps && c == count - 1 ? Wrap(column[row].TrimEnd(), indent) : column[row])
                    )
                    .TrimEnd()
            );
        return string.Join('\n', grid.Legend is null ? lines : lines.Append(Wrap(grid.Legend, 0)));
    }

    private static string Wrap(string text, int indent)
    {
        var wrapped = new StringBuilder();
        int column = indent;
        foreach (string word in OneLine(text).Split(' '))
        {
            if (column > indent && column + 1 + word.Length > Width)
            {
                wrapped.Append('\n').Append(' ', indent);
                column = indent;
            }
            string spaced = column > indent ? " " + word : word;
            wrapped.Append(spaced);
            column += spaced.Length;
        }
        return wrapped.ToString();
    }
}

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as CommonMark with pipe tables.</summary>
internal static class Markdown
{
    public static string Write(Document document) => PlainText.Paragraphs(document, Write);

    private static string Write(Block block) =>
        block switch
        {
            Verdict verdict => $"**{Escape(verdict.Text)}**",
            Title title => "### " + Escape(title.Text),
            Bullets bullets => string.Join('\n', bullets.Items.Select(item => "* " + Escape(item))),
            Paragraph paragraph => Escape(paragraph.Text),
            Code code => $"```\n{code.Text}\n```",
            Facts facts => string.Join('\n', facts.Given.Select(fact => $"- {fact.Label}: {Escape(fact.Text)}")),
            Pictures pictures => string.Join(
                "\n\n",
                pictures.Files.Select(file =>
                    $"![{Escape(file.Title)}]({string.Join('/', file.Path.Split('/').Select(Uri.EscapeDataString))}.svg)"
                )
            ),
            Grid grid => Write(grid),
            Folded folded => Write(folded.Table),
            Notes notes => string.Join("\n>\n", notes.Items.Select(note => "> Note: " + Escape(note))),
            Footer footer => $"*{Escape(footer.Text)}*",
            _ => "",
        };

    private static string Write(Grid grid)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        string[] lines =
        [
            Line(grid.Columns.Select(Escape)),
            Line(grid.Columns.Select((_, c) => grid.IsNumeric(c) ? "---:" : "---")),
            .. grid.Rows.Select(row =>
                Line(row.Select(cell => cell.Join(cell.IsBold ? $"**{Escape(cell.Text)}**" : Escape(cell.Text))))
            ),
        ];
        return string.Join('\n', lines) + (grid.Legend is null ? "" : "\n\n" + Escape(grid.Legend));
    }

    private static string Escape(string text) =>
        string.Concat(
            PlainText
                .OneLine(text)
                .Trim()
                .Select(c =>
                    c switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '$' or '~' or '^' or '{' or '}' or '!' =>
                            $"\\{c}",
                        _ => c.ToString(),
                    }
                )
        );
}

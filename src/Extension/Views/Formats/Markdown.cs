using Markup = GofNotebooks.Views.Formats.Markup<GofNotebooks.Views.Formats.Markdown>;

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as CommonMark with pipe tables.</summary>
internal abstract class Markdown : IEscaping
{
    public static string Write(Document document) => Markup.Join(document.Unfolded, Write, $"\n\n") + "\n";

    private static Markup Write(Block block) =>
        block switch
        {
            Verdict verdict => $"**{verdict.Text}**",
            Title title => $"### {title.Text}",
            Bullets bullets => Markup.Join(bullets.Items, item => $"* {item}", $"\n"),
            Paragraph paragraph => $"{paragraph.Text}",
            Account account => $"**Methods.** {account.Text}",
            Code code => $"{(Markup<CodeBlock>)$"{code.Text}"}",
            Facts facts => Markup.Join(facts.Given, fact => $"- {fact.Label}: {fact.Text}", $"\n"),
            Pictures pictures => Markup.Join(
                pictures.Files,
                file => $"![{file.Title}]({(Markup<LinkTarget>)$"{file.Path}"}.svg)",
                $"\n\n"
            ),
            Grid grid => Write(grid),
            Notes notes => Markup.Join(notes.Items, note => $"> Note: {note}", $"\n>\n"),
            Footer footer => $"*{footer.Text}*",
            _ => Markup.Empty,
        };

    private static Markup Write(Grid grid)
    {
        static Markup Line<T>(IEnumerable<T> cells, Func<T, Markup> write) =>
            $"|{Markup.Join(cells, cell => $" {write(cell)} |")}";
        static Markup Entry(Cell cell)
        {
            Markup text = $"{cell.Text}";
            text = cell.IsBold && !text.IsEmpty ? $"**{text}**" : text;
            if (cell.Aside is null)
                return $"{cell.Sign}{text}";
            return $"{cell.Sign}{text} {cell.Aside}";
        }

        Markup[] lines =
        [
            Line(grid.Columns, name => $"{name}"),
            Line(Enumerable.Range(0, grid.Columns.Length), c => $"---{(grid.IsNumeric(c) ? ":" : "")}"),
            .. grid.Rows.Select(row => Line(row, Entry)),
        ];
        Markup table = Markup.Join(lines, line => line, $"\n");
        return grid.Legend is null ? table : $"{table}\n\n{grid.Legend}";
    }

    public static string Escape(string text) =>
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

    private abstract class LinkTarget : IEscaping, IPartOf<Markdown>
    {
        static string IEscaping.Escape(string text) => string.Join('/', text.Split('/').Select(Uri.EscapeDataString));
    }

    // An indented block shows every character as it is.
    private abstract class CodeBlock : IEscaping, IPartOf<Markdown>
    {
        static string IEscaping.Escape(string text) => "    " + text.ReplaceLineEndings("\n    ");
    }
}

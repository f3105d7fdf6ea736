namespace GofNotebooks.Views;

/// <summary>Documents as a LaTeX fragment that needs only the booktabs package.</summary>
internal static class Latex
{
    public static string Write(Document document) => "% Needs \\usepackage{booktabs}\n" + PlainText.Paragraphs(document, Write);

    private static string Write(Block block) =>
        block switch
        {
            Verdict verdict => $"\\noindent\\textbf{{{Escape(verdict.Text)}}}",
            Title title => $"\\subsubsection*{{{Escape(title.Text)}}}",
            Paragraph paragraph => Escape(paragraph.Text),
            Code code => string.Join("\n\n", code.Text.Split('\n').Select(line => $"\\noindent\\texttt{{{Escape(line)}}}")),
            Facts facts => "\\noindent "
                + string.Join("\\\\\n", facts.Given.Select(fact => $"{fact.Label}: {Escape(fact.Text)}")),
            Grid grid => Write(grid),
            Folded folded => Write(folded.Table),
            Notes notes => string.Join("\n\n", notes.Items.Select(note => "\\noindent Note: " + Escape(note))),
            Footer footer => $"\\noindent{{\\footnotesize {Escape(footer.Text)}}}",
            _ => "",
        };

    private static string Write(Grid grid)
    {
        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\";
        static string Entry(Cell cell) =>
            Escape(cell.Sign)
            + (cell.IsBold ? $"\\textbf{{{Escape(cell.Text)}}}" : Escape(cell.Text))
            + (cell.Aside is null ? "" : " " + Escape(cell.Aside));
        string Column(int c) =>
            grid.IsNumeric(c) ? "r"
            : grid.Rows.Any(row => row[c].Text.Length > 60) ? "p{0.5\\linewidth}"
            : "l";
        string[] lines =
        [
            "\\begin{center}",
            $"\\begin{{tabular}}{{{string.Concat(grid.Columns.Select((_, c) => Column(c)))}}}",
            "\\toprule",
            Line(grid.Columns.Select(Escape)),
            "\\midrule",
            .. grid.Rows.Select(row => Line(row.Select(Entry))),
            "\\bottomrule",
            "\\end{tabular}" + (grid.Legend is null ? "" : $"\n\n{{\\footnotesize {Escape(grid.Legend)}}}"),
            "\\end{center}",
        ];
        return string.Join('\n', lines);
    }

    // Brackets and stars are braced because \\ would take them as its arguments; "--" would become a dash.
    private static string Escape(string text) =>
        string.Concat(
                PlainText
                    .OneLine(text)
                    .Select(c =>
                        c switch
                        {
                            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
                            '[' or ']' or '*' => $"{{{c}}}",
                            '\\' => "\\textbackslash{}",
                            '~' => "\\textasciitilde{}",
                            '^' => "\\textasciicircum{}",
                            '<' => "\\textless{}",
                            '>' => "\\textgreater{}",
                            '|' => "\\textbar{}",
                            '≤' => "$\\le$",
                            '±' => "$\\pm$",
                            '∞' => "$\\infty$",
                            '−' => "$-$",
                            '·' => "$\\cdot$",
                            'Δ' => "$\\Delta$",
                            '▲' => "$\\uparrow$",
                            '▼' => "$\\downarrow$",
                            '…' => "\\ldots{}",
                            _ => c.ToString(),
                        }
                    )
            )
            .Replace("--", "-{}-", StringComparison.Ordinal);
}

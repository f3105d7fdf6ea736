using static GofNotebooks.Views.Formats.LatexText;

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as a LaTeX fragment that needs only the booktabs package, and graphicx for charts.</summary>
internal static class Latex
{
    // What the article class holds at 10 points.
    private const int LineWidth = 345;
    private const int RowsOnPage = 40;
    private const int WrappedWidth = 140;

    public static string Write(Document document) =>
        $"% Needs \\usepackage{{booktabs{(document.Blocks.OfType<Pictures>().Any() ? ",graphicx" : "")}}}\n"
        + PlainText.Paragraphs(document, Write);

    private static string Write(Block block) =>
        block switch
        {
            Verdict verdict => $"\\noindent\\textbf{{{Escape(verdict.Text)}}}",
            Title title => $"\\subsubsection*{{{Escape(title.Text)}}}",
            Bullets { Items.Count: > 0 } bullets =>
                $"\\begin{{itemize}}\n{string.Concat(bullets.Items.Select(item => $"\\item {Escape(item)}\n"))}\\end{{itemize}}",
            Paragraph paragraph => Escape(paragraph.Text),
            Code code => string.Join("\n\n", code.Text.Split('\n').Select(line => $"\\noindent\\texttt{{{Escape(line)}}}")),
            Facts facts => "\\noindent "
                + string.Join("\\\\\n", facts.Given.Select(fact => $"{Escape(fact.Label)}: {Escape(fact.Text)}")),
            Pictures pictures => string.Join(
                "\n\n",
                pictures.Files.Select(file =>
                    $"\\begin{{center}}\n{Escape(file.Title)}\\par\n\\includegraphics[width=0.75\\linewidth]{{{file.Path}.pdf}}\n\\end{{center}}"
                )
            ),
            Grid grid => Write(grid),
            Folded folded => Write(folded.Table),
            Notes notes => string.Join("\n\n", notes.Items.Select(note => "\\noindent Note: " + Escape(note))),
            Footer footer => $"\\noindent{{\\footnotesize {Escape(footer.Text)}}}",
            _ => "",
        };

    // A tabular neither wraps nor breaks across pages, so a large table is cut into several that fit.
    private static string Write(Grid grid) =>
        string.Join(
            "\n\n",
            from columns in Panels(grid)
            from rows in grid.Rows.Chunk(columns.Any(c => Wraps(grid, c)) ? RowsOnPage / 3 : RowsOnPage).DefaultIfEmpty([])
            select Tabular(grid, columns, rows)
        ) + (grid.Legend is null ? "" : $"\n\n\\noindent{{\\footnotesize {Escape(grid.Legend)}}}");

    // Runs of columns that fit the line. Each begins with the text columns that name the row.
    private static IEnumerable<int[]> Panels(Grid grid)
    {
        int[] all = [.. Enumerable.Range(0, grid.Columns.Length)];
        int[] names = [0, .. all.Skip(1).TakeWhile(c => !grid.IsNumeric(c) && !Wraps(grid, c))];
        List<int> panel = [.. names];
        foreach (int column in all[names.Length..])
        {
            if (panel.Count > names.Length && panel.Append(column).Sum(c => Width(grid, c)) > LineWidth)
            {
                yield return [.. panel];
                panel = [.. names];
            }
            panel.Add(column);
        }
        yield return [.. panel];
    }

    // Estimated, in points: a digit takes 5, and the gap between columns 12.
    private static int Width(Grid grid, int column)
    {
        int longest = grid
            .Rows.Select(row => row[column].Join(row[column].Text).Length)
            .Append(grid.Columns[column].Length)
            .Max();
        return 12 + (Wraps(grid, column) ? WrappedWidth : 5 * longest);
    }

    private static bool Wraps(Grid grid, int column) =>
        !grid.IsNumeric(column) && grid.Rows.Any(row => row[column].Text.Length > 40);

    private static string Tabular(Grid grid, int[] columns, Cell[][] rows)
    {
        string Line(Func<int, string> cell) => string.Join(" & ", columns.Select(cell)) + " \\\\";
        static string Entry(Cell cell) => cell.Join(cell.IsBold ? $"\\textbf{{{Escape(cell.Text)}}}" : Escape(cell.Text), Escape);
        string Alignment(int c)
        {
            if (grid.IsNumeric(c))
                return "r";
            if (Wraps(grid, c))
                return $"p{{{WrappedWidth}pt}}";
            return "l";
        }
        string[] lines =
        [
            "\\begin{center}",
            $"\\begin{{tabular}}{{{string.Concat(columns.Select(Alignment))}}}",
            "\\toprule",
            Line(c => Escape(grid.Columns[c])),
            "\\midrule",
            .. rows.Select(row => Line(c => Entry(row[c]))),
            "\\bottomrule",
            "\\end{tabular}",
            "\\end{center}",
        ];
        return string.Join('\n', lines);
    }
}

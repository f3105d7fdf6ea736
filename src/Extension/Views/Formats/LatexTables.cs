using Markup = GofNotebooks.Views.Formats.Markup<GofNotebooks.Views.Formats.LatexText>;

namespace GofNotebooks.Views.Formats;

/// <summary>A tabular neither wraps nor breaks across pages, so a large table is cut into several that fit.</summary>
internal static class LatexTables
{
    // What the article class holds at 10 points.
    private const int LineWidth = 345;
    private const int RowsOnPage = 40;
    private const int WrappedWidth = 130;

    // From this length a narrow table is set in parts side by side, in a smaller type.
    private const int FewestSplit = 7;
    private const double Smaller = 0.86;

    public static IEnumerable<Markup> Of(Grid grid)
    {
        int[] all = [.. Enumerable.Range(0, grid.Columns.Length)];
        int abreast = Math.Min(3, (int)(LineWidth / (Smaller * all.Sum(c => Width(grid, c)))));
        if (abreast > 1 && grid.Rows.Count is >= FewestSplit and <= RowsOnPage)
        {
            Markup parts = Markup.Join(
                grid.Rows.Chunk((grid.Rows.Count + abreast - 1) / abreast),
                rows => Tabular(grid, all, rows),
                $"\\hfil\n"
            );
            return [$"\\scriptsize\\setlength{{\\tabcolsep}}{{3pt}}\n{parts}"];
        }
        return from columns in Panels(grid, all)
               from rows in grid.Rows.Chunk(columns.Any(c => Wraps(grid, c)) ? RowsOnPage / 3 : RowsOnPage).DefaultIfEmpty([])
               select Tabular(grid, columns, rows);
    }

    // Runs of columns that fit the line. Each begins with the text columns that name the row.
    private static IEnumerable<int[]> Panels(Grid grid, int[] all)
    {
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

    // Estimated, in points: a narrow character takes 2.8, any other 4.7, and the gap between columns 8.
    private static int Width(Grid grid, int column)
    {
        static double Length(string text) => text.Sum(c => c is ' ' or '.' or ',' or '(' or ')' or 'i' or 'l' or 't' ? 2.8 : 4.7);
        double longest = grid.Rows.Select(row => Length(row[column].Whole)).Append(Length(grid.Columns[column])).Max();
        return 8 + (Wraps(grid, column) ? WrappedWidth : (int)longest);
    }

    private static bool Wraps(Grid grid, int column) =>
        !grid.IsNumeric(column)
        && grid.Rows.Any(row =>
            row[column].Text.Length > 40 || LatexText.Escape(row[column].Text).Contains("U+", StringComparison.Ordinal)
        );

    private static Markup Tabular(Grid grid, int[] columns, Cell[][] rows)
    {
        Markup Line(Func<int, Markup> cell) => $"{Markup.Join(columns, c => $"{cell(c)} ", $"& ")}\\\\\n";
        static Markup Entry(Cell cell)
        {
            Markup text = $"{cell.Text}";
            text = cell.IsBold ? $"\\textbf{{{text}}}" : text;
            return $"{cell.Sign}{text}{(cell.Aside is null ? "" : " ")}{cell.Aside}";
        }
        Markup Alignment(int c)
        {
            if (Wraps(grid, c))
                return $"p{{{Text.Count(WrappedWidth)}pt}}";
            return $"{(grid.IsNumeric(c) ? "r" : "l")}";
        }
        Markup body = Markup.Join(rows, row => Line(c => Entry(row[c])));
        return $"\\begin{{tabular}}[t]{{{Markup.Join(columns, Alignment)}}}\n\\toprule\n{Line(c => $"{grid.Columns[c]}")}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}";
    }
}

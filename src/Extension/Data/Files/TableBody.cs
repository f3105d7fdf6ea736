using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>A table is known by its regular body. This judges the top rows of a file against it.</summary>
internal static class TableBody
{
    private const int FewestRows = 3;

    /// <summary>How many rows at the top cannot belong to the body, because they have a number of cells that neither it nor its header can have.</summary>
    public static int Preamble(List<string>[] rows, char delimiter, ReadOptions options)
    {
        int[] filled = [.. Enumerable.Range(0, rows.Length).Where(row => rows[row].Exists(cell => cell != ""))];
        int width = rows[filled[filled.Length * 2 / 3]].Count;
        bool Fits(int row) =>
            rows[row].Count == width || (rows[row].Count == width - 1 && !rows[row].Exists(cell => NumberText.IsNumber(cell)));
        int body = Enumerable
            .Range(0, Math.Max(0, filled.Length - FewestRows + 1))
            .FirstOrDefault(i => filled[i..(i + FewestRows)].All(row => rows[row].Count == width));
        int[] above = [.. filled[..body].Reverse().SkipWhile(Fits).Reverse()];

        // The other readers of the top take a narrow line of words for a title, and need no help.
        bool IsMisleading(int row) => delimiter == Delimiters.Spaces || rows[row].Exists(cell => NumberText.IsNumber(cell));
        bool MayBeHeader(int row) =>
            rows[row]
                .Select(Tables.Table.Key)
                .Intersect(options.Wanted.Where(name => !NumberText.IsNumber(name)).Select(Tables.Table.Key))
                .Any()
            || (
                rows[row].Count >= width
                && !rows[row].Exists(cell => NumberText.IsNumber(cell))
                && (
                    delimiter != Delimiters.Spaces
                    || (row == filled[0] && rows[filled[1]].Exists(cell => NumberText.IsNumber(cell)))
                )
            );
        bool HasWords(int row) =>
            rows[row].Exists(cell => cell != "" && !NumberText.IsNumber(cell) && !NumberText.IsMissingNumber(cell));
        bool isPreamble =
            above.Length > 0 && width > 1 && IsMisleading(above[^1]) && above.Any(HasWords) && !above.Any(MayBeHeader);
        return isPreamble && options.Header is null ? above[^1] + 1 : 0;
    }

    /// <summary>Whether a first row of numbers could be names: whole numbers above fractions, or far from all the others.</summary>
    public static bool MayBeginWithNames(List<string>[] rows)
    {
        static double ValueOf(List<string> row, int column) =>
            column < row.Count && NumberText.TryParse(row[column], '.', out double value, out _) ? value : double.NaN;

        if (rows.Length <= FewestRows)
            return false;
        int unlike = 0;
        for (int column = 0; column < rows[0].Count; column++)
        {
            double first = ValueOf(rows[0], column);
            double[] below = [.. rows[1..].Select(row => ValueOf(row, column)).Where(double.IsFinite)];
            if (double.IsNaN(first) || below.Length < FewestRows)
                continue;
            if (!rows[0][column].All(char.IsAsciiDigit))
                return false;
            double room = below.Max() - below.Min();
            bool isOutside = first < below.Min() - room / 2 || first > below.Max() + room / 2;
            bool isAboveFractions = 5 * below.Count(double.IsInteger) <= below.Length;

            // A lone 0 is how pandas names a column that has no name.
            if (rows[0] is ["0"])
                return isOutside || isAboveFractions;
            unlike += isOutside || isAboveFractions ? 1 : 0;
        }
        return unlike > 1;
    }
}

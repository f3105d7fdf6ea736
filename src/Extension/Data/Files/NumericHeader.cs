using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Judges a first row of whole numbers, which may be names, by how unlike the rows below it is.</summary>
internal static class NumericHeader
{
    private const int FewestRows = 3;

    /// <summary>Years, or the numbers of trials, above values that are nothing like them.</summary>
    public static bool IsCertain(TextRow[] rows, TableBody body)
    {
        Named[] named = NamesOf(rows, body);
        if (rows.Length < FewestRows || named.Length == 0)
            return false;
        bool countsUp = named[0].Name <= 1 && named.Zip(named[1..]).All(pair => pair.Second.Name == pair.First.Name + 1);
        bool isAboveIndex = rows[0][0] == "" && body.Cells > 1 && HasCounter(rows[1..]);
        bool isAboveFractions = named.All(column => column.Below.Count(double.IsInteger) <= column.Below.Length / 2);
        bool areYears = named.All(column =>
            column.Name is >= 1800 and <= 2100 && column.Below.All(value => value is < 1000 or > 4000)
        );
        return areYears || (countsUp && (isAboveIndex || (named.Length > 1 && isAboveFractions)));
    }

    /// <summary>Whole numbers above fractions, or far from all the others: in two columns, or as pandas' lone 0.</summary>
    public static bool IsPossible(TextRow[] rows, TableBody body)
    {
        static bool IsUnlike(Named column)
        {
            if (column.Below.Length < FewestRows)
                return false;
            double room = column.Below.Max() - column.Below.Min();
            return column.Name < column.Below.Min() - room / 2
                || column.Name > column.Below.Max() + room / 2
                || 5 * column.Below.Count(double.IsInteger) <= column.Below.Length;
        }
        return rows.Length > 0 && NamesOf(rows, body).Count(IsUnlike) > (rows[0].Cells is ["0"] ? 0 : 1);
    }

    public static bool AreFirstCellsWhole(TextRow[] rows) => FirstCells(rows).All(double.IsInteger);

    /// <summary>Whether the first column rises in whole numbers from 0 or 1, as row numbers do.</summary>
    public static bool HasCounter(TextRow[] rows)
    {
        double[] cells = FirstCells(rows);
        return cells.All(double.IsInteger)
            && cells.Zip(cells.Skip(1)).All(pair => pair.Second > pair.First)
            && cells.FirstOrDefault() <= 1;
    }

    private static double[] FirstCells(TextRow[] rows) =>
        [
            .. rows.Where(row => !row.IsBlank)
                .Select(row => NumberText.TryParse(row[0], '.', out double value, out _) ? value : double.NaN),
        ];

    // None unless all the first row's numbers are written in digits alone.
    private static Named[] NamesOf(TextRow[] rows, TableBody body)
    {
        int[] columns = Array.FindAll(body.Numeric, column => !NumberText.IsMissingNumber(rows[0][column]));
        if (!columns.All(column => rows[0][column].All(char.IsAsciiDigit)))
            return [];
        double[] Below(int column) => [.. rows.Skip(1).Select(row => NumberText.ValueOf(row[column])).Where(double.IsFinite)];
        return Array.ConvertAll(columns, column => new Named(NumberText.ValueOf(rows[0][column]), Below(column)));
    }

    private sealed record Named(double Name, double[] Below);
}

using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Judges a first row of numbers, which may be names, by how unlike the rows below it is.</summary>
internal static class NumericHeader
{
    private const int FewestRows = 3;

    /// <summary>Years, or the numbers of trials, above values that are nothing like them.</summary>
    public static bool IsCertain(TextRow[] rows, TableBody body)
    {
        Named[] named = NamesOf(rows, body);
        if (rows.Length < FewestRows || named.Length == 0 || !named.All(column => column.IsWhole))
            return false;
        bool countsUp = named[0].Name <= 1 && named.Zip(named[1..]).All(pair => pair.Second.Name == pair.First.Name + 1);
        bool isAboveIndex = rows[0][0] == "" && body.Cells > 1 && HasCounter(rows[1..]);
        bool isAboveFractions = named.All(column => column.Below.Count(double.IsInteger) <= column.Below.Length / 2);
        bool areYears = named.All(column =>
            column.Name is >= 1800 and <= 2100 && column.Below.All(value => value is < 1000 or > 4000)
        );
        return areYears || (countsUp && (isAboveIndex || (named.Length > 1 && isAboveFractions)));
    }

    /// <summary>
    /// As pandas numbers its columns, or as a count of the rows. Or, in most columns and at least two, whole numbers above fractions or any that are
    /// far from the others; one that is very far counts twice.
    /// </summary>
    public static bool IsPossible(TextRow[] rows, TableBody body)
    {
        static int Oddness(Named column)
        {
            if (column.Below.Length < FewestRows)
                return 0;
            double room = column.Below.Max() - column.Below.Min();
            double gap = Math.Max(column.Below.Min() - column.Name, column.Name - column.Below.Max());
            bool isAboveFractions = column.IsWhole && 5 * column.Below.Count(double.IsInteger) <= column.Below.Length;
            if ((room > 0 && gap > 5 * room) || (isAboveFractions && column.Name == column.Below.Length))
                return 2;
            return gap > room / 2 || isAboveFractions ? 1 : 0;
        }

        if (rows.Length == 0)
            return false;
        Named[] named = NamesOf(rows, body);
        return rows[0].Cells.Index().All(cell => cell.Item == Text.Exact(cell.Index))
            || named.Sum(Oddness) > Math.Max(1, named.Length / 2);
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

    private static Named[] NamesOf(TextRow[] rows, TableBody body)
    {
        double[] Below(int column) => [.. rows.Skip(1).Select(row => NumberText.ValueOf(row[column])).Where(double.IsFinite)];
        return
        [
            .. body
                .Numeric.Where(column => !NumberText.IsMissingNumber(rows[0][column]))
                .Select(column => new Named(
                    NumberText.ValueOf(rows[0][column]),
                    rows[0][column].All(char.IsAsciiDigit),
                    Below(column)
                )),
        ];
    }

    private sealed record Named(double Name, bool IsWhole, double[] Below);
}

using System.Runtime.CompilerServices;
using GofNotebooks.Data.Tables;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Data.Selections;

/// <summary>The rows of a selection that lack no cell. The others are noted, and a cell that cannot be used is refused.</summary>
internal sealed class CompleteRows
{
    // The roles whose cells are numbers. A row needs a cell in each that has a check; the others may be empty.
    private static readonly (Role Role, Func<double, string?>? Problem)[] Numeric =
    [
        (Role.Values, ValueProblem),
        (Role.Counts, Validate.CountProblem),
        (Role.Weights, Validate.WeightProblem),
        (
            Role.Expected,
            value => value >= 0 && double.IsFinite(value) ? null : "an expected count must be finite, and at least 0."
        ),
        (Role.Lower, null),
        (Role.Upper, null),
    ];

    private readonly Dictionary<Role, double[]> _numbers;

    private CompleteRows(Dictionary<Role, double[]> numbers, IEnumerable<int> places)
    {
        _numbers = numbers;
        Places = places;
    }

    /// <summary>Their places in the table.</summary>
    public IEnumerable<int> Places { get; }

    /// <summary><paramref name="labels"/> is the column of values, if it is not to be read as numbers.</summary>
    public static CompleteRows Of(Selection selection, Column? labels)
    {
        Table table = selection.Table;
        Dictionary<Role, double[]> numbers = [];
        List<Needed> needed = [];
        foreach ((Role role, Func<double, string?>? problem) in Numeric)
        {
            if (selection[role] is not { } column || (role == Role.Values && labels is not null))
                continue;
            numbers[role] = column.Numbers(table);
            if (problem is not null)
                needed.Add(new(column, numbers[role], problem));
        }

        bool areAll = selection.Includes is null && labels is null && needed.TrueForAll(cells => cells.AreAllSound());
        return new(numbers, areAll ? Enumerable.Range(0, table.Rows) : Sift(selection, needed, labels));
    }

    /// <summary>Their numbers in a role, or null if it has none.</summary>
    public double[]? Numbers(Role role)
    {
        double[]? all = _numbers.GetValueOrDefault(role);
        return all is null || all.Length == Places.Count() ? all : [.. Places.Select(row => all[row])];
    }

    private static List<int> Sift(Selection selection, List<Needed> needed, Column? labels)
    {
        Table table = selection.Table;
        List<int> rows = new(selection.Includes is null ? table.Rows : 0);
        int missing = 0;
        foreach (int row in selection.Rows)
        {
            if (LacksNumber(needed, row) || (labels is not null && labels.Label(row) is null))
            {
                missing += table.Columns.Count == 1 || !table.IsBlank(row) ? 1 : 0;
                continue;
            }
            foreach (Needed cells in needed)
            {
                if (cells.Problem(cells.Numbers[row]) is { } problem)
                    throw table.BadCell(cells.Column, row, problem);
            }
            rows.Add(row);
        }
        if (rows.Count == 0)
            throw new InputException(
                $"{table.Source} has no values in "
                    + $"'{Spelling.Shorten(selection.Group ?? selection.Main.Name)}' that are not missing."
            );
        if (missing > 0)
        {
            string skipped =
                selection.Columns.Count == 1
                    ? Text.Count(missing, "missing value")
                    : $"{Text.Count(missing, "row")} with a missing cell";
            table.Notes.Add($"Skipped {skipped} in {selection.Group ?? selection.Name}.");
        }
        return rows;
    }

    [MethodImpl(Simd.Hot)]
    private static string? ValueProblem(double value) =>
        double.IsInfinity(value) ? "values must be finite, and Infinity is not." : null;

    private static bool LacksNumber(List<Needed> needed, int row)
    {
        foreach (Needed cells in needed)
        {
            if (double.IsNaN(cells.Numbers[row]))
                return true;
        }
        return false;
    }

    private sealed record Needed(Column Column, double[] Numbers, Func<double, string?> Problem)
    {
        [MethodImpl(Simd.Hot)]
        public bool AreAllSound()
        {
            foreach (double number in Numbers)
            {
                if (double.IsNaN(number) || Problem(number) is not null)
                    return false;
            }
            return true;
        }
    }
}

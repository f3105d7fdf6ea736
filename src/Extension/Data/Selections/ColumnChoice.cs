using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>Finds the column of values when the user has named none.</summary>
internal static class ColumnChoice
{
    private const int RowsSampled = 200;

    private static readonly string[] IdNames =
    [
        "ID",
        "INDEX",
        "IDX",
        "NO",
        "NO.",
        "NR",
        "NR.",
        "ROW",
        "OBS",
        "RUN",
        "BIB",
        "SUBJECT",
        "TRIAL",
        "CASE",
        "RANK",
    ];

    /// <summary>The only candidate among the columns that have no other use: numeric if there is one, else labels.</summary>
    public static Column Single(Table table, string option, Column?[] taken)
    {
        Column[] free = [.. table.Columns.Except(taken.OfType<Column>())];
        if (free.Any(column => !column.IsRowNames))
            free = Array.FindAll(free, column => !column.IsRowNames);
        if (free.Length == 0)
            throw new InputException($"{table.Source} has no column left to hold the values. Name one with {option}.");
        if (free.Length == 1)
            return free[0];

        // Beside counts, a column that counts up is a frequency table's values.
        bool hasCounts = taken.FirstOrDefault() is not null;
        Column[] ids = hasCounts ? [] : Array.FindAll(free, column => IsId(column, table));
        Column[] rest = [.. free.Except(ids)];
        Column[] plain = Array.FindAll(rest, column => column.LooksNumeric && !column.HasUnits);
        Column[] others = [.. rest.Except(plain).Where(column => column.HasUnits || HoldsDigits(column, table))];
        Column[] candidates = plain.Length > 0 ? plain : others;
        if (candidates is [Column only] && (ids.Length == 0 || plain.Length == 0 || ids.All(HasIdName)))
        {
            if (
                ids.Concat(others)
                    .Where(column => column != only && column.LooksNumeric)
                    .Select(column => $"'{column.Name}'")
                    .ToArray()
                is [_, ..] passed
            )
                table.Notes.Add(
                    $"The values were taken from '{only.Name}', not from {Text.List(passed)}. Choose another column with {option}."
                );
            return only;
        }

        if (candidates.Length == 0 && ids is [Column id] && (HasIdName(id) || table.Rows > 5))
            throw new InputException(
                $"{table.Source}: the only numeric column, '{Spelling.Shorten(id.Name)}', seems just to number the rows. Choose a column with {option}.{table.PeekHint}"
            );
        Column[] numeric = Array.FindAll(free, column => column.LooksNumeric);
        if (numeric is [Column single])
            return single;
        Column[] listed = numeric.Length > 1 ? numeric : free;
        string kind = numeric.Length > 1 ? "numeric columns" : "columns, none numeric";
        string stack =
            numeric.Length == free.Length && !table.HasHeader && table.Ledger is not null
                ? " If they are one sample, give --stack."
                : "";
        throw new InputException(
            $"{table.Source} has {listed.Length} {kind}: {Spelling.Shorten(Text.List(listed.Select(column => column.Name)))}. Choose one with {option}.{stack}{table.PeekHint}"
        );
    }

    /// <summary>Whether a column only numbers or names the rows.</summary>
    public static bool NamesRows(Column column, Table table) => column.IsRowNames || (HasIdName(column) && IsId(column, table));

    private static bool HasIdName(Column column) =>
        IdNames.Contains(Table.Key(column.Name)) || Table.Key(column.Name) is [.., '_' or ' ', 'I', 'D'];

    // Whole numbers that count up by one, or that are all different under such a name.
    private static bool IsId(Column column, Table table)
    {
        long[] numbers =
        [
            .. Top(column, table)
                .Select(label => long.TryParse(label, CultureInfo.InvariantCulture, out long number) ? number : -1),
        ];
        if (numbers.Length < 3 || numbers.Contains(-1))
            return false;
        return numbers.Zip(numbers[1..]).All(pair => pair.Second == pair.First + 1)
            || (HasIdName(column) && numbers.Distinct().Count() == numbers.Length);
    }

    // Mostly cells that begin like numbers: values that cannot be read, and not names.
    private static bool HoldsDigits(Column column, Table table) =>
        2
            * Top(column, table)
                .Count(label => label.TrimStart('<', '>', '~', '=', '-', '+', ' ', '(', '[') is [>= '0' and <= '9', ..])
        > Top(column, table).Count();

    private static IEnumerable<string> Top(Column column, Table table) =>
        Enumerable.Range(0, Math.Min(table.Rows, RowsSampled)).Select(column.Label).OfType<string>();
}

using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>Pairs the rows of two selections: by their subjects if they name any, and otherwise in order.</summary>
internal static class Pairing
{
    /// <summary>The two sides' values, without the pairs that lack one.</summary>
    public static double[][] Of(Selection first, Selection second, string[] names)
    {
        double[] x = first.Main.Numbers(first.Table);
        double[] y = second.Main.Numbers(second.Table);
        (int First, int Second)[] rows = first.Has(Role.Id) ? BySubject(first, second, names) : InOrder(first, second, names);
        (int First, int Second)[] whole = Array.FindAll(
            rows,
            pair => !double.IsNaN(x[pair.First]) && !double.IsNaN(y[pair.Second])
        );
        if (whole.Length < rows.Length)
            first.Table.Notes.Add($"Skipped {Text.Count(rows.Length - whole.Length, "pair")} with a missing value.");
        return [Array.ConvertAll(whole, pair => x[pair.First]), Array.ConvertAll(whole, pair => y[pair.Second])];
    }

    private static (int, int)[] InOrder(Selection first, Selection second, string[] names)
    {
        int[] x = [.. first.Rows];
        int[] y = [.. second.Rows];
        if (x.Length != y.Length)
            throw new InputException(
                $"--paired: the lengths differ. {names[0]} has {Text.Count(x.Length, "value")} but {names[1]} has {Text.Count(y.Length)}. "
                    + "If a column names the subjects, give it with --id."
            );
        if (first.Includes is not null)
            first.Table.Notes.Add(
                "The groups' values were paired in the order of their rows. To pair them by subject, give --id."
            );
        return [.. x.Zip(y)];
    }

    private static (int, int)[] BySubject(Selection first, Selection second, string[] names)
    {
        SortedDictionary<string, int> x = Subjects(first, names[0]);
        SortedDictionary<string, int> y = Subjects(second, names[1]);
        (int, int)[] pairs =
        [
            .. x.Where(subject => y.ContainsKey(subject.Key)).Select(subject => (subject.Value, y[subject.Key])),
        ];
        if (pairs.Length == 0)
            throw new InputException($"--id: no subject is in both {names[0]} and {names[1]}.");
        int alone = first.Rows.Count() + second.Rows.Count() - 2 * pairs.Length;
        if (alone > 0)
            first.Table.Notes.Add($"Skipped {Text.Count(alone, "row")} with no partner by {first.Columns[Role.Id].Name}.");
        return pairs;
    }

    private static SortedDictionary<string, int> Subjects(Selection side, string name)
    {
        Column ids = side.Columns[Role.Id];
        SortedDictionary<string, int> rows = new(StringComparer.Ordinal);
        foreach (int row in side.Rows)
        {
            if (ids.Label(row) is { } id && !rows.TryAdd(Groups.Key(id), row))
                throw side.Table.BadCell(ids, row, $"this subject is in {name} already, so it has no one partner.");
        }
        return rows;
    }
}

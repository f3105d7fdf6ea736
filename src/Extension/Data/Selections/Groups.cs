using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>Splits a table's rows by the labels in one column.</summary>
internal static class Groups
{
    /// <summary>The groups asked for, or all there are. Case, spaces and ways of writing a number do not matter.</summary>
    public static (string Name, Func<int, bool> Includes)[] Pick(Table table, Column by, string[]? asked, int most)
    {
        Dictionary<string, int> byLabel = [];
        Dictionary<string, int> byKey = [];
        List<string> names = [];
        var groups = new int[table.Rows];
        int missing = 0;
        for (int row = 0; row < groups.Length; row++)
        {
            if (by.Label(row) is not { } label)
            {
                groups[row] = -1;
                missing += table.IsBlank(row) ? 0 : 1;
            }
            else if (!byLabel.TryGetValue(label, out groups[row]))
            {
                if (byKey.TryAdd(Key(label), names.Count))
                    names.Add(label);
                groups[row] = byKey[Key(label)];
                byLabel[label] = groups[row];
            }
        }
        if (missing > 0)
            table.Notes.Add($"Skipped {Text.Count(missing, "row")} with a missing value in {by.Name}.");

        if (
            by.LooksNumeric
            && asked is not null
            && names.Find(name => !asked.Contains(name) && (!NumberText.IsNumber(name) || Key(name) is "inf" or "-inf"))
                is { } stray
        )
            table.Notes.Add(
                $"The groups in '{by.Name}' are numbers, but {table.Place(Array.IndexOf(groups, names.IndexOf(stray)))} has '{Spelling.Shorten(stray)}' and was left out."
            );
        // A label that differs from a chosen one only by a stray sign is probably a slip.
        static string Bare(string label) => string.Concat(Table.Key(label).Where(char.IsLetterOrDigit));
        foreach (
            string slip in names
                .Where(name =>
                    asked?.All(chosen => Key(chosen) != Key(name)) == true
                    && !NumberText.IsNumber(name)
                    && asked.Any(chosen => Bare(chosen) == Bare(name))
                )
                .Take(5)
        )
            table.Notes.Add(
                $"{table.Source}, {table.Place(Array.IndexOf(groups, names.IndexOf(slip)))} has the group '{Spelling.Shorten(slip)}', which is nearly one of those chosen. It was left out."
            );

        if (asked is null && (names.Count < 2 || names.Count > most))
            throw new InputException(
                $"--by: '{by.Name}' has {Text.Count(names.Count, "group")} ({Spelling.Shorten(Text.List(names.Take(20)))}). Choose from 2 to {Text.Count(most)} with --groups A,B."
            );
        int[] chosen = asked is null
            ? [.. Enumerable.Range(0, names.Count)]
            : Array.ConvertAll(
                asked,
                name =>
                    byKey.TryGetValue(Key(name), out int group)
                        ? group
                        : throw Spelling.Unknown("group", name, names, $" (--groups) in '{by.Name}'")
            );
        return chosen.Length >= 2 && chosen.Distinct().Count() == chosen.Length
            ? Array.ConvertAll(
                chosen,
                group =>
                    (
                        NumberText.IsNumber(names[group]) ? $"{by.Name} {names[group]}" : names[group],
                        (Func<int, bool>)(row => groups[row] == group)
                    )
            )
            : throw new InputException("--groups needs two or more different groups, as in --groups A,B.");
    }

    /// <summary>What labels that mean the same have in common.</summary>
    public static string Key(string label) =>
        label.Length < 16
        && (
            NumberText.TryParse(label.AsSpan().Trim(), '.', out double number, out _)
            || NumberText.TryParse(label, ',', out number, out _)
        )
            ? Text.Exact(number)
            : Table.Key(label);
}

using GofNotebooks.Data.Files;

namespace GofNotebooks.Data.Tables;

/// <summary>Named columns of equal length, from a file or a variable. <c>place</c> names a row as its source would: "line 7".</summary>
internal sealed class Table(string source, IReadOnlyList<Column> columns, int rows, Func<int, string> place)
{
    public string Source => source;

    public IReadOnlyList<Column> Columns => columns;

    public int Rows => rows;

    /// <summary>What was skipped or assumed in reading.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>For a file, how its lines were read.</summary>
    public Ledger? Ledger { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Whether numbers were stored as such. They are written here with the given decimal mark, or else a point.</summary>
    public bool HasTypedNumbers { get; init; }

    /// <summary>The end of every error about a file's contents.</summary>
    public string PeekHint => Ledger is null ? "" : TableFile.PeekHint;

    /// <summary>Set for files that are read line by line.</summary>
    public char? Delimiter { get; init; }

    public bool HasHeader { get; init; } = true;

    /// <summary>Says whether a row has only missing cells, for a file whose columns are not decoded for that.</summary>
    public Func<int, bool>? BlankRows { get; init; }

    /// <summary>Whether the source is a dictionary, whose two columns are values and their counts.</summary>
    public bool IsTally { get; init; }

    /// <summary>Names are the same whatever their case, stray spaces, or way of writing accents.</summary>
    public static string Key(string name)
    {
        string spaced = string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        // Encoding replaces lone surrogates, which normalising would refuse.
        return (
            Ascii.IsValid(spaced)
                ? spaced
                : Encoding
                    .UTF8.GetString(Encoding.UTF8.GetBytes(spaced))
                    .Replace('\uFFFE', '\uFFFD')
                    .Normalize(NormalizationForm.FormKC)
        ).ToUpperInvariant();
    }

    /// <summary>A column by its name, or by its number from 1.</summary>
    public Column Find(string name, string option)
    {
        Column[] exact = [.. columns.Where(column => column.Name == name)];
        Column[] found = exact.Length > 0 ? exact : [.. columns.Where(column => Key(column.Name) == Key(name))];
        if (found.Length > 1)
            throw new InputException(
                $"{option}: {source} has {found.Length} columns named '{Spelling.Shorten(name)}'. Give the column's number instead."
            );
        if (found.Length == 1)
        {
            bool isAlsoPosition =
                int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int position)
                && position >= 1
                && position <= columns.Count;
            if (isAlsoPosition && HasHeader && columns[position - 1] != found[0])
                Notes.Add($"{option} {name} was taken as the column of that name, not as column number {name}.");
            return found[0];
        }
        if (
            int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= columns.Count
        )
            return columns[number - 1];
        string message = Spelling
            .Unknown("column", name, columns.Select(column => column.Name), $" ({option}) in {source}")
            .Message;
        throw new InputException(
            (HasHeader ? message : $"{message} No header was found; if the first row is one, give --header yes.") + PeekHint
        );
    }

    public InputException BadCell(Column column, int row, string problem)
    {
        string where = columns.Count == 1 && !HasHeader ? "" : $", column '{Spelling.Shorten(column.Name)}'";
        return new InputException(
            $"{source}, {place(row)}{where} has '{Spelling.Shorten(column.Label(row) ?? "")}': {problem}{PeekHint}"
        );
    }

    public string Place(int row) => place(row);

    public bool IsBlank(int row) => BlankRows?.Invoke(row) ?? columns.All(column => column.Label(row) is null);
}

using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Selections;

/// <summary>What a column says of each row of a sample.</summary>
internal enum Role
{
    Values,
    Counts,
    Weights,
    Lower,
    Upper,

    /// <summary>1 where the value was observed, and 0 where it is censored.</summary>
    Events,

    /// <summary>1 where the value is censored.</summary>
    Censored,

    /// <summary>1 where the value is only known to be smaller.</summary>
    Below,

    /// <summary>The value beyond which the row had to be, to be seen at all.</summary>
    Entry,

    /// <summary>The count or share that the null hypothesis gives the row's class.</summary>
    Expected,

    /// <summary>The subject, by which two samples' rows are paired.</summary>
    Id,
}

/// <summary>Which cells among the values are categories.</summary>
internal enum Labels
{
    /// <summary>Text is a mistake.</summary>
    None,

    /// <summary>All of them, if the column holds text.</summary>
    IfText,

    /// <summary>All of them, even those that look like numbers.</summary>
    All,
}

/// <summary>The columns and rows that make one sample, and what is known of its values.</summary>
internal sealed record Selection(Table Table, IReadOnlyDictionary<Role, Column> Columns)
{
    /// <summary>Null for all the rows.</summary>
    public Func<int, bool>? Includes { get; init; }

    public Labels Labels { get; init; }

    /// <summary>The labels from the lowest, if they have an order.</summary>
    public string[]? Order { get; init; }

    /// <summary>Whether the values are known to be whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Which of two samples this is, for notes.</summary>
    public string? Group { get; init; }

    public IEnumerable<int> Rows => Enumerable.Range(0, Table.Rows).Where(Includes ?? (_ => true));

    /// <summary>The column that the sample goes by. A histogram has no values, only counts, and intervals only their ends.</summary>
    public Column Main => this[Role.Values] ?? this[Role.Counts] ?? Columns[Role.Lower];

    /// <summary>What to call it in a result: a variable or a file of one unnamed column goes by its own name.</summary>
    public string Name
    {
        get
        {
            if (Table.HasHeader && Main == this[Role.Lower])
                return $"{Main.Name} to {Columns[Role.Upper].Name}";
            if (Table.HasHeader && !Table.IsTally)
                return Main.Name;
            if (Table.Columns.Count == 1 || Table.IsTally)
                return Path.GetFileName(Table.Source.Trim('\''));
            return $"column {Main.Name}";
        }
    }

    public Column? this[Role role] => Columns.GetValueOrDefault(role);

    public bool Has(Role role) => Columns.ContainsKey(role);
}

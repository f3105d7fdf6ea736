namespace GofNotebooks.Data.Tables;

/// <summary>One column of a table. Its cells are interpreted only when it is used, so other columns may hold anything.</summary>
internal abstract class Column(string name)
{
    public string Name => name;

    /// <summary>Whether the column only numbers or names the rows, as R and pandas write it.</summary>
    public bool IsRowNames { get; set; }

    /// <summary>Whether the cells at the top are mostly numbers.</summary>
    public abstract bool LooksNumeric { get; }

    /// <summary>Whether those numbers have units or are durations.</summary>
    public virtual bool HasUnits => false;

    /// <summary>What a reader should know if this column is used.</summary>
    public HashSet<string> Remarks { get; } = [];

    /// <summary>The cells as numbers, NaN where missing. Anything else is refused, with its place and its text.</summary>
    public abstract double[] Numbers(Table table);

    /// <summary>A cell as trimmed text, or null if it is missing.</summary>
    public abstract string? Label(int row);

    public abstract bool IsMissing(int row);
}

/// <summary>A column that was numbers to begin with.</summary>
internal sealed class NumberColumn(string name, Lazy<double[]> values) : Column(name)
{
    private bool _isNoted;

    public NumberColumn(string name, double[] values)
        : this(name, new Lazy<double[]>(values)) { }

    public override bool LooksNumeric => true;

    public override double[] Numbers(Table table)
    {
        if (table.Ledger is not null && !_isNoted)
            ColumnParser.Note(this, table, values.Value);
        _isNoted = true;
        return values.Value;
    }

    public override string? Label(int row) => IsMissing(row) ? null : Text.Exact(values.Value[row]);

    public override bool IsMissing(int row) => double.IsNaN(values.Value[row]);
}

/// <summary>A column of a type that is not read. It refuses only if it is used.</summary>
internal sealed class UnreadableColumn(string name, string reason) : Column(name)
{
    public override bool LooksNumeric => false;

    public override double[] Numbers(Table table) => throw new InputException(reason);

    public override string? Label(int row) => throw new InputException(reason);

    public override bool IsMissing(int row) => throw new InputException(reason);
}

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
internal sealed class NumberColumn(string name, double[] values) : Column(name)
{
    public override bool LooksNumeric => true;

    public override double[] Numbers(Table table) => values;

    public override string? Label(int row) => double.IsNaN(values[row]) ? null : Text.Exact(values[row]);

    public override bool IsMissing(int row) => double.IsNaN(values[row]);
}

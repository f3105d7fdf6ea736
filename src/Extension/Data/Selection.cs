using GofNotebooks.Samples;

namespace GofNotebooks.Data;

/// <summary>The columns that make one sample, and optionally the rows that belong to it.</summary>
internal sealed record Selection(Table Table, Column? Values)
{
    public Column? Counts { get; init; }

    public Column? Weights { get; init; }

    public Column? Lower { get; init; }

    public Column? Upper { get; init; }

    /// <summary>The column that marks censored values, and whether its 1 means that a value was observed.</summary>
    public (Column Column, bool MarksObserved)? Marks { get; init; }

    public Func<int, bool>? Includes { get; init; }

    /// <summary>Whether cells of text are categories. Otherwise they are mistakes.</summary>
    public bool AllowsLabels { get; init; }

    /// <summary>Whether every cell is a category, even one that looks like a number.</summary>
    public bool IsLabels { get; init; }

    /// <summary>Whether the values are known to be whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Which of two samples this is, for notes.</summary>
    public string? Group { get; init; }

    /// <summary>The sample, without the rows that have a missing cell. Notes go to the table.</summary>
    public Sample ToSample()
    {
        if (CensoredColumn.ToSample(this) is { } censored)
            return censored;
        bool isClassed =
            !HoldsLabels()
            && Weights is null
            && Values is not null
            && ClassLabels.AreIn(Values, Table, hasCounts: Counts is not null);
        bool labelled = isClassed || HoldsLabels();
        double[]? values = labelled ? null : Values?.Numbers(Table);
        double[]? counts = Counts?.Numbers(Table);
        double[]? weights = Weights?.Numbers(Table);
        double[]? lower = Lower?.Numbers(Table);
        double[]? upper = Upper?.Numbers(Table);

        List<int> rows = new(Includes is null ? Table.Rows : 0);
        int missing = 0;
        for (int row = 0; row < Table.Rows; row++)
        {
            if (Includes?.Invoke(row) == false)
                continue;
            bool hasValue = labelled ? Values!.Label(row) is not null : !IsMissing(values, row);
            if (!hasValue || IsMissing(counts, row) || IsMissing(weights, row))
            {
                missing += Table.Columns.Count == 1 || Table.Columns.Any(column => column.Label(row) is not null) ? 1 : 0;
                continue;
            }
            Check(Values, row, double.IsInfinity(values?[row] ?? 0) ? "values must be finite, and Infinity is not." : null);
            Check(Counts, row, counts is null ? null : Validate.CountProblem(counts[row]));
            Check(Weights, row, weights is null ? null : Validate.WeightProblem(weights[row]));
            rows.Add(row);
        }
        Column main = Values ?? Counts!;
        if (rows.Count == 0)
            throw new InputException(
                $"{Table.Source} has no values in '{Spelling.Shorten(Group ?? main.Name)}' that are not missing."
            );
        if (missing > 0)
        {
            bool one = Counts is null && Weights is null && Lower is null;
            Table.Notes.Add(
                $"Skipped {Text.Count(missing, one ? "missing value" : "row")}{(one ? "" : " with a missing cell")} in {Group ?? Describe(main)}."
            );
        }

        double[]? Pick(double[]? column) =>
            column is null || rows.Count == column.Length ? column : [.. rows.Select(row => column[row])];
        NoteTotal(Counts ?? main, Pick(counts ?? values), rows[^1]);
        if (labelled)
        {
            IEnumerable<string> labels = rows.Select(row => Values!.Label(row)!);
            if (isClassed)
            {
                (Sample histogram, string note) = ClassLabels.ToHistogram(
                    labels.Zip(Pick(counts) ?? labels.Select(_ => 1.0)),
                    Values!.Name,
                    IsWhole
                );
                Table.Notes.Add(note);
                return histogram;
            }
            if (Weights is not null)
                throw new InputException("Labelled categories cannot have --weights.");
            if (counts is null)
                return Sample.Categories(labels);
            return Sample.Categories(labels, Pick(counts)!);
        }
        if (lower is not null)
            return Sample.Binned(
                Ends(Lower!, lower, rows, rows[0], double.NegativeInfinity),
                Ends(Upper!, upper!, rows, rows[^1], double.PositiveInfinity),
                Pick(counts)!,
                Pick(weights)
            );
        if (counts is not null)
            return Sample.Counted(Pick(values)!, Pick(counts)!, Pick(weights));
        return Sample.Of(Pick(values)!, Pick(weights));
    }

    /// <summary>The values in the order of their rows, NaN where missing.</summary>
    public double[] InOrder() => [.. Values!.Numbers(Table).Where((_, row) => Includes?.Invoke(row) != false)];

    /// <summary>What to call a column in a result: a variable or a file of one unnamed column goes by its own name.</summary>
    public string Describe(Column column)
    {
        if (Table.HasHeader && !Table.IsTally)
            return column.Name;
        if (Table.Columns.Count == 1 || Table.IsTally)
            return Path.GetFileName(Table.Source.Trim('\''));
        return $"column {column.Name}";
    }

    private static bool IsMissing(double[]? cells, int row) => cells is not null && double.IsNaN(cells[row]);

    private bool HoldsLabels()
    {
        if (IsLabels)
            return Values is not null;
        if (!AllowsLabels || Values is not TextColumn text)
            return false;
        if (!text.LooksNumeric)
            return !HasOneUnit(text);
        // Among counted classes one label such as "5+" is enough; among raw values it is more likely a slip.
        return Counts is not null
            && Enumerable
                .Range(0, Table.Rows)
                .Any(row => !NumberText.IsMissingNumber(text[row]) && !NumberText.IsNumber(text[row]));
    }

    // Numbers that all have the same word after them, even one that is not known as a unit.
    private bool HasOneUnit(TextColumn text)
    {
        string?[] units =
        [
            .. Enumerable
                .Range(0, Math.Min(Table.Rows, 1000))
                .Where(row => !NumberText.IsMissingNumber(text[row]))
                .Select(row => Quantities.TryParse(text[row], '.', out _, out string unit) ? unit : null)
                .Distinct(),
        ];
        return units is [not null];
    }

    private void Check(Column? column, int row, string? problem)
    {
        if (problem is not null)
            throw Table.BadCell(column!, row, problem);
    }

    // An empty cell at the outer end of the first or last bin leaves that bin open.
    private double[] Ends(Column column, double[] ends, List<int> rows, int outerRow, double open)
    {
        double End(int row)
        {
            if (!double.IsNaN(ends[row]))
                return ends[row];
            return row == outerRow
                ? open
                : throw Table.BadCell(column, row, "only the first and last bins may have an open end.");
        }
        return [.. rows.Select(End)];
    }

    private void NoteTotal(Column column, double[]? cells, int lastRow)
    {
        if (cells is not { Length: >= 4 } || cells[^1] == 0)
            return;
        double sum = 0;
        foreach (double cell in cells.AsSpan(..^1))
            sum += cell;
        if (Math.Abs(sum - cells[^1]) <= 1e-6 * Math.Abs(sum) && cells.Count(cell => cell != 0) >= 4)
        {
            Table.Notes.Add(
                $"{Table.Source}, {Table.Place(lastRow)} looks like a total: {Text.Exact(cells[^1])} is the sum of the cells above it "
                    + $"in '{column.Name}'. It was tested as data; remove it if it is not."
            );
        }
    }
}

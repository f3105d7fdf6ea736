namespace GofNotebooks.Data;

/// <summary>Values that are censored, by a column of marks or by cells such as &lt;0.5.</summary>
internal static class CensoredColumn
{
    /// <summary>Null if the selection has neither.</summary>
    public static Sample? ToSample(Selection selection)
    {
        Table table = selection.Table;
        TextColumn? text = selection is { Counts: null, IsLabels: false } ? selection.Values as TextColumn : null;
        bool hasLimits = text is not null && HasLimits(text, table.Rows) && text.LooksNumeric;
        if (selection.Marks is null && !hasLimits)
            return null;
        if (selection.Values is null || selection.Counts is not null || selection.Weights is not null)
            throw new InputException("Censored data cannot have --counts or --weights. Give a row to each value.");

        double[] values = (hasLimits ? WithoutSigns(text!, table.Rows) : selection.Values).Numbers(table);
        Censoring? KindOf(int row)
        {
            if (hasLimits && NumberText.IsLimit(text![row]))
                return text[row][0] is '<' or '≤' ? Censoring.Below : Censoring.Above;
            return selection.Marks is { } marks ? Marked(marks.Column, marks.MarksObserved, row, table) : Censoring.None;
        }
        int[] included = [.. Enumerable.Range(0, table.Rows).Where(row => selection.Includes?.Invoke(row) != false)];
        int[] rows = Array.FindAll(included, row => !double.IsNaN(values[row]) && KindOf(row) is not null);
        if (rows.Length < included.Length)
            table.Notes.Add(
                $"Skipped {Text.Count(included.Length - rows.Length, "row")} with a missing cell in {selection.Describe(selection.Values)}."
            );
        return Sample.Censored(rows.Select(row => values[row]), rows.Select(row => KindOf(row)!.Value));
    }

    private static bool HasLimits(TextColumn column, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (NumberText.IsLimit(column[row]))
                return true;
        }
        return false;
    }

    private static TextColumn WithoutSigns(TextColumn column, int rows)
    {
        var bare = new TextColumn(column.Name);
        for (int row = 0; row < rows; row++)
            bare.Add(NumberText.IsLimit(column[row]) ? column[row][1..].TrimStart("= ") : column[row]);
        return bare;
    }

    private static Censoring? Marked(Column marks, bool marksObserved, int row, Table table)
    {
        bool? isMarked = marks.Label(row)?.ToUpperInvariant() switch
        {
            null => null,
            "1" or "1.0" or "TRUE" or "T" or "YES" or "Y" => true,
            "0" or "0.0" or "FALSE" or "F" or "NO" or "N" => false,
            _ => throw table.BadCell(marks, row, "a mark of censoring must be 1 or 0, true or false, or yes or no."),
        };
        if (isMarked is null)
            return null;
        return isMarked == marksObserved ? Censoring.None : Censoring.Above;
    }
}

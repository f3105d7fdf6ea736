using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Selections;

/// <summary>The one place where rows become a sample. Notes go to the table.</summary>
internal sealed class SampleBuilder(Selection selection)
{
    private readonly Table _table = selection.Table;
    private readonly Column? _values = selection[Role.Values];

    public Sample Build()
    {
        if (RowSample.Of(selection) is { } censored)
            return censored;
        bool hasLabels = HoldsLabels();
        bool hasClasses =
            !hasLabels
            && !selection.Has(Role.Weights)
            && _values is not null
            && ClassLabels.AreIn(_values, _table, hasCounts: selection.Has(Role.Counts));
        var rows = CompleteRows.Of(selection, hasLabels || hasClasses ? _values : null);
        double[]? values = rows.Numbers(Role.Values);
        double[]? counts = rows.Numbers(Role.Counts);
        double[]? weights = rows.Numbers(Role.Weights);
        NoteTotal(selection[Role.Counts] ?? selection.Main, counts ?? values, rows.Places.Last());

        if (hasClasses)
            return Classes(LabelsOf(rows), counts);
        if (hasLabels)
            return Categories(LabelsOf(rows), counts);
        if (selection.Has(Role.Lower))
            return Sample.Binned(
                Ends(rows, Role.Lower, rows.Places.First(), double.NegativeInfinity),
                Ends(rows, Role.Upper, rows.Places.Last(), double.PositiveInfinity),
                counts!,
                weights
            );
        return counts is null ? Sample.Of(values!, weights) : Sample.Counted(values!, counts, weights);
    }

    /// <summary>What <see cref="Role.Expected"/> gives each class of the sample that was built, as a sample with the same total.</summary>
    public Sample Expected(Sample data)
    {
        var rows = CompleteRows.Of(selection, data.Labels is null ? null : _values);
        double[] given = rows.Numbers(Role.Expected)!;
        double total = given.Sum();
        string name = selection.Columns[Role.Expected].Name;
        if (total == 0)
            throw new InputException($"--expected: every cell of '{name}' is 0.");
        if (Math.Abs(total - 1) > 0.0101 && Math.Abs(total / data.Size - 1) > 1e-3)
            _table.Notes.Add(
                $"The expected counts in '{name}' add up to {Text.Number(total, 5)} and the data to {Text.Count(data.Size)}, so they were rescaled. "
                    + $"That tests the shape alone; to test the total too, give --rate {Text.Number(total, 5)}."
            );
        double[] classes = [.. data.Values.Distinct()];
        IEnumerable<int> places = data switch
        {
            { Labels: { } labels } => LabelsOf(rows)
                .Select(label => Array.FindIndex(labels, own => own.Equals(label, StringComparison.OrdinalIgnoreCase))),
            { Bins: { } bins } => rows.Numbers(Role.Lower)!
                .Select(lower => double.IsNaN(lower) ? 0 : Math.Max(0, Sorted.CountBelow(bins.Middle, lower))),
            _ => rows.Numbers(Role.Values)!.Select(value => Sorted.CountBelow(classes, value)),
        };
        var expected = new double[classes.Length];
        foreach ((int place, double amount) in places.Zip(given))
            expected[place] += amount * data.Size / total;
        return new Sample(classes, expected, null, null, data.Labels);
    }

    private Sample Classes(IEnumerable<string> labels, double[]? counts)
    {
        (Sample histogram, string note) = ClassLabels.ToHistogram(
            labels.Zip(counts ?? labels.Select(_ => 1.0)),
            _values!.Name,
            selection.IsWhole
        );
        _table.Notes.Add(note);
        return histogram;
    }

    private Sample Categories(IEnumerable<string> labels, double[]? counts)
    {
        if (selection.Has(Role.Weights))
            throw new InputException("Labelled categories cannot have --weights.");
        Sample categories = counts is null ? Sample.Categories(labels) : Sample.Categories(labels, counts);
        return selection.Order is { } order ? categories.InOrder(order) : categories;
    }

    private IEnumerable<string> LabelsOf(CompleteRows rows) => rows.Places.Select(row => _values!.Label(row)!);

    private bool HoldsLabels()
    {
        if (selection.Labels == Labels.All || selection.Order is not null)
            return _values is not null;
        if (selection.Labels == Labels.None || _values is not TextColumn text)
            return false;
        if (!text.LooksNumeric)
            return selection.Has(Role.Expected) || !HasOneUnit(text);
        // Among counted classes one label such as "5+" is enough; among raw values it is more likely a slip.
        return selection.Has(Role.Counts)
            && Enumerable
                .Range(0, _table.Rows)
                .Any(row => !NumberText.IsMissingNumber(text[row]) && !NumberText.IsNumber(text[row]));
    }

    // Numbers that all have the same word after them, even one that is not known as a unit.
    private bool HasOneUnit(TextColumn text)
    {
        string?[] units =
        [
            .. Enumerable
                .Range(0, Math.Min(_table.Rows, 1000))
                .Where(row => !NumberText.IsMissingNumber(text[row]))
                .Select(row => Quantities.TryParse(text[row], '.', out _, out string unit) ? unit : null)
                .Distinct(),
        ];
        return units is [not null];
    }

    // An empty cell at the outer end of the first or last bin leaves that bin open.
    private double[] Ends(CompleteRows rows, Role role, int outerRow, double open)
    {
        double End(int row, double end)
        {
            if (!double.IsNaN(end))
                return end;
            return row == outerRow
                ? open
                : throw _table.BadCell(selection.Columns[role], row, "only the first and last bins may have an open end.");
        }
        return [.. rows.Places.Zip(rows.Numbers(role)!, End)];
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
            _table.Notes.Add(
                $"{_table.Source}, {_table.Place(lastRow)} looks like a total: {Text.Exact(cells[^1])} "
                    + $"is the sum of the cells above it in '{column.Name}'. It was tested as data; remove it if it is not."
            );
        }
    }
}

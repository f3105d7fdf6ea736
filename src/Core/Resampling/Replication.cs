using GofNotebooks.Methods;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Resampling;

/// <summary>
/// A test's finished replicates together with the data's own row, and the p-values that they give. With a
/// <paramref name="tally"/>, the table holds only the first of them.
/// </summary>
internal sealed class Replication(MethodPlan plan, Measurements observed, ScoreTable table, Tally? tally)
{
    public Measurements Observed => observed;

    /// <summary>The number of replicates that were kept.</summary>
    public required int Count { get; init; }

    public required int Failed { get; init; }

    public required PValueSource Source { get; init; }

    public required bool IsPartial { get; init; }

    /// <summary>Whether it stopped because the verdict was plain.</summary>
    public required bool EndedEarly { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required ReplicateLog Log { get; init; }

    public double StandardError(double p) => Source == PValueSource.Simulation ? Outcome.StandardError(p, Count) : 0;

    /// <summary>A method's scores in the first replicates.</summary>
    public ReadOnlySpan<double> Scores(Method method, int most) =>
        table.Scores(plan.ColumnOf(method))[..Math.Min(most, Math.Min(Count, table.Count))];

    public double PValue(Method method)
    {
        int column = plan.ColumnOf(method);
        return Share(tally?.AtLeast[column] ?? table.Column(column).CountAtLeast(observed.Row[column]));
    }

    /// <summary>A chi-square method that fails only on this data stays in, with rank last, as it does in the replicates.</summary>
    public CombinedResult Combined(string[] names)
    {
        int[] columns = Array.ConvertAll(plan.Combined, plan.ColumnOf);
        double p =
            tally?.Combine()
            ?? NullColumn.Combine(
                Array.ConvertAll(columns, table.Column),
                Array.ConvertAll(columns, column => observed.Row[column])
            );
        return new CombinedResult(p, ErrorBy(errors => errors.OfCombined(p)), Source, names);
    }

    /// <summary>Null if the plan has no omnibus test.</summary>
    public OmnibusResult? Omnibus()
    {
        if (plan.Omnibus.Length == 0)
            return null;
        double p = Share(tally?.AsMuchEvidence ?? plan.FitEvidence(table).CountAtLeast(table, observed.Row));
        // Data with no departure at all, such as two identical samples, may by chance not have the very least evidence.
        if (observed.Components.Values.All(component => Math.Abs(component) < 1e-9))
            return new OmnibusResult(1, new(0.0), Source, Count, observed.Components);
        return new OmnibusResult(p, ErrorBy(errors => errors.OfOmnibus(p)), Source, Count, observed.Components);
    }

    private Lazy<double> ErrorBy(Func<OverallErrors, Lazy<double>> find) =>
        Source == PValueSource.Simulation ? find(new OverallErrors(plan, observed.Row, table, tally, Count)) : new(0.0);

    private double Share(int rows) => (double)Math.Max(1, rows) / (tally?.Rows ?? table.Count);
}

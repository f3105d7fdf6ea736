using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>A column of a table that adds to the evidence, with its weight. A signed one counts in both directions. Below the least scale it is taken as constant.</summary>
internal readonly record struct EvidenceColumn(double Weight, bool IsSigned, double LeastScale);

/// <summary>
/// Adds up a row's scores as evidence against the null hypothesis. Each counts as about one over its p-value among
/// null rows, times its column's weight.
/// </summary>
internal sealed record Evidence(Evidence.Summand[] Summands)
{
    /// <summary>Evidence within this share of another's counts as equal, so that rounding does not split ties.</summary>
    public const double Tolerance = 1e-8;

    /// <summary>The columns are the first of the table.</summary>
    public static Evidence Fit(ScoreTable nulls, IEnumerable<EvidenceColumn> columns)
    {
        List<Summand> summands = [];
        using var ranked = new Ranked(nulls.Count);
        foreach ((int index, EvidenceColumn column) in columns.Index())
        {
            ranked.Load(nulls.Scores(index));
            double[] signs = column.IsSigned ? [1, -1] : [1];
            foreach (double sign in signs)
            {
                // A constant column, such as the mean under a fitted normal law, says nothing.
                if (Surprisal.Fit(ranked, sign, column.LeastScale) is { } surprisal)
                    summands.Add(new Summand(index, column.Weight / signs.Length, surprisal));
            }
        }
        return new([.. summands]);
    }

    /// <summary>The evidence of one row.</summary>
    public double Of(ReadOnlySpan<double> row)
    {
        Span<double> sum = [0];
        foreach (Summand summand in Summands)
            summand.Surprisal.AddTo(sum, row.Slice(summand.Column, 1), summand.Weight);
        return sum[0];
    }

    /// <summary>The evidence of each row of a table.</summary>
    public double[] Of(ScoreTable table)
    {
        var sums = new double[table.Count];
        Fill(sums, table);
        return sums;
    }

    /// <summary>The same, in room of the table's length.</summary>
    public void Fill(Span<double> sums, ScoreTable table)
    {
        sums.Clear();
        foreach (Summand summand in Summands)
            summand.Surprisal.AddTo(sums, table.Scores(summand.Column), summand.Weight);
    }

    /// <summary>How many of a table's rows have at least the evidence of this one.</summary>
    public int CountAtLeast(ScoreTable table, ReadOnlySpan<double> row)
    {
        using var sums = new RentedBuffer(table.Count);
        Fill(sums.Span, table);
        return Simd.CountAtLeast(sums.Span, Floor(row));
    }

    /// <summary>The least evidence that counts as equal to a row's.</summary>
    public double Floor(ReadOnlySpan<double> row) => Of(row) * (1 - Tolerance);

    internal readonly record struct Summand(int Column, double Weight, Surprisal Surprisal);
}

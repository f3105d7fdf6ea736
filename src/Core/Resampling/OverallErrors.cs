using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Resampling;

/// <summary>
/// The simulation errors of the omnibus and combined p-values. They are more than binomial, because what a row is judged by,
/// knots or ranks, is simulated too. With a <paramref name="tally"/>, the table is the pilot.
/// </summary>
internal sealed class OverallErrors(MethodPlan plan, double[] observed, ScoreTable table, Tally? tally, int replicates)
{
    // An error costs a good part of a test, so it waits until it is asked for, unless that holds more rows than this in memory.
    private const int MostHeld = 20_000;

    public Lazy<double> OfOmnibus(double p)
    {
        int[] columns = [.. Enumerable.Range(0, plan.Omnibus.Length)];
        if (tally is null)
            return FromHalves(table.Only(columns), observed[..columns.Length], Binomial(p), OmnibusShare(plan));

        // The pilot's part shows in how many of the contenders have the data's evidence by the knots of half a pilot.
        ScoreTable contenders = tally.Contenders();
        double share = Halves.Spread(table.Only(columns), table.Count, half =>
            Math.Log(Math.Max(1, plan.FitEvidence(half).CountAtLeast(contenders, observed)))
        );
        return new(double.Hypot(Binomial(p), p * share));
    }

    public Lazy<double> OfCombined(double p)
    {
        if (plan.Combined.Length == 1 || p == 1)
            return new(Binomial(p));
        int[] columns = Array.ConvertAll(plan.Combined, plan.ColumnOf);
        if (tally is null)
            return FromHalves(table.Only(columns), Array.ConvertAll(columns, c => observed[c]), Binomial(p), CombinedShare);
        return new(Math.Max(Binomial(p), Halves.Spread(tally.Marginal().CombineHalf)));
    }

    private static Func<ScoreTable, double[], double> OmnibusShare(MethodPlan plan) =>
        (rows, data) => (double)plan.FitEvidence(rows).CountAtLeast(rows, data) / rows.Count;

    private static double CombinedShare(ScoreTable rows, double[] data) =>
        NullColumn.Combine([.. Enumerable.Range(0, rows.Width).Select(rows.Column)], data);

    // It is static, so that what waits holds these columns and no others.
    private static Lazy<double> FromHalves(ScoreTable rows, double[] data, double least, Func<ScoreTable, double[], double> find)
    {
        double OfHalf(ScoreTable half)
        {
            half.Append(data);
            return find(half, data);
        }

        // The last row is the data's. Where no half has another as extreme, they all agree, and the binomial error is the larger.
        double Find() => Math.Max(least, Halves.Spread(rows, rows.Count - 1, OfHalf));
        return rows.Count <= MostHeld ? new(Find) : new(Find());
    }

    private double Binomial(double p) => Outcome.StandardError(p, replicates);
}

namespace GofNotebooks.Resampling.Tables;

/// <summary>A combined method's column, and the scores between which its critical one is bound to lie.</summary>
internal readonly record struct Window(int Column, double Scale, double Low, double High);

/// <summary>What replicates are measured against when they are too many to keep. It is set by the first of them, the pilot.</summary>
/// <param name="Floors">For each column, the least score that counts as equal to the data's.</param>
/// <param name="Evidence">The omnibus test's knots.</param>
/// <param name="LeastEvidence">The least evidence that counts as equal to the data's.</param>
/// <param name="Windows">For the combined p-value, which depends on ranks among all the replicates.</param>
/// <param name="Watch">For the error of the omnibus p-value.</param>
internal sealed record Yardstick(double[] Floors, Evidence Evidence, double LeastEvidence, Window[] Windows, Watch Watch)
{
    private const double StandardErrors = 5;

    // Windows are narrowed so that about this many rows fall in them at most.
    private const double MostKept = 1e6;

    public static Yardstick Of(ScoreTable pilot, double[] observed, MethodPlan plan, int replicates)
    {
        int[] combined = Array.ConvertAll(plan.Combined, plan.ColumnOf);
        NullColumn[] columns = [.. Enumerable.Range(0, pilot.Width).Select(pilot.Column)];
        int best = combined.Select(c => columns[c].CountAtLeast(observed[c])).DefaultIfEmpty().Min();
        double wanted = 10 + StandardErrors * Math.Sqrt(2.0 * best * (1 - (double)best / pilot.Count));
        int margin = (int)Math.Ceiling(Math.Min(wanted, MostKept * pilot.Count / (2.0 * combined.Length * replicates)));

        Window WindowOf(int c)
        {
            NullColumn column = columns[c];
            double high = best > margin ? column.Threshold(best - margin) : double.PositiveInfinity;

            // Scores that equal an end but for rounding belong inside.
            double low = column.Floor(column.Threshold(best + margin));
            return new(c, column.Scale, column.Floor(low), -column.Floor(column.Floor(-high)));
        }

        double[] floors = [.. columns.Select((column, c) => column.Floor(observed[c]))];
        Evidence evidence = plan.FitEvidence(pilot);
        double least = evidence.Floor(observed);
        Watch watch = Watch.Of(plan.Omnibus.Length, evidence.Of(pilot), least);
        return new(floors, evidence, least, Array.ConvertAll(combined, WindowOf), watch);
    }
}

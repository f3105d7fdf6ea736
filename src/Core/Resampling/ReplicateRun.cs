using GofNotebooks.Numerics;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Resampling;

/// <summary>Decides how many of a test's replicates are run and kept, and closes the run.</summary>
internal static class ReplicateRun
{
    /// <summary>Beyond this many replicates only the first tenth, or this many, is kept as a pilot. The others are counted.</summary>
    public const int MostTabled = 100_000;

    /// <summary>From this many replicates on, the pilot grows no more.</summary>
    public const int WithLargestPilot = 10 * MostTabled;

    // An exact omnibus p-value should not depend on which permutations make the pilot, so more of those are kept:
    // all those of two samples of 12.
    private const int MostEnumerated = 3_000_000;

    // A test that may end early does so only if the data has this many times the evidence of every replicate so far.
    private const double BeyondDoubt = 1e4;

    public static Replication Complete(
        Replicator replicator,
        MethodPlan plan,
        Measurements observed,
        SimulationOptions options,
        RunControl control
    )
    {
        int asked = replicator.Ways ?? options.Replicates;
        int mostKept = replicator.Ways is null ? MostTabled : MostEnumerated;
        int tabled = asked <= mostKept ? asked : Math.Min(MostTabled, asked / 10);
        var rows = new RowSource(replicator, plan, asked, tabled, options.Seed, control);
        ScoreTable table = rows.Table;

        Tally? tally = null;
        (int Replicates, double Threshold)[] looks =
            options.Usual is { } usual && replicator.Ways is null ? [.. Looks.Of(usual, tabled, options.Alpha)] : [];
        bool IsPlain((int Replicates, double Threshold) look) =>
            VerdictAt(look.Replicates, rows, plan, observed.Row) >= look.Threshold;
        bool endsEarly =
            looks.Take(1).Any(IsPlain)
            || (options.EndsEarly && IsSettledByFirstLook(rows, plan, observed.Row, options.Alpha, tabled))
            || looks.Skip(1).Any(IsPlain);
        if (endsEarly)
            asked = rows.Attempted;
        else if (asked == tabled)
            rows.TabulateRest();
        else
            tally = rows.PilotAndCount(() => Yardstick.Of(table, observed.Row, plan, asked));

        int count = tally?.Rows ?? table.Count;
        if (count == 0)
            throw new InputException(
                $"None of {Text.Count(rows.Attempted, "replicate")} could be refitted and evaluated. Try more data or fewer estimated parameters."
            );
        // All permutations include the observed one. A simulation has it stacked on, which gives p = (1 + count)/(B + 1).
        bool isExact = count == replicator.Ways;
        if (!isExact && tally is null)
            table.Append(observed.Row);
        else if (!isExact)
            tally!.Add(new ScoreTable(table.Width, 0).With(observed.Row));
        return new Replication(plan, observed, table, tally)
        {
            Count = count,
            Failed = rows.Attempted - count,
            Source = isExact ? PValueSource.Exact : PValueSource.Simulation,
            IsPartial = rows.Attempted < asked,
            EndedEarly = endsEarly,
            Warnings = [.. Warnings(asked, rows.Attempted, count, control)],
            Log = rows.Log,
        };
    }

    // NaN if the run has ended, has passed that look, or does not give the verdict.
    private static double VerdictAt(int look, RowSource rows, MethodPlan plan, double[] observed)
    {
        bool isOmnibus = plan.Verdict == VerdictSource.Omnibus;
        if (isOmnibus ? plan.Omnibus.Length == 0 : plan.Combined.Length == 0)
            return double.NaN;
        rows.TabulateHere(look);
        if (rows.Attempted != look || rows.Table.Count < look / 2)
            return double.NaN;
        ScoreTable all = rows.Table.With(observed);
        int[] columns = Array.ConvertAll(plan.Combined, plan.ColumnOf);
        return isOmnibus
            ? (double)plan.FitEvidence(all).CountAtLeast(all, observed) / all.Count
            : NullColumn.Combine(Array.ConvertAll(columns, all.Column), Array.ConvertAll(columns, column => observed[column]));
    }

    // The one look comes where p = α/10 can be shown. docs/methods.md says why that p-value holds.
    private static bool IsSettledByFirstLook(RowSource rows, MethodPlan plan, double[] observed, double alpha, int tabled)
    {
        double look = Math.Max(200, Math.Ceiling(10 / alpha - 1e-9)) - 1;
        if (plan.Omnibus.Length == 0 || 2 * look > tabled)
            return false;
        rows.TabulateHere((int)look);
        if (rows.Attempted < look || rows.Table.Count < look / 2)
            return false;
        Evidence evidence = plan.FitEvidence(rows.Table);
        if (!(evidence.Of(observed) > BeyondDoubt * Simd.Max(evidence.Of(rows.Table))))
            return false;
        ScoreTable all = rows.Table.With(observed);
        return plan.FitEvidence(all).CountAtLeast(all, observed) == 1;
    }

    private static IEnumerable<string> Warnings(int asked, int attempted, int kept, RunControl control)
    {
        if (attempted < asked)
            yield return $"{control.StopReason} after {Text.Count(attempted)} of {Text.Count(asked)} replicates. The p-values are valid but less precise.";
        if (kept < attempted)
            yield return $"{Text.Count(attempted - kept)} of {Text.Count(attempted)} replicates could not be refitted or evaluated. The p-values rest on the other {Text.Count(kept)}.";
    }
}

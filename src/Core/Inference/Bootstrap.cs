namespace GofNotebooks.Inference;

/// <summary>Runs a problem's replicates and turns them into p-values.</summary>
internal static class Bootstrap
{
    private const int KeptForCharts = 5000;

    /// <summary>
    /// <paramref name="loaded"/> holds the data, and <paramref name="another"/> makes its twin for a further thread.
    /// <paramref name="ways"/> is the number of permutations if the problem enumerates them all.
    /// </summary>
    public static Outcome Run(
        Problem loaded,
        Func<Problem> another,
        MethodPlan plan,
        SimulationOptions options,
        RunControl control,
        int? ways = null
    )
    {
        Row observed = Outcome.Observe(loaded, plan);
        string[] combinedNames = Outcome.Applicable(plan.Combined, plan, observed);

        int asked = ways ?? options.Replicates;
        int workers = 0;
        var table = new ScoreTable(plan.Replicated, asked + 1);
        int attempted = ReplicateLoop.Run(asked, options.Seed, control, () =>
            Worker(Interlocked.Increment(ref workers) == 1 ? loaded : another(), plan, table)
        );
        table.Close(attempted);
        int replicates = table.Count;
        int failed = attempted - replicates;
        if (replicates == 0)
            throw new InputException(
                $"None of {Text.Count(attempted, "replicate")} could be refitted and evaluated. Try more data or fewer estimated parameters."
            );

        // All permutations include the observed one. A simulation has it stacked on, which gives p = (1 + count)/(B + 1).
        PValueSource source = replicates == ways ? PValueSource.Exact : PValueSource.Simulation;
        if (source == PValueSource.Simulation)
            table.Append(observed);

        MethodResult[] methods = Array.ConvertAll(plan.Shown, m =>
            Outcome.Settled(m, plan, observed) ?? Simulated(m, observed, table.Column(m.Slot), replicates, source)
        );
        // A chi-square method that fails only on this data stays in, with rank last, as it does in the replicates.
        double combined = NullColumn.Combine(
            Array.ConvertAll(plan.Combined, m => table.Column(m.Slot)),
            Array.ConvertAll(plan.Combined, m => observed.Score[m.Slot])
        );

        List<string> warnings = [];
        if (attempted < asked)
            warnings.Add(
                $"{control.StopReason} after {Text.Count(attempted)} of {Text.Count(asked)} replicates. The p-values are valid but less precise."
            );
        if (failed > 0)
            warnings.Add(
                $"{Text.Count(failed)} of {Text.Count(attempted)} replicates could not be refitted or evaluated. The p-values rest on the other {Text.Count(replicates)}."
            );
        return new Outcome(methods, combinedNames, combined, source)
        {
            Replicates = replicates,
            Failed = failed,
            IsPartial = attempted < asked,
            Warnings = warnings,
        };
    }

    /// <summary>One thread's work: replicates of a loaded problem, written to the table.</summary>
    public static ReplicateBody Worker(Problem problem, MethodPlan plan, ScoreTable table)
    {
        problem.PrepareToRepeat();
        var row = new Row(plan.Replicated);
        return [MethodImpl(Simd.Hot)]
        (index, random) =>
        {
            if (problem.Replicate(index, random, row))
                table.Write(index, row);
        };
    }

    private static MethodResult Simulated(Method method, Row observed, NullColumn column, int replicates, PValueSource source)
    {
        double statistic = observed.Statistic[method.Slot];
        double score = observed.Score[method.Slot];
        double p = (double)Math.Max(1, column.CountAtLeast(score)) / column.Scores.Length;

        // Scores differ from statistics by a constant, or for Wassp1 by a factor. Chi-square scores are not in its units.
        double[] simulated =
            Slot.IsChiSquare(method.Slot) && score != statistic
                ? []
                : column.Scores[..Math.Min(replicates, KeptForCharts)].ToArray();
        if (score != statistic)
            Simd.Map(
                simulated,
                simulated,
                method.Slot == Slot.Wassp1 ? new Affine(0, statistic / score) : new Affine(statistic - score, 1)
            );
        return new MethodResult(method.Name)
        {
            Statistic = statistic,
            PValue = p,
            StandardError = source == PValueSource.Simulation ? Outcome.StandardError(p, replicates) : 0,
            Source = source,
            Simulated = simulated,
        };
    }
}

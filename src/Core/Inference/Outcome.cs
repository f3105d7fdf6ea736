namespace GofNotebooks.Inference;

/// <summary>The p-values of one test, before it is dressed as a result.</summary>
internal sealed record Outcome(
    IReadOnlyList<MethodResult> Methods,
    IReadOnlyList<string> Combined,
    double PValue,
    PValueSource Source
)
{
    public int Replicates { get; init; }

    public int Failed { get; init; }

    public bool IsPartial { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static double StandardError(double p, int trials) => Math.Sqrt(p * (1 - p) / trials);

    /// <summary>The observed statistics of a loaded problem.</summary>
    public static Row Observe(Problem problem, MethodPlan plan)
    {
        var row = new Row(plan.Observed) { Minimisers = new Law?[plan.Observed.Length] };
        problem.Observe(row);
        Method? undefined = Array.Find(plan.Shown, m => row.Wanted[m.Slot] && double.IsNaN(row.Score[m.Slot]));
        return undefined is null
            ? row
            : throw new InputException(
                $"The statistic '{undefined.Name}' is NaN on this data, so it cannot be tested. Leave it out of --methods."
            );
    }

    /// <summary>The result of a method that needs no null distribution: it does not apply, or has its own p-value. Else null.</summary>
    public static MethodResult? Settled(Method method, MethodPlan plan, Row row)
    {
        int slot = method.Slot;
        bool chiSquare = Slot.IsChiSquare(slot);
        string? reason =
            plan.Unavailable(method)
            ?? (chiSquare && double.IsNaN(row.Statistic[slot]) ? "too few classes remain to leave a degree of freedom" : null);
        if (reason is not null)
            return new MethodResult(method.Name) { Reason = reason };
        return !method.HasOwnPValue
            ? null
            : new MethodResult(method.Name)
            {
                Statistic = row.Statistic[slot],
                PValue = Math.Clamp(Math.Exp(-row.Score[slot]), Special.Tiny, 1),
                DegreesOfFreedom = chiSquare ? row.Df[slot] : null,
                Source = chiSquare ? PValueSource.ChiSquare : PValueSource.Supplied,
                Minimiser = row.Minimisers?[slot],
            };
    }

    /// <summary>The names of the combined methods that apply to this data; there must be one.</summary>
    public static string[] Applicable(IEnumerable<Method> combined, MethodPlan plan, Row row)
    {
        string[] names = [.. combined.Where(method => Settled(method, plan, row)?.Reason is null).Select(method => method.Name)];
        if (names.Length > 0)
            return names;
        string? reason = plan
            .Shown.Select(method => Settled(method, plan, row)?.Reason)
            .FirstOrDefault(found => found is not null);
        throw new InputException(
            $"None of the methods to be combined applies to this data: {reason}. Choose others with --methods or --combine."
        );
    }
}

namespace GofNotebooks.Inference;

/// <summary>P-values from limiting laws, combined by Bonferroni's bound.</summary>
internal static class LargeSample
{
    /// <summary>Why a method has no large-sample p-value, or null if it has.</summary>
    public static string? Unavailable(Method method) =>
        method.HasOwnPValue || method.Slot <= Slot.AD || method.Name == "LR"
            ? null
            : "no large-sample law is available; use --p-values simulation";

    /// <summary>The size is n for one sample and nm/(n + m) for two.</summary>
    public static Outcome Run(Problem loaded, MethodPlan plan, double size, string why)
    {
        Row row = Outcome.Observe(loaded, plan);
        MethodResult[] methods = Array.ConvertAll(
            plan.Shown,
            method =>
                Outcome.Settled(method, plan, row)
                ?? new MethodResult(method.Name)
                {
                    Statistic = row.Statistic[method.Slot],
                    Source = PValueSource.Asymptotic,
                    PValue = method.Slot switch
                    {
                        Slot.KS => LimitLaws.Kolmogorov(Math.Sqrt(size) * row.Statistic[Slot.KS]),
                        Slot.Kuiper => LimitLaws.Kuiper(Math.Sqrt(size) * row.Statistic[Slot.Kuiper]),
                        Slot.AD => LimitLaws.AndersonDarling(row.Statistic[Slot.AD]),
                        // Without ties LR is CvM plus a constant.
                        _ => LimitLaws.CramerVonMises(row.Statistic[Slot.CvM]),
                    },
                }
        );

        string[] combined = Outcome.Applicable(plan.Combined, plan, row);
        double smallest = methods.Where(method => combined.Contains(method.Name)).Min(method => method.PValue);
        List<string> warnings = [$"{why} P-values come from large-sample laws, and the combined one is Bonferroni's bound."];
        if (size < 100)
            warnings.Add("Large-sample p-values are rough for so little data. Use --p-values simulation.");
        return new Outcome(methods, combined, Math.Min(1, combined.Length * smallest), PValueSource.Asymptotic)
        {
            Warnings = warnings,
        };
    }

    /// <summary>The plan, with Kuiper, AD and the small equal-width chi-square in place of the recommended set.</summary>
    public static MethodPlan Plan(MethodPlan usual, SimulationOptions options)
    {
        string[] combine =
        [
            "Kuiper",
            "AD",
            usual.Family.IsTwoSample ? "ES-s" : "ES-s-P",
            .. usual.Customs.Select(custom => custom.Name),
        ];
        return new MethodPlan(usual.Family, usual.CombinesByDefault ? options with { Combine = combine } : options, Unavailable);
    }
}

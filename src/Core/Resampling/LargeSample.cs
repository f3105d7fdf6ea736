using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Resampling;

/// <summary>P-values from limiting laws, combined by Bonferroni's bound.</summary>
internal static class LargeSample
{
    /// <summary>Why a method has no large-sample p-value, or null if it has.</summary>
    public static string? Unavailable(Method method) =>
        method.OwnPValue != PValueSource.None || method.LimitLaw is not null
            ? null
            : $"no large-sample distribution is available; use {Term.Simulation}";

    /// <summary>The size is n for one sample and nm/(n + m) for two.</summary>
    public static Outcome Run(Worker loaded, MethodPlan plan, VerdictSource verdict, double size, string why)
    {
        TestData data = loaded.Observe();
        var observed = new Measurements(data, plan);
        MethodResult ByLimitLaw(Method method) =>
            new(method)
            {
                Statistic = observed[method].Statistic,
                Source = PValueSource.Asymptotic,
                PValue = method.LimitLaw!(new(observed[method].Statistic, size, data)),
            };
        MethodResult[] methods = Array.ConvertAll(plan.Shown, method => observed.Settled(method) ?? ByLimitLaw(method));

        string[] combined = observed.CombinedNames();
        double smallest = methods.Where(method => combined.Contains(method.Name)).Min(method => method.PValue);
        List<string> warnings =
        [
            $"{why} The methods' p-values come from large-sample distributions, and the combined one is Bonferroni's bound.",
        ];
        if (size < 100)
            warnings.Add($"Large-sample p-values are rough for so little data. Use {Term.Simulation}.");
        var bound = new CombinedResult(Math.Min(1, combined.Length * smallest), 0, PValueSource.Asymptotic, combined);
        return new Outcome(methods, bound, verdict) { Warnings = warnings };
    }

    /// <summary>The plan, with Kuiper, AD and a chi-square method in place of the recommended set. The omnibus test runs apart.</summary>
    public static MethodPlan Plan(MethodPlan usual, string chiSquare, SimulationOptions options)
    {
        if (usual.CombinesByDefault)
            options = options with { Combine = ["Kuiper", "AD", chiSquare, .. usual.Customs.Select(custom => custom.Name)] };
        return new MethodPlan(usual.Battery, options, Unavailable).WithoutOmnibus();
    }
}

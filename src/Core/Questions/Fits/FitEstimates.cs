using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;

namespace GofNotebooks.Questions.Fits;

/// <summary>A fit's estimated parameters, and the quantiles and chances that were asked for, each with its interval.</summary>
internal sealed record FitEstimates(
    IReadOnlyDictionary<string, Estimate> Parameters,
    IReadOnlyDictionary<double, Estimate> Quantiles,
    IReadOnlyDictionary<double, Estimate> Beyond
)
{
    /// <summary>They are found together, since they share their replicates. <paramref name="refitted"/> has those replicates' parameters.</summary>
    public static FitEstimates Of(FittedLaw fit, double[][] refitted)
    {
        FitQuestion question = fit.Question;
        Distribution law = fit.Reopened();
        int[] free = [.. Enumerable.Range(0, law.Theta.Length).Where(i => law.Free[i] && question.HasIntervals)];
        double[] levels = [.. question.Options.Quantiles.Distinct()];
        double[] values = [.. question.Options.Beyond.Distinct()];
        Target[] targets =
        [
            .. free.Select(i => new ParameterTarget(law, i)),
            .. levels.Select(level => new QuantileTarget(law, level)),
            .. values.Select(value => new BeyondTarget(law, value)),
        ];
        Estimate[] found =
            law.FreeCount == 0
                ? Array.ConvertAll(targets, target => Estimate.Certain(target.Of(law)))
                : question.Intervals(law, refitted).Of(targets);
        return new(
            free.Select(i => law.Parameters[i].Name).Zip(found).ToDictionary(),
            levels.Zip(found[free.Length..]).ToDictionary(),
            values.Zip(found[^values.Length..]).ToDictionary()
        );
    }
}

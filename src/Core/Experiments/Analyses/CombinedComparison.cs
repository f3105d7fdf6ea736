using GofNotebooks.Resampling;

namespace GofNotebooks;

/// <summary>The omnibus and combined tests against KS alone, AD alone and each study's best single method.</summary>
public sealed class CombinedComparison : IResult
{
    internal static readonly string[] Rivals = [MethodPlan.OmnibusName, MethodPlan.CombinedName, "KS", "AD"];

    internal CombinedComparison(StudyResults results)
    {
        if (results.Studies.Any(result => Rivals.Except(result.Curve.Methods).Any()))
            throw new InputException($"Comparing the combined test with KS and AD needs both among {Term.Methods}.");
        Results = results;
        MeanLoss = Rivals.ToDictionary(
            method => method,
            method => results.Studies.Average(r => r.BestSingle - r.Curve.MeanPower(method))
        );
        LargestLoss = Rivals.ToDictionary(
            method => method,
            method => results.Studies.Max(r => r.BestSingle - r.Curve.MeanPower(method))
        );
    }

    /// <summary>How far "Omnibus", "Combined", "KS" and "AD" fall short of the best single method's power, on average.</summary>
    public IReadOnlyDictionary<string, double> MeanLoss { get; }

    /// <summary>The same, in the study where each does worst.</summary>
    public IReadOnlyDictionary<string, double> LargestLoss { get; }

    internal StudyResults Results { get; }
}

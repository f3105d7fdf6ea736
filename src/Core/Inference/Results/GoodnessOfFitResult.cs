using GofNotebooks.Inference;
using GofNotebooks.Inference.Findings;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>The result of <see cref="GoodnessOfFit"/>.</summary>
public sealed class GoodnessOfFitResult : TestResult
{
    internal GoodnessOfFitResult(Outcome outcome, FitSetting setting, FitProblem problem, MethodFamily family)
        : base(
            outcome,
            family.Kind == DataKind.Unordered ? new Gap(double.NaN, double.NaN) : problem.LargestGap(),
            family,
            setting.Options,
            FitNotes.Of(setting, problem),
            Comparer(setting, Law.Snapshot(problem.Fitted), problem.Classes)
        )
    {
        Setting = setting;
        Classes = problem.Classes;
        Law = Law.Snapshot(problem.Fitted);
    }

    /// <summary>The null law with its fitted parameters.</summary>
    public Law Law { get; }

    /// <summary>The law's parameters by name, both given and estimated.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Law.Parameters;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Estimated => [.. Setting.Law.Parameters.Where(p => double.IsNaN(p.Value)).Select(p => p.Key)];

    /// <summary>The data as it was tested, after any binning.</summary>
    public Sample Data => Setting.Data;

    /// <summary>Akaike's criterion at the fitted parameters. Lower is better among laws tested on the same data and bins.</summary>
    public double Aic
    {
        get
        {
            SampleView data = Data.View;
            double sum = 0;
            for (int i = 0; i < data.Length; i++)
            {
                if (data.MassAt(i) > 0)
                    sum += data.MassAt(i) * LogLikelihood(data.Values[i]);
            }
            return 2 * Estimated.Count - 2 * sum * Data.EffectiveSize / data.TotalMass;
        }
    }

    internal FitSetting Setting { get; }

    internal ClassTable? Classes { get; }

    // It holds on to none of the problem's buffers.
    private static Func<IReadOnlyList<string>, Comparison> Comparer(FitSetting setting, Law fitted, ClassTable? classes) =>
        _ => new FitComparison(setting, fitted, classes);

    private double LogLikelihood(double value) =>
        Classes?.Bins is null ? Law.Prototype.LogDensity(value) : Math.Log(Classes.P[Sorted.CountBelow(Classes.Values, value)]);
}

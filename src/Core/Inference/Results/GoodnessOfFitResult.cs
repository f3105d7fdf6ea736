using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference;
using GofNotebooks.Inference.Findings;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>The result of <see cref="GoodnessOfFit"/>.</summary>
public sealed class GoodnessOfFitResult : TestResult
{
    private double? _aic;

    internal GoodnessOfFitResult(Outcome outcome, FitSetting setting, FitProblem problem)
        : this(outcome, setting, problem, Judge(outcome, setting, problem)) { }

    private GoodnessOfFitResult(Outcome outcome, FitSetting setting, FitProblem problem, JudgedFit judged)
        : base(
            outcome,
            setting.Family.Kind == DataKind.Unordered ? new Gap(double.NaN, double.NaN) : problem.LargestGap(),
            setting.Family,
            setting.Options,
            FitNotes.Of(setting, problem, judged),
            _ => new FitComparison(judged.Setting, judged.Law, judged.Classes)
        )
    {
        Setting = setting;
        Law = judged.Law;
        Classes = judged.Classes;
        Grid = judged.Setting.Grid;
    }

    /// <summary>The null law with its fitted parameters.</summary>
    public Law Law { get; }

    /// <summary>The law's parameters by name, both given and estimated.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Law.Parameters;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Estimated => [.. Setting.Law.Parameters.Where(p => double.IsNaN(p.Value)).Select(p => p.Key)];

    /// <summary>The data as the methods saw it, after any binning.</summary>
    public Sample Data => Setting.Data;

    /// <summary>The step of rounding that the verdict allows for, given or found; with significant digits, the finest one.</summary>
    public double? Resolution => Law.IsDiscrete ? null : Grid?.Step;

    /// <summary>Akaike's criterion at the fitted parameters. Lower is better among the laws of one ranking.</summary>
    public double Aic => _aic ??= Grid is null ? AicOn(Data, Classes) : AicOn(Grid);

    internal FitSetting Setting { get; }

    /// <summary>The classes that the verdict was reached on.</summary>
    internal ClassTable? Classes { get; }

    /// <summary>The grid that they are on.</summary>
    internal RoundingGrid? Grid { get; }

    /// <summary>Puts <see cref="Aic"/> on a footing that a ranking's other laws share.</summary>
    internal void MeasureOn(RoundingGrid grid) => _aic = AicOn(grid);

    internal void MeasureOn(Sample histogram)
    {
        var table = new ClassTable(histogram.Bins);
        table.Tabulate(Law.Specified.Clone(), 0, 0);
        _aic = AicOn(histogram, table);
    }

    // A caller who chose the methods gets the fit that those methods used.
    private static JudgedFit Judge(Outcome outcome, FitSetting setting, FitProblem problem)
    {
        FitSetting judged = outcome.Verdict == VerdictSource.Omnibus ? setting.Rounded ?? setting : setting;
        if (judged.Fitted is not { } fitted || judged.Family.IsWeighted)
            return new JudgedFit(judged, Law.Snapshot(problem.Fitted), problem.Classes);
        var classes = new ClassTable(judged.Bins);
        classes.Tabulate(fitted.Specified.Clone(), 0, 0);
        return new JudgedFit(judged, fitted, classes);
    }

    private double AicOn(RoundingGrid grid) =>
        2 * Estimated.Count + 2 * Data.EffectiveSize * new GridLikelihood(Setting.Recorded, grid).Of(Law.Specified.Clone());

    private double AicOn(Sample sample, ClassTable? classes)
    {
        SampleView data = sample.View;
        double sum = 0;
        for (int i = 0; i < data.Length; i++)
        {
            if (data.MassAt(i) == 0)
                continue;
            double value = data.Values[i];
            sum +=
                data.MassAt(i)
                * (
                    classes?.Bins is null
                        ? Law.Prototype.LogDensity(value)
                        : Math.Log(classes.P[Sorted.CountBelow(classes.Values, value)])
                );
        }
        return 2 * Estimated.Count - 2 * sum * sample.EffectiveSize / data.TotalMass;
    }
}

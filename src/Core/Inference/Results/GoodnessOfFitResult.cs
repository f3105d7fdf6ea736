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
    private IReadOnlyDictionary<string, Estimate>? _intervals;
    private IReadOnlyDictionary<double, Estimate>? _quantiles;

    internal GoodnessOfFitResult(Outcome outcome, FitSetting setting, FitProblem problem)
        : this(outcome, setting, problem, Judge(outcome, setting, problem)) { }

    private GoodnessOfFitResult(Outcome outcome, FitSetting setting, FitProblem problem, JudgedFit judged)
        : base(
            outcome,
            setting.Family.Kind == DataKind.Unordered ? new Gap(double.NaN, double.NaN) : problem.LargestGap(),
            setting.Family,
            setting.Options,
            FitNotes.Of(setting, problem, judged),
            Explainer(outcome, judged, setting.Data.Censoring is null ? default : problem.LargestGap())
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
    public double? Resolution => Law.IsDiscrete || Grid is { IsNominal: true } ? null : Grid?.Step;

    /// <summary>Each estimated parameter with its interval at the level 1 − <see cref="TestResult.Alpha"/>. Weighted data has none.</summary>
    public IReadOnlyDictionary<string, Estimate> Intervals =>
        _intervals ??= Law
            .Parameters.Keys.Index()
            .Where(p => Setting.Law.Prototype.Free[p.Index] && !Family.IsWeighted)
            .ToDictionary(p => p.Item, p => Uncertainty.OfParameter(p.Index));

    /// <summary>The fitted law's quantiles at the levels that the options asked for, each with such an interval.</summary>
    public IReadOnlyDictionary<double, Estimate> Quantiles =>
        _quantiles ??= Setting
            .Options.Quantiles.Distinct()
            .ToDictionary(
                level => level,
                level =>
                    Estimated.Count > 0
                        ? Uncertainty.OfQuantile(level)
                        : new(Law.Quantile(level), Law.Quantile(level), Law.Quantile(level))
            );

    /// <summary>Akaike's criterion at the fitted parameters. Lower is better among the laws of one ranking.</summary>
    public double Aic => _aic ??= Grid is null ? AicOn(Data, Classes) : AicOn(Grid);

    internal FitSetting Setting { get; }

    /// <summary>The classes that the verdict was reached on.</summary>
    internal ClassTable? Classes { get; }

    /// <summary>The grid that they are on.</summary>
    internal RoundingGrid? Grid { get; }

    private Uncertainty Uncertainty => new(Law.Specified, Log.Estimates, Alpha);

    /// <summary>Puts <see cref="Aic"/> on a footing that a ranking's other laws share.</summary>
    internal void MeasureOn(RoundingGrid grid) => _aic = AicOn(grid);

    internal void MeasureOn(Sample histogram)
    {
        var table = new ClassTable(histogram.Bins);
        table.Tabulate(Law.Specified.Clone(), 0, 0);
        _aic = AicOn(histogram, table);
    }

    // It holds on to none of the problem's buffers.
    private static Func<IReadOnlyList<string>, IReadOnlyList<Finding>> Explainer(Outcome outcome, JudgedFit judged, Gap gap)
    {
        if (outcome.Omnibus is null)
            return _ => [];
        if (judged.Setting.Data.Censoring is not null)
            return _ => [CensoredFinding.At(gap.Location, judged.Setting.Data, judged.Law)];
        return _ => Explanation.Of(new FitComparison(judged.Setting, judged.Law, judged.Classes), judged.Setting.Options.Seed);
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

    private double AicOn(RoundingGrid grid)
    {
        Sample recorded = Setting.Recorded;
        double aic = 2 * Estimated.Count + 2 * Data.EffectiveSize * new GridLikelihood(recorded, grid).Of(Law.Specified.Clone());
        // Exact values have densities, which a nominal grid has multiplied by its step.
        (double[] values, double[] masses) = grid.IsNominal ? recorded.Tally() : ([], []);
        return aic + 2 * Math.Log(grid.Step) * masses.Where((_, i) => values[i] != 0).Sum();
    }

    private double AicOn(Sample sample, ClassTable? classes)
    {
        if (sample.Censoring is not null)
            return 2 * Estimated.Count + 2 * sample.Size * CensoredValues.Of(sample).Of(Law.Specified.Clone());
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

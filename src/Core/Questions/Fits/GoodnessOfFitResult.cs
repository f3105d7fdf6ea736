using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>The result of <see cref="GoodnessOfFit"/>.</summary>
public sealed class GoodnessOfFitResult : TestResult
{
    private readonly Lazy<double> _aic;
    private readonly Lazy<FitEstimates> _estimates;

    internal GoodnessOfFitResult(Answer answer, FitQuestion question, FittedLaw fit, Lazy<double>? aic = null)
        : base(answer)
    {
        Question = question;
        Fit = fit;
        _aic = aic ?? new(fit.Aic);
        _estimates = new(() => FitEstimates.Of(fit, Log.Estimates));
    }

    /// <summary>The null law with its fitted parameters.</summary>
    public Law Law => Fit.Law;

    /// <summary>The law's parameters by name, both given and estimated.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Law.Parameters;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Estimated => [.. Question.Law.Parameters.Where(p => double.IsNaN(p.Value)).Select(p => p.Key)];

    /// <summary>The data as the methods saw it, after any binning.</summary>
    public Sample Data => Question.Data;

    /// <summary>The step of rounding that the verdict allows for, given or found; where it varies, the finest one.</summary>
    public double? Resolution => Law.IsDiscrete || Grid is { IsNominal: true } ? null : Grid?.Step;

    /// <summary>Which way the values are taken to have been rounded, if they have a <see cref="Resolution"/>.</summary>
    public RoundingDirection? Rounding => Resolution is null ? null : Grid!.Direction;

    /// <summary>Each estimated parameter with its interval at the level 1 − <see cref="TestResult.Alpha"/>. Weighted data has none.</summary>
    public IReadOnlyDictionary<string, Estimate> Intervals => _estimates.Value.Parameters;

    /// <summary>The fitted law's quantiles at the levels that the options asked for, each with such an interval.</summary>
    public IReadOnlyDictionary<double, Estimate> Quantiles => _estimates.Value.Quantiles;

    /// <summary>The fitted law's chance of exceeding each value that the options asked for, each with such an interval.</summary>
    public IReadOnlyDictionary<double, Estimate> Beyond => _estimates.Value.Beyond;

    /// <summary>Akaike's criterion at the fitted parameters. Lower is better among the laws of one ranking.</summary>
    public double Aic => _aic.Value;

    /// <summary>The question as it was asked.</summary>
    internal FitQuestion Question { get; }

    internal FittedLaw Fit { get; }

    /// <summary>The classes that the verdict was reached on.</summary>
    internal ClassTable? Classes => Fit.Classes;

    /// <summary>The grid that they are on.</summary>
    internal RoundingGrid? Grid => Fit.Question.Grid;

    internal override GoodnessOfFitResult Annotated(
        IReadOnlyList<string> names,
        IEnumerable<string> notes,
        string? quantity = null
    ) => new(Answer.Annotated(names, notes, quantity), Question, Fit, _aic);

    /// <summary>A copy whose <see cref="Aic"/> is on a footing that a ranking's other laws share.</summary>
    internal GoodnessOfFitResult WithAic(double aic) => new(Answer, Question, Fit, new(aic));
}

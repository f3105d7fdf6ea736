using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>The result of <see cref="GoodnessOfFit"/>.</summary>
public sealed class GoodnessOfFitResult : TestResult
{
    private readonly Lazy<double> _aic;
    private readonly Lazy<IReadOnlyDictionary<string, Estimate>> _intervals;
    private readonly Lazy<IReadOnlyDictionary<double, Estimate>> _quantiles;
    private readonly Lazy<IReadOnlyDictionary<double, Estimate>> _beyond;

    internal GoodnessOfFitResult(Answer answer, FitQuestion question, FittedLaw fit, Lazy<double>? aic = null)
        : base(answer)
    {
        Question = question;
        Fit = fit;
        _aic = aic ?? new(fit.Aic);
        _intervals = new(() => Find(question.HasIntervals ? Estimated : [], (law, name) => new ParameterTarget(law, IndexOf(name))));
        _quantiles = new(() => Find(question.Options.Quantiles, (law, level) => new QuantileTarget(law, level)));
        _beyond = new(() => Find(question.Options.Beyond, (law, value) => new BeyondTarget(law, value)));
    }

    /// <summary>The null law with its fitted parameters.</summary>
    public Law Law => Fit.Law;

    /// <summary>The law's parameters by name, both given and estimated.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Law.Parameters;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Estimated => [.. Question.Law.Parameters.Where(p => double.IsNaN(p.Value)).Select(p => p.Key)];

    /// <summary>The data as the methods saw it, after any binning.</summary>
    public Sample Data => Question.Data;

    /// <summary>The step of rounding that the verdict allows for, given or found; with significant digits, the finest one.</summary>
    public double? Resolution => Law.IsDiscrete || Grid is { IsNominal: true } ? null : Grid?.Step;

    /// <summary>Each estimated parameter with its interval at the level 1 − <see cref="TestResult.Alpha"/>. Weighted data has none.</summary>
    public IReadOnlyDictionary<string, Estimate> Intervals => _intervals.Value;

    /// <summary>The fitted law's quantiles at the levels that the options asked for, each with such an interval.</summary>
    public IReadOnlyDictionary<double, Estimate> Quantiles => _quantiles.Value;

    /// <summary>The fitted law's chance of exceeding each value that the options asked for, each with such an interval.</summary>
    public IReadOnlyDictionary<double, Estimate> Beyond => _beyond.Value;

    /// <summary>Akaike's criterion at the fitted parameters. Lower is better among the laws of one ranking.</summary>
    public double Aic => _aic.Value;

    /// <summary>The question as it was asked.</summary>
    internal FitQuestion Question { get; }

    internal FittedLaw Fit { get; }

    /// <summary>The classes that the verdict was reached on.</summary>
    internal ClassTable? Classes => Fit.Classes;

    /// <summary>The grid that they are on.</summary>
    internal RoundingGrid? Grid => Fit.Question.Grid;

    internal override GoodnessOfFitResult Annotated(IReadOnlyList<string> names, IEnumerable<string> notes) =>
        new(Answer.Annotated(names, notes), Question, Fit, _aic);

    /// <summary>A copy whose <see cref="Aic"/> is on a footing that a ranking's other laws share.</summary>
    internal GoodnessOfFitResult WithAic(double aic) => new(Answer, Question, Fit, new(aic));

    private int IndexOf(string parameter) => Parameters.Keys.ToList().IndexOf(parameter);

    private Dictionary<TKey, Estimate> Find<TKey>(IEnumerable<TKey> asked, Func<Distribution, TKey, Target> targetOf)
        where TKey : notnull
    {
        TKey[] keys = [.. asked.Distinct()];
        Distribution law = Fit.Reopened();
        Target[] targets = Array.ConvertAll(keys, key => targetOf(law, key));
        if (law.FreeCount == 0 || keys.Length == 0)
            return keys.Zip(targets, (key, target) => (key, Estimate.Certain(target.Of(law)))).ToDictionary();
        return keys.Zip(Fit.Question.Intervals(law, Log.Estimates).Of(targets)).ToDictionary();
    }
}

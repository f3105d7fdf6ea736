using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Fits;

/// <summary>Does this sample fit that law? The data is as it will be tested, after any grouping.</summary>
internal abstract record FitQuestion(Sample Data, Law Law, GoodnessOfFitOptions Options) : Question
{
    // Up to this size the profile likelihood is calibrated by a tenth of the replicates, within these bounds.
    private const double LargestCalibrated = 300;
    private const int FewestCalibrating = 20;
    private const int MostCalibrating = 400;

    /// <summary>The data's own bins, or those that pair a categorical law's classes with the data's.</summary>
    public Bins? Bins { get; init; } = Data.Bins;

    /// <summary>The data before it was put into classes here.</summary>
    public Sample Recorded { get; init; } = Data;

    /// <summary>What was assumed in reconciling the data with the law.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The grid that the data is tested on.</summary>
    public virtual RoundingGrid? Grid => Bins?.Grid;

    /// <summary>Whether its parameters get intervals.</summary>
    public virtual bool HasIntervals => true;

    /// <summary>The way, or ways, in which this question takes its data to have been recorded.</summary>
    protected abstract RecordedAs Recording { get; }

    /// <summary>The values that are more than a limit.</summary>
    protected virtual Sample Seen => Recorded;

    protected ChiSquareRules Rules =>
        Options.ChiSquareRules with
        {
            Rate = Options.Rate,
            Minimise = Options.Estimator == Estimator.MinimumChiSquare,
        };

    public GoodnessOfFitResult Answer(RunControl control)
    {
        var plan = new MethodPlan(Battery, Options, Objection);
        bool mayEndEarly = plan.Verdict == VerdictSource.Omnibus && Options.PValues != PValueMode.Simulation;
        FitWorker loaded = Load();
        Outcome outcome = Simulate(loaded, plan, Options with { EndsEarly = Options.EndsEarly && mayEndEarly }, control);
        FittedLaw fit = Fitted(loaded);
        Gap gap = Battery.Kind == DataKind.Unordered ? Gap.None : LargestGap(loaded, fit);
        string?[] notes =
        [
            .. Assumptions,
            .. Notes(loaded, fit),
            fit.Question.Grid?.Remark,
            outcome.Decisive.PValue <= Options.Alpha ? OtherDirections.Note(fit) : null,
            KnownFaults.Note(Law, Recording, Data.Size),
            FitNotes.UnlikelySize(Data, Options.Rate),
            DataNotes.FewEffective(Data),
            DataNotes.Unordered(Data),
            DataNotes.CrowdedBin(Data),
            DataNotes.Correlated(Recorded, "the data"),
            EstimateLimits.Note(Law.Prototype, fit.Law.Specified),
        ];
        var answer = new Answer(
            this,
            outcome,
            Options,
            gap,
            _ => outcome.Omnibus is null && Data.Labels is null ? [] : Findings(fit, gap)
        )
        {
            Margin = Options.Margin is { } margin ? FitMargin.Judge(fit, margin) : null,
        };
        return new GoodnessOfFitResult(answer.WithNotes(notes), this, fit);
    }

    /// <summary>A worker with the data loaded and the law fitted.</summary>
    public FitWorker Load() => Loaded(NewWorker());

    /// <summary>What is known of the values if they were rounded to a grid, or with none, if they are exact.</summary>
    public virtual Observations Observed(RoundingGrid? grid) =>
        grid is null ? Observations.Exactly(Recorded.View) : Observations.Of(grid.Placed(Recorded).View, grid);

    /// <summary>For rounded values, the same question on another grid. Null if there is none.</summary>
    public virtual FitQuestion? RoundedOn(RoundingGrid grid) => null;

    /// <summary>How a fit gets its intervals, given the parameters of its refitted replicates.</summary>
    public virtual IIntervals Intervals(Distribution fitted, double[][] estimates)
    {
        if (!HasIntervals)
            return new NoIntervals(fitted);
        if (!fitted.IsBuiltIn)
            return new Pivots(fitted, estimates, Options.Alpha);
        if (ExactIntervals(fitted, estimates) is { } exact)
            return exact;
        Sample seen = Seen;
        // With fewer values the likelihood has ridges and several peaks, and its profile near one of them misleads.
        if (seen.Size < fitted.FreeCount * fitted.FreeCount)
            return new NoIntervals(fitted);
        int count = Math.Clamp(Options.Replicates / 10, FewestCalibrating, MostCalibrating);
        var profile = new ProfileIntervals(fitted, Loss(), Data.Size, estimates, Options.Alpha)
        {
            Replicates = seen.Size > LargestCalibrated ? null : measure => Remeasuring.Each(count, Refitting, Options, measure),
        };
        return fitted is IHasParts ? new WithinData(profile, fitted, seen) : profile;
    }

    /// <summary>Minus the data's mean log likelihood.</summary>
    protected virtual ILoss Loss() => Refitting().Observe().Loss();

    /// <summary>A loaded worker whose replicates are fitted again.</summary>
    protected virtual FitWorker Refitting() => Load();

    protected FitWorker Loaded(FitWorker worker) =>
        worker.Load(Data.View, default) ? worker : throw FitChecks.Failure(Data, Law, Bins);

    protected virtual Gap LargestGap(FitWorker loaded, FittedLaw fit) => loaded.LargestGap();

    /// <summary>Null if this law, on data recorded in this way, has no exact intervals.</summary>
    protected virtual IIntervals? ExactIntervals(Distribution fitted, double[][] estimates) => null;

    protected abstract FitWorker NewWorker();

    /// <summary>Its own notes, of which any may be null.</summary>
    protected abstract IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit);

    /// <summary>The reason why a method cannot test against this law, if any.</summary>
    protected virtual string? Objection(Method method) => null;

    protected virtual Outcome Simulate(FitWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control) =>
        Engine.Run(loaded, Load, plan, options, control);

    /// <summary>The fit that a result reports: the one behind its verdict.</summary>
    protected virtual FittedLaw Fitted(FitWorker loaded) => new(this, Law.Snapshot(loaded.Fitted), loaded.Classes);

    protected virtual IReadOnlyList<Finding> Findings(FittedLaw fit, Gap gap) =>
        (Data.Labels ?? Data.Order) is null
            ? Explanation.Of(new FitComparison(fit.Question, fit.Law, fit.Classes), Options.Seed)
            : CategoryFacts.Of(Data, fit.Law.Specified.Theta);

    /// <summary>With the omnibus test's further component for a sample size that was predicted, if it was.</summary>
    protected Battery WithSize(Battery battery) =>
        Options.Rate is null || battery.Omnibus.Length == 0
            ? battery
            : battery with
            {
                Omnibus = [.. battery.Omnibus, OmnibusComponent.Size],
            };
}

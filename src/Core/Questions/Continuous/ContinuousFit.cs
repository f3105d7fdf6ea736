using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.Counted;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Continuous;

/// <summary>Raw values against a continuous law, by the parametric bootstrap.</summary>
internal sealed record ContinuousFit(Sample Data, Law Law, GoodnessOfFitOptions Options) : FitQuestion(Data, Law, Options)
{
    // Values with counts are written out one by one.
    private const double MostExpanded = 1e7;

    private const double MostRoundedDraws = 2e7;
    private const int FewestRounded = 199;

    public static Battery Tests { get; } =
        new("goodness of fit on continuous data", typeof(ContinuousData), DataKind.Continuous)
        {
            Recommended = ["Watson", "ZC", "AD", "ES-s-P"],
            Omnibus = [.. OmnibusComponent.Common, OmnibusComponent.ZA],
        };

    // Chi-square's own law does not hold where its classes cut through cells.
    public override Battery Battery => WithSize(Tests) with { SimulatesAll = OnGrid is not null };

    protected override RecordedAs Recording => OnGrid is null ? RecordedAs.Exact : RecordedAs.Rounded;

    // For values that turned out to be rounded, the question that the omnibus test answers instead.
    private RoundedFit? OnGrid { get; init; }

    /// <summary>Where the values cannot be taken as exact at all, it is a question about their grid.</summary>
    public static FitQuestion Of(Sample data, Law law, GoodnessOfFitOptions options)
    {
        RoundingGrid? grid = Rounding.Found(data, law, options);
        RoundedFit? rounded = grid is null ? null : RoundedFit.On(grid, data, law, options);
        if (rounded is null && options.Rounding != RoundingDirection.Nearest)
            throw FitChecks.Failure(data, law);
        bool isTooLarge = data.Counts is not null && data.Size > MostExpanded;
        if (rounded is not null && (isTooLarge || (MayHaveNoFit(data, grid!, law) && !FitsAsExact(data, law))))
            return rounded with
            {
                Assumptions = [$"The values look rounded {grid!.Wording}, and were tested as counts on that grid."],
            };
        if (isTooLarge)
            throw new InputException(
                $"{law} is continuous but the data is counts. Give {Term.Resolution}, or the bins' ends with {Term.BinEnds}."
            );
        Sample values = data.Counts is null ? data : WrittenOut(data);
        return new ContinuousFit(rounded is null ? values : Tidied(values, grid!), law, options)
        {
            OnGrid = rounded,
            Recorded = values,
        };
    }

    protected override FitWorker NewWorker() => new ContinuousWorker(Law.Prototype, Rules);

    protected override IIntervals? ExactIntervals(Distribution fitted, double[][] estimates) =>
        fitted is ILocationScale { HasPivots: true } ? new Pivots(fitted, estimates, Options.Alpha) : null;

    protected override string? Objection(Method method) => method.Objection(Law.Prototype);

    protected override FittedLaw Fitted(FitWorker loaded) => OnGrid?.Fit() ?? base.Fitted(loaded);

    protected override Gap LargestGap(FitWorker loaded, FittedLaw fit) => OnGrid?.GapOnGrid() ?? loaded.LargestGap();

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit) =>
        [FitNotes.Impossible(fit), Options.Resolution is 0 ? null : Ties(), FitNotes.FewValues(fit)];

    protected override Outcome Simulate(FitWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control)
    {
        // The limiting laws do not hold for rounded values.
        bool isAsymptotic = options.PValues == PValueMode.Asymptotic && OnGrid is null;
        CountedFit? apart = OnGrid ?? (isAsymptotic ? new CountedFit(FineGrid.Of(Data, Law), Law, options) : null);
        if (apart is null)
            return Bootstrap((ContinuousWorker)loaded, plan, options, control);

        // The verdict comes first, in case time runs out.
        (double, double) stage = control.Stage;
        control.Stage = RunControl.Part(stage, 0, 2);
        Replication omnibus = Engine.RunOmnibus(apart.Load, apart.Battery, options, control);
        control.Stage = RunControl.Part(stage, 1, 2);
        if (omnibus.EndedEarly && plan.Verdict == VerdictSource.Omnibus)
            options = options with { Replicates = omnibus.Count + omnibus.Failed };
        const string Why = "Only the omnibus test was simulated.";
        Outcome outcome = isAsymptotic
            ? LargeSample.Run(loaded, LargeSample.Plan(plan, "ES-s-P", options), plan.Verdict, Data.Size, Why)
            : Bootstrap((ContinuousWorker)loaded, plan.WithoutOmnibus(), options, control);
        return outcome.WithOmnibusOf(omnibus);
    }

    private static Sample WrittenOut(Sample counted) =>
        new(
            [.. counted.Values.Zip(counted.Counts!).SelectMany(row => Enumerable.Repeat(row.First, (int)row.Second))],
            null,
            null
        );

    // Values that were stored in 32 bits miss their points, and would fall on the other side of a class's edge than replicates do.
    private static Sample Tidied(Sample data, RoundingGrid grid)
    {
        double Miss(double value) => Math.Abs(grid.Round(grid.Place(value)) - value) / Math.Abs(value);
        bool IsNearMiss(double value) => Miss(value) is > 1e-12 and < 1e-7;
        return Array.Exists(data.Tally().Values, IsNearMiss)
            ? new(Array.ConvertAll(data.Values, value => IsNearMiss(value) ? grid.Round(grid.Place(value)) : value), null, null)
            : data;
    }

    // Taken as exact, a value on the edge of the support or a large heap of ties can make the likelihood unbounded.
    private static bool MayHaveNoFit(Sample data, RoundingGrid grid, Law law) =>
        Rounding.TouchesEdge(data, grid, law) || data.Tally().Masses.Max() > 0.1 * data.Size;

    private static bool FitsAsExact(Sample data, Law law)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        return law.IsFullySpecified
            || (min >= lower && max <= upper && new ClassFitter(law.Prototype, null).EstimateFromValues(data.View));
    }

    private Outcome Bootstrap(ContinuousWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control)
    {
        if (OnGrid is not null)
            return RoundedBootstrap(loaded, plan, options, control);
        bool isSparse =
            options.PValues != PValueMode.Simulation && SparseWorker.Suits(loaded.Fitted, (int)Data.Size, options.Rate, plan);
        Replicator replicator = isSparse ? new(null, loaded.SparseTwin) : new(loaded, () => loaded.Twin(null));
        return Engine.Run(loaded, replicator, plan, options, control) with { IsSparse = isSparse };
    }

    // Sparse ranks cannot show ties, so a large sample's methods get fewer replicates instead, unless they give the verdict.
    private Outcome RoundedBootstrap(ContinuousWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control)
    {
        bool isAside =
            plan.Verdict == VerdictSource.Omnibus
            && options.PValues != PValueMode.Simulation
            && Data.Size > SparseWorker.LargestDense;
        int count = isAside
            ? Math.Min(options.Replicates, Math.Max(FewestRounded, (int)(MostRoundedDraws / Data.Size)))
            : options.Replicates;
        Func<RoundedSource> source = RoundedSource.Factory(OnGrid!, sample => FitsAsExact(sample, Law));
        Outcome outcome = Engine.Run(
            loaded,
            new Replicator(null, () => loaded.Twin(source())),
            plan,
            options with
            {
                Replicates = count,
            },
            control
        );
        string note =
            $"The sample is large, so the single methods rest on {Text.Count(count)} replicates. {Term.Simulation} draws them all.";
        return outcome with { TableNote = count < options.Replicates ? note : null };
    }

    private string? Ties()
    {
        if (OnGrid?.Grid is { } grid)
            return $"{Rounding.FoundNote(grid)} If they are exact, give {Term.Resolution.With(0)}.";
        int repeats = Data.View.Repeats();
        if (repeats < 0.05 * Data.Size || (Data.Grid is not null && !Rounding.HasManyTies(Data)))
            return null;
        return $"{Text.Count(repeats)} of {Text.Count(Data.Size)} values repeat an earlier one, and a continuous distribution gives no ties. "
            + $"Rounding makes p-values too small: if the data was recorded to a step, give it with {Term.Resolution}.";
    }
}

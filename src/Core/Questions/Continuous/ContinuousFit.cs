using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Methods.BuiltIn;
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

    public static Battery Tests { get; } =
        new("goodness of fit on continuous data", typeof(ContinuousData), DataKind.Continuous)
        {
            Recommended = ["Watson", "ZC", "AD", "ES-s-P"],
            Omnibus = [.. OmnibusComponent.Common, OmnibusComponent.ZA],
        };

    public override Battery Battery => WithSize(Tests);

    protected override RecordedAs Recording => OnGrid is null ? RecordedAs.Exact : RecordedAs.Rounded | RecordedAs.RoundedAsExact;

    // For values that turned out to be rounded, the question that the omnibus test answers instead.
    private RoundedFit? OnGrid { get; init; }

    /// <summary>Where the values cannot be taken as exact at all, it is a question about their grid.</summary>
    public static FitQuestion Of(Sample data, Law law, GoodnessOfFitOptions options)
    {
        RoundingGrid? grid = options.Resolution is null ? data.Grid : null;
        RoundedFit? rounded =
            grid is not null && Rounding.Matters(data, grid, law) ? RoundedFit.On(grid, data, law, options) : null;
        bool isTooLarge = data.Counts is not null && data.Size > MostExpanded;
        if (rounded is not null && (isTooLarge || (MayHaveNoFit(data, grid!, law) && !FitsAsExact(data, law))))
            return rounded with { Assumptions = [$"The values look rounded to {grid}, and were tested as counts on that grid."] };
        if (isTooLarge)
            throw new InputException(
                $"{law} is continuous but the data is counts. Give {Term.Resolution}, or the bins' ends with {Term.BinEnds}."
            );
        return new ContinuousFit(data.Counts is null ? data : WrittenOut(data), law, options) { OnGrid = rounded };
    }

    protected override FitWorker NewWorker() => new ContinuousWorker(Law.Prototype, Rules);

    protected override IIntervals? ExactIntervals(Distribution fitted, double[][] estimates) =>
        fitted is ILocationScale { HasPivots: true } ? new Pivots(fitted, estimates, Options.Alpha) : null;

    protected override string? Objection(Method method) => method.Objection(Law.Prototype);

    protected override FittedLaw Fitted(FitWorker loaded, VerdictSource verdict) =>
        verdict == VerdictSource.Omnibus && OnGrid is not null ? OnGrid.Fit() : base.Fitted(loaded, verdict);

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit) =>
        [FitNotes.Impossible(fit), Options.Resolution is 0 ? null : Ties(fit), FitNotes.FewValues(fit)];

    protected override Outcome Simulate(FitWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control)
    {
        bool isAsymptotic = options.PValues == PValueMode.Asymptotic;
        CountedFit? apart = OnGrid ?? (isAsymptotic ? new CountedFit(FineGrid.Of(Data, Law), Law, options) : null);
        if (apart is null)
            return Bootstrap((ContinuousWorker)loaded, plan, options, control);

        // The verdict comes first, in case time runs out.
        (double, double) stage = control.Stage;
        control.Stage = RunControl.Part(stage, 0, 2);
        Replication omnibus = Engine.RunOmnibus(apart.Load, apart.Battery, options, control);
        control.Stage = RunControl.Part(stage, 1, 2);
        if (omnibus.EndedEarly)
            options = options with { Replicates = omnibus.Count + omnibus.Failed };
        const string Why = "Only the omnibus test was simulated.";
        Outcome outcome = isAsymptotic
            ? LargeSample.Run(loaded, LargeSample.Plan(plan, "ES-s-P", options), plan.Verdict, Data.Size, Why)
            : Bootstrap((ContinuousWorker)loaded, plan.WithoutOmnibus(), options, control);
        return outcome.WithOmnibusOf(omnibus);
    }

    private static Sample WrittenOut(Sample counted) =>
        new([.. counted.Values.Zip(counted.Counts!).SelectMany(row => Enumerable.Repeat(row.First, (int)row.Second))], null,
            null);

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
        bool isSparse =
            options.PValues != PValueMode.Simulation && SparseWorker.Suits(loaded.Fitted, (int)Data.Size, options.Rate, plan);
        Replicator replicator = isSparse ? new(null, loaded.SparseTwin) : new(loaded, loaded.Twin);
        return Engine.Run(loaded, replicator, plan, options, control) with { IsSparse = isSparse };
    }

    private string? Ties(FittedLaw fit)
    {
        if (OnGrid?.Grid is { } grid)
        {
            string step = grid.Digits is null ? $"give {Term.Resolution.With(Text.Number(grid.Step))}, or " : "";
            return fit.Question.Grid is not null
                ? $"The values look rounded to {grid}, and the omnibus test allows for that. The other methods treat them as exact, which makes their p-values too small. If the values are exact, give {Term.Resolution.With(0)}."
                : $"The values look rounded to {grid}, and the methods behind this verdict treat them as exact, which makes p-values too small. To allow for it, {step}leave the verdict to the omnibus test.";
        }
        int repeats = Data.Values.Length - Data.Tally().Values.Length;
        if (repeats < 0.05 * Data.Size || (Data.Grid is not null && !Rounding.HasManyTies(Data)))
            return null;
        return $"{Text.Count(repeats)} of {Text.Count(Data.Size)} values repeat an earlier one, and a continuous distribution gives no ties. "
            + $"Rounding makes p-values too small: if the data was recorded to a step, give it with {Term.Resolution}.";
    }
}

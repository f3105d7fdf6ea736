using GofNotebooks.Conclusions;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Counted;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Rounded;

/// <summary>
/// Rounded measurements as counts on their grid, with the law at the maximum of their exact likelihood. Fitting rounded
/// replicates as if they were exact would leave the estimates biased, and at large n that bias alone rejects a true null.
/// </summary>
internal sealed record RoundedFit(Sample Data, Law Law, GoodnessOfFitOptions Options, Law Maximum)
    : CountedFit(Data, Law, Options)
{
    // A discrete law that spans more values than this is tested in joined classes.
    private const double WidestSupport = 10_000;

    // On a grid, an estimate also leaves the noise of the open end classes in a signed score.
    private const double LeastSignedScale = 0.05;

    // Rounding must not cost a sample its weightiest component.
    public static Battery OnGrid { get; } = Floored(Tests with { Omnibus = [.. Tests.Omnibus, OmnibusComponent.ZA] });

    public override Battery Battery => Floored(WithSize(OnGrid));

    protected override RecordedAs Recording => Law.IsDiscrete ? RecordedAs.Exact : RecordedAs.Rounded;

    /// <summary>Null if the law cannot be fitted.</summary>
    public static RoundedFit? On(RoundingGrid grid, Sample data, Law law, GoodnessOfFitOptions options)
    {
        Sample placed = grid.Placed(data);
        Observations seen = Observations.Of(placed.View, grid);
        if (FirstEstimate.Of(law.Prototype, seen, data.EffectiveSize) is not { } start)
            return null;
        Distribution fitted = start.Clone();
        if (!new Likelihood(seen).Fit(fitted, data.EffectiveSize))
            return null;
        Sample counts = GridClasses.Of(placed, grid, start, fitted).Group(placed);
        return new RoundedFit(counts, law, options, Law.Snapshot(fitted)) { Recorded = data };
    }

    /// <summary>For unweighted whole numbers under a discrete law that spans too many to tabulate; else null.</summary>
    public static RoundedFit? OfWideCounts(Sample data, Law law, GoodnessOfFitOptions options)
    {
        var fitter = new ClassFitter(law.Prototype, null);
        if (data.Weights is not null || !fitter.EstimateFromValues(data.View))
            return null;
        Distribution fitted = fitter.Law;
        (double min, double max) = data.View.Range();
        double span = Math.Max(max, fitted.Quantile(ClassTable.Cut.Mirror())) - Math.Min(min, fitted.Quantile(ClassTable.Cut));
        bool isWide = fitted is IPowerTail || (span > WidestSupport && Math.Max(max, -min) + span < 1e15);
        if (!isWide)
            return null;
        Sample counts = GridClasses.Of(data, RoundingGrid.Whole, fitted, fitted).Group(data);
        return new RoundedFit(counts, law, options, Law.Snapshot(fitted)) { Recorded = data };
    }

    public FittedLaw Fit()
    {
        var classes = new ClassTable(Bins);
        classes.Tabulate(Maximum.Specified.Clone(), 0, 0);
        return new FittedLaw(this, Maximum, classes);
    }

    /// <summary>The largest gap at the edge of any cell. Its place is the written value below that edge.</summary>
    public Gap GapOnGrid()
    {
        Observations seen = Observed(Grid);
        var levels = new Levels();
        Maximum.Specified.Clone().Evaluate(seen.Edges, levels);
        var gap = new Gap(0, Recorded.Values[0]);
        double share = 0;
        double Written(double x) => Text.Rounded(Grid!.Round(x), 14);
        foreach (Interval cell in seen.Cells)
        {
            double lower = seen.Edges[cell.From];
            gap = gap.Widen(share - levels.P[cell.From], Written(lower - (cell.Value - lower) / 50));
            share += cell.Mass / seen.TotalMass;
            gap = gap.Widen(share - levels.P[cell.To], Written(cell.Value));
        }
        return gap;
    }

    public override FitQuestion? RoundedOn(RoundingGrid grid) => On(grid, Recorded, Law, Options);

    // A discrete law's joined classes are narrow, and its own estimator suits whole-number parameters.
    protected override FitWorker NewWorker()
    {
        ClassFitter NewFitter() =>
            Law.IsDiscrete ? new MidpointFitter(Law.Prototype, Bins) : new ClassFitter(Law.Prototype, Bins);
        return new CountsWorker(NewFitter, DataKind.Discrete, Rules) { Start = Maximum.Specified };
    }

    protected override ILoss Loss() => Law.IsDiscrete ? new Likelihood(Observations.Exactly(Recorded.View)) : base.Loss();

    protected override FittedLaw Fitted(FitWorker loaded) => Fit();

    protected override Gap LargestGap(FitWorker loaded, FittedLaw fit) =>
        Law.IsDiscrete || Grid!.IsNominal ? loaded.LargestGap() : GapOnGrid();

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit)
    {
        const string Joined =
            "The counts span so many whole numbers that the tests join neighbouring ones. The estimates use the values themselves.";
        return [FitNotes.Impossible(fit), FitNotes.FewValues(fit), Law.IsDiscrete ? Joined : null];
    }

    private static Battery Floored(Battery battery) =>
        battery with { Omnibus = [.. battery.Omnibus.Select(part => part with { LeastSignedScale = LeastSignedScale })] };
}

using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Continuous;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Questions.Weighted;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Censored;

/// <summary>A sample of which some values are only limits, or were seen only beyond an entry, against a law.</summary>
internal record CensoredFit(Reading Reading, Law Law, GoodnessOfFitOptions Options) : FitQuestion(Reading.Data, Law, Options)
{
    public static Battery Tests { get; } =
        new("goodness of fit on censored data", typeof(CensoredData), DataKind.Continuous)
        {
            Recommended = ["KS", "CvM", "AD"],
            Omnibus = ContinuousFit.Tests.Omnibus,
        };

    public override Battery Battery => Tests;

    public override RoundingGrid? Grid => Reading.Grid;

    protected override Sample Seen => new(Data.Uncensored(), null, null);

    protected override RecordedAs Recording => RecordedAs.Censored;

    private StoppedRecording? Stopped => Grid is null && !Data.HasEntries && !Data.IsInspected ? StoppedRecording.Of(Data) : null;

    public static CensoredFit Of(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Check(data, law, options);
        Reading reading = Readings.Of(data, law, options);
        return data.IsInspected ? new InspectedFit(reading, law, options) : new CensoredFit(reading, law, options);
    }

    public override Observations Observed(RoundingGrid? grid) =>
        Observations.Of((grid == Grid ? Reading : Readings.On(grid!, Data, Law)).Rows());

    public override FitQuestion? RoundedOn(RoundingGrid grid) => this with { Reading = Readings.On(grid, Data, Law) };

    protected override FitWorker NewWorker() => Drawing();

    /// <summary>The worker that draws values and fits them again.</summary>
    protected CensoredWorker Drawing()
    {
        IObservedDraws draws = Data.HasEntries
            ? new EnteredDraws(Reading)
            : new RecordedDraws(Data.Values.Length, NewRecording());
        return new(Observed(Grid), draws, Law.Prototype);
    }

    protected virtual IRecording NewRecording() => (IRecording?)Stopped ?? new CensoredRecording(Reading);

    protected override IIntervals? ExactIntervals(Distribution fitted, double[][] estimates) =>
        Stopped is not null && fitted is ILocationScale { HasPivots: true } ? new Pivots(fitted, estimates, Options.Alpha) : null;

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit)
    {
        bool isFound = Options.Resolution is null && !Law.IsDiscrete && Grid is { IsNominal: false };
        return
        [
            isFound ? $"{Rounding.FoundNote(Grid!)}{LimitNote(Censoring.Below)}{LimitNote(Censoring.Above)}" : null,
            DataNotes.LikeDetectionLimits(Data),
        ];
    }

    protected override Gap LargestGap(FitWorker loaded, FittedLaw fit)
    {
        ShareCurve curve = Data.Curve;
        var gap = new Gap(0, Data.Values[^1]);
        double first = Data.IsInspected
            ? curve.Values[0]
            : Data.Values[Math.Max(0, Array.LastIndexOf(Data.Censoring!, Censoring.Below))];
        foreach (double value in curve.Values.Where(value => value >= first))
            gap = gap.Widen(curve.ShareAt(value) - LawShare(fit.Law, value), value);
        return gap;
    }

    // The one fact is where the estimate without a law is furthest from the law.
    protected override IReadOnlyList<Finding> Findings(FittedLaw fit, Gap gap)
    {
        ShareCurve curve = Data.Curve;
        string values = Data.HasEntries && double.IsFinite(curve.From) ? $"values beyond {Text.Number(curve.From)}" : "values";
        string text =
            $"By {curve.Name}, {Text.Percent(curve.ShareAt(gap.Location))} of the {values} are at most {Text.Number(gap.Location)}, "
            + $"where the distribution has {Text.Percent(LawShare(fit.Law, gap.Location))}.";
        return [new Finding("survival", text)];
    }

    private static void Check(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Refuse(
            law.Prototype.FitsToExtremes || (law.IsDiscrete && law.Prototype.Reach != (law.Prototype.Lower, law.Prototype.Upper)),
            $"An end of the support of {law.Name} cannot be estimated from censored data. Give its value."
        );
        Refuse(
            law.Prototype is ICategories or IOfDigits,
            $"Censored data has no categories or digits for {law.Name} to describe."
        );
        Refuse(
            law.IsDiscrete && Array.Exists(data.Rows!, row => row.IsBounded || (row.IsPoint && row.Lower == row.Entry)),
            $"Intervals, and counts equal to their entry, need a continuous distribution, which {law.Name} is not."
        );
        bool isPlain =
            options is { Bins: null, Rate: null, Estimator: Estimator.MaximumLikelihood, PValues: not PValueMode.Asymptotic };
        Refuse(
            !isPlain || WeightedFit.IsAsked(data, options),
            $"Censored data cannot be used with {Term.Weights}, {Term.Bins}, {Term.Rate}, {Term.MinimumChiSquare} or {Term.Asymptotic}."
        );
        double[] seen = data.Uncensored();
        Refuse(
            !data.IsInspected && seen.Length < law.Prototype.FreeCount,
            $"Too few values: fitting {law.Name} needs {law.Prototype.FreeCount} that are not censored, but the data has {seen.Length}."
        );
        FitChecks.Options(data, law, options);
        FitChecks.Size(data, law);
        if (seen.Length > 0)
            FitChecks.Support(new Sample(seen, null, null), law, options);
    }

    // The law's share of what is written as at most a value, among the values beyond the first entry.
    private double LawShare(Law law, double written)
    {
        bool isOnlyLimit = Data.Censoring![Math.Max(0, Sorted.CountAtMost(Data.Values, written) - 1)] == Censoring.Below;
        double upTo = isOnlyLimit && !Data.IsInspected ? Reading.Limit(written, Censoring.Below) : Reading.UpTo(written);
        Tails level = law.Specified.At(upTo);
        return double.IsFinite(Data.Curve.From) ? 1 - Math.Exp(level.LogQ - law.LogSurvival(Data.Curve.From)) : level.P;
    }

    private string? LimitNote(Censoring side)
    {
        (double written, double place, string word) =
            side == Censoring.Above ? (Data.Values[^1], Reading.Ceiling, "above") : (Data.Values[0], Reading.Floor, "below");
        bool isShared = Data.Rows!.Count(row => row.Side == side && row.Value == written) > 1;
        return double.IsFinite(place) && isShared
            ? $" Those censored at {Text.Exact(written)} are taken to lie {word} {Text.Number(place)}."
            : null;
    }
}

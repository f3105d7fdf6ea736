using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Findings;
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

/// <summary>A sample of which some values are only limits, against a continuous law.</summary>
internal sealed record CensoredFit(Sample Data, Law Law, GoodnessOfFitOptions Options) : FitQuestion(Data, Law, Options)
{
    public override Battery Battery { get; } =
        new("goodness of fit on censored data", typeof(CensoredData), DataKind.Continuous)
        {
            Recommended = ["KS", "CvM", "AD"],
            Omnibus = ContinuousFit.Tests.Omnibus,
        };

    protected override Sample Seen => new(Data.Uncensored(), null, null);

    protected override RecordedAs Recording =>
        HasManyTies || IsOnCoarseGrid ? RecordedAs.Censored | RecordedAs.RoundedAndCensored : RecordedAs.Censored;

    private bool HasManyTies =>
        Data.Uncensored() is { Length: > 20 } values && Rounding.HasManyTies(new Sample(values, null, null));

    // Rounding shifts the statistics by about n times the square of the step, in units of the data's spread.
    private bool IsOnCoarseGrid =>
        GridSearch.Find(Data.Values) is { } grid && Data.Size * Math.Pow(grid.Step / Shape.Of(Data).Span(0.25), 2) > 0.05;

    private StoppedRecording? Stopped => StoppedRecording.Of(Data, ExactRecording.Instance);

    public static CensoredFit Of(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Refuse(
            law.IsDiscrete || law.Prototype is IExtraZeros,
            $"Censored data needs a continuous distribution, which {law.Name} is not."
        );
        Refuse(
            law.Prototype.FitsToExtremes,
            $"An end of the support of {law.Name} cannot be estimated from censored data. Give its value."
        );
        bool isPlain = options is
        {
            Grouping: null, Rate: null, Estimator: Estimator.MaximumLikelihood,
            PValues: not PValueMode.Asymptotic
        };
        Refuse(
            !isPlain || WeightedFit.IsAsked(data, options),
            $"Censored data cannot be used with {Term.Weights}, {Term.Bins}, {Term.Resolution}, {Term.Rate}, {Term.MinimumChiSquare} or {Term.Asymptotic}."
        );
        int observed = data.Uncensored().Length;
        Refuse(
            observed < law.Prototype.FreeCount,
            $"Too few values: fitting {law.Name} needs {law.Prototype.FreeCount} that are not censored, but the data has {observed}."
        );
        FitChecks.Options(data, law, options);
        FitChecks.Values(data, law, options);
        return new CensoredFit(data, law, options);
    }

    protected override FitWorker NewWorker() =>
        new CensoredWorker(Data, (IRecording?)Stopped ?? new CensoredRecording(Data, ExactRecording.Instance), Law.Prototype);

    protected override IIntervals? ExactIntervals(Distribution fitted, double[][] estimates) =>
        Stopped is not null && fitted is ILocationScale { HasPivots: true } ? new Pivots(fitted, estimates, Options.Alpha) : null;

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit)
    {
        if (HasManyTies)
            yield return "Many observed values are tied. Censored data is tested as if it were exact, so coarse rounding makes the p-values too small.";
    }

    // The one fact is where Kaplan and Meier's estimate is furthest from the law.
    protected override IReadOnlyList<Finding> Findings(FittedLaw fit, Gap gap)
    {
        double share = ProductLimit.Shares(Data)[Sorted.CountAtMost(Data.Values, gap.Location) - 1];
        string text =
            $"By Kaplan–Meier, {Text.Percent(share)} of the values are at most {Text.Number(gap.Location)}, "
            + $"where the distribution has {Text.Percent(fit.Law.Cdf(gap.Location))}.";
        return [new Finding("survival", text)];
    }
}

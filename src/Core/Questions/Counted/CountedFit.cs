using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Counted;

/// <summary>Counts against a discrete law, or a histogram or labelled categories against any law.</summary>
internal record CountedFit(Sample Data, Law Law, GoodnessOfFitOptions Options) : FitQuestion(Data, Law, Options)
{
    public static Battery Tests { get; } =
        new("goodness of fit on discrete or binned data", typeof(CountedData), DataKind.Discrete)
        {
            Recommended = ["Watson", "AD", "s-P"],
            Omnibus = [.. OmnibusComponent.Common, OmnibusComponent.Fine],
        };

    private static Battery OfLabels { get; } =
        new("goodness of fit on labelled categories", typeof(CountedData), DataKind.Unordered) { Recommended = ["l-P"] };

    public override Battery Battery => Data.Labels is null ? WithSize(Tests) : OfLabels;

    protected override RecordedAs Recording => Data.Bins is null ? RecordedAs.Exact : RecordedAs.Binned;

    /// <summary>As many equal bins as the options ask for, over the law's support, or where that has no end, over the data.</summary>
    public static Bins EqualBins(Sample data, Law law, GoodnessOfFitOptions options)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        bool openBelow = double.IsInfinity(lower);
        bool openAbove = double.IsInfinity(upper);
        if (min < lower || max > upper)
            throw new InputException(
                $"{Term.Bins} would hide the value {Text.Exact(min < lower ? min : max)}, which is impossible under {law}. Test without {Term.Bins}."
            );
        Bins bins = Bins.EqualWidth(openBelow ? min : lower, openAbove ? max : upper, options.Bins!.Value, openBelow, openAbove);
        bool isRounded = options.Resolution is not 0 && data.Weights is null && Rounding.HasManyTies(data);
        return isRounded && data.Grid is { } grid ? bins.AlignedTo(grid) : bins;
    }

    protected override FitWorker NewWorker() => new CountsWorker(() => new ClassFitter(Law.Prototype, Bins), Battery.Kind, Rules);

    protected override IIntervals? ExactIntervals(Distribution fitted, double[][] estimates)
    {
        if (Recorded.Bins is not null || fitted is not IExactLimits law)
            return null;
        (double[] values, double[] counts) = Recorded.Tally();
        double[][] corners = law.Corners(new FitData(values, counts), Options.Alpha);
        return corners.Length == 0 ? null : new ExactRegion(fitted, corners);
    }

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit) =>
        [FitNotes.Impossible(fit), FitNotes.Conditioned(loaded.Classes, Data.Bins)];
}

using GofNotebooks.Conclusions;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Censored;

/// <summary>
/// Rows with intervals of their own against a law. If each has only a limit, that is the time of its one inspection, and replicates
/// can be drawn. Otherwise the times are unknown, and the rows get random signs.
/// </summary>
internal sealed record InspectedFit(Reading Reading, Law Law, GoodnessOfFitOptions Options) : CensoredFit(Reading, Law, Options)
{
    // What estimation leaves of a score with less spread than this is not linear in the rows.
    private const double LeastSignedScale = 0.02;

    private const int ScaleReplicates = 60;

    // A limit tells about this many times less than a value.
    private const int LimitsPerValue = 3;

    // Only the smooth components are sums over the rows.
    private static readonly Battery BySigns = new("goodness of fit on intervals", typeof(InspectedData), DataKind.Continuous)
    {
        Recommended = ["KS", "CvM", "AD"],
        Omnibus = [.. OmnibusComponent.Common[..7].Select(part => part with { LeastSignedScale = LeastSignedScale })],
    };

    public override Battery Battery => WasInspectedOnce ? Tests : BySigns;

    protected override Sample Seen =>
        new([.. Data.Values.Where((_, i) => Data.Censoring![i] == Censoring.None || i % LimitsPerValue == 0)], null, null);

    protected override RecordedAs Recording => RecordedAs.Inspected;

    private bool WasInspectedOnce => !Data.HasEntries && !Data.Censoring!.Contains(Censoring.None);

    // Random signs refit nothing, so a few replicates are drawn for the scale of the estimates.
    public override IIntervals Intervals(Distribution fitted, double[][] estimates) =>
        base.Intervals(
            fitted,
            WasInspectedOnce
                ? estimates
                : Remeasuring.Each(ScaleReplicates, Refitting, Options, data => data.FittedLaw!.Theta.ToArray())
        );

    protected override FitWorker NewWorker() => WasInspectedOnce ? Drawing() : new InspectedWorker(Reading.Rows(), Drawing());

    protected override IRecording NewRecording() => new InspectionRecording(Reading.Rows());

    protected override FitWorker Refitting() => Loaded(Drawing());
}

using GofNotebooks.Questions.Counted;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Inference.Rankings;

/// <summary>Each law is fitted and tested as it would be alone. Their likelihoods must then be of the same events.</summary>
internal sealed record Footing(Sample? Histogram, RoundingGrid? Grid)
{
    /// <summary>Says so if the AICs may differ from those of the laws alone.</summary>
    public string? Note =>
        Grid is { IsNominal: false }
            ? $"Every AIC here is for the values as rounded to {Grid}, so that all compare. "
                + "A distribution that is tested alone on exact values has an AIC from densities, which is on another scale."
            : null;

    /// <summary>Censored counts, as discrete and continuous laws share them.</summary>
    private Observations? Events { get; init; }

    public static Footing Of(IEnumerable<GoodnessOfFitResult> results, Sample data, GoodnessOfFitOptions options, bool isMixed)
    {
        if (options.Bins is not null)
            return new(CountedFit.EqualBins(data, Laws.Normal(), options).Group(data), null);
        if (isMixed && data.Rows is not null)
            return new(null, RoundingGrid.Whole)
            {
                Events = Observations.Of(new Reading(data, RoundingGrid.Whole) { IsOfCounts = true }.Rows()),
            };
        IEnumerable<RoundingGrid> grids = results.Select(result => result.Grid).OfType<RoundingGrid>();
        return new(null, isMixed ? RoundingGrid.Whole : grids.MinBy(grid => grid.IsNominal));
    }

    public double AicOf(FittedLaw fit)
    {
        if (Events is not null)
            return fit.AicOf(Events);
        if (Histogram is not null)
            return fit.AicOn(Histogram);
        return Grid is null ? fit.Aic() : fit.AicOn(Grid);
    }
}

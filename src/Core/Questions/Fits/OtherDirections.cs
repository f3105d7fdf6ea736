using GofNotebooks.Resampling;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Fits;

/// <summary>Tries rejected data as if it had been rounded in the other directions.</summary>
internal static class OtherDirections
{
    private const int MostReplicates = 999;

    // In AIC. A family of location only moves with the direction, and gains nothing.
    private const double LeastGain = 2;

    /// <summary>Null unless one of them fits.</summary>
    public static string? Note(FittedLaw fit)
    {
        if (fit.Law.IsDiscrete || fit.Question.Grid is not { IsNominal: false } grid)
            return null;
        double aic = fit.Aic();
        foreach (RoundingDirection direction in Enum.GetValues<RoundingDirection>().Where(other => other != grid.Direction))
        {
            RoundingGrid other = grid with { Direction = direction };
            if (fit.Question.RoundedOn(other) is { } question && Fits(question, aic))
                return $"The distribution is not rejected if the values were rounded {other.Wording}. "
                    + $"If they were, give {Term.Rounding.With(direction)}.";
        }
        return null;
    }

    private static bool Fits(FitQuestion question, double rejectedAic)
    {
        GoodnessOfFitOptions options = question.Options with
        {
            Replicates = Math.Min(MostReplicates, question.Options.Replicates),
        };
        try
        {
            FitWorker loaded = question.Load();
            return new FittedLaw(question, Law.Snapshot(loaded.Fitted), loaded.Classes).Aic() < rejectedAic - LeastGain
                && Engine.RunOmnibus(question.Load, question.Battery, options, options.StartAside()).Omnibus()!.PValue
                    > options.Alpha;
        }
        catch (InputException e) when (UserCode.SourceOf(e) is null)
        {
            // The law cannot be fitted to the values as rounded that way.
            return false;
        }
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>The search for the best fit to data that is not all exact, under the loss of the data as it was recorded.</summary>
internal static class RecordedFit
{
    /// <summary>What a later start must gain over an earlier one, per observation, to be another maximum.</summary>
    public const double ClearGain = 1e-9;

    /// <summary>Climbs to the maximum that is near the law's present parameters.</summary>
    public static bool Climb(Distribution law, ILoss loss, Observations seen, double tolerance = Minimiser.Rounding) =>
        law is IOwnClimb own ? own.Climb(loss, seen, tolerance) : ParameterSearch.Minimise(law, loss, tolerance);

    /// <summary>Searches from the present parameters, if possible, and from others. The size is the sample's.</summary>
    public static bool Search(Distribution law, ILoss loss, Observations seen, double size)
    {
        FitData standIns = StandIns.Of(law, seen, size);
        (double low, double high) = StandIns.Anchors(seen);
        law.FittedTo = DataScale.Of(standIns) with
        {
            Grain = NarrowestCell(seen),
            Floor = seen.Below.Count > 0 ? low : double.NegativeInfinity,
            Ceiling = seen.Above.Count > 0 ? high : double.PositiveInfinity,
        };
        if (law is IManyPeaks { HasManyPeaks: true } many)
            return many.Explore(loss, seen, standIns);

        double least = law.Update() && Climb(law, loss, seen) ? loss.Of(law) : double.PositiveInfinity;
        Distribution other = law.Clone();
        if (other.Fit(standIns) && Climb(other, loss, seen) && loss.Of(other) < least - ClearGain)
            return law.CopyParameters(other);
        return double.IsFinite(least);
    }

    private static double NarrowestCell(Observations seen) =>
        seen.Cells.ToArray().Select(cell => seen.Edges[cell.To] - seen.Edges[cell.From]).DefaultIfEmpty().Min();
}

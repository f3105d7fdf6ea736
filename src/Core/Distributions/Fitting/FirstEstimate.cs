using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>Where the search for a <see cref="Likelihood"/>'s maximum starts: the estimate from values that stand in for the intervals.</summary>
internal static class FirstEstimate
{
    /// <summary>The size is the number of observations that they are worth. Null if there is no estimate.</summary>
    public static Distribution? Of(Distribution prototype, Observations seen, double size)
    {
        List<StandIn> points = [];
        for (int i = 0; i < seen.Points.Length; i++)
            points.Add(new(seen.Points.Values[i], seen.Points.MassAt(i)));
        StandIn[] limits = [.. Each(seen.Below), .. Each(seen.Above)];

        Distribution? From(IEnumerable<StandIn> standIns)
        {
            StandIn[] sorted = [.. standIns.OrderBy(standIn => standIn.Value)];
            double[] values = Array.ConvertAll(
                sorted,
                standIn => prototype.IsDiscrete ? Math.Round(standIn.Value) : standIn.Value
            );
            double[] masses = Array.ConvertAll(sorted, standIn => standIn.Mass);
            bool arePlain = seen.Cells.IsEmpty && Array.TrueForAll(masses, mass => mass == 1);
            Distribution law = prototype.Clone();
            FitData data = arePlain ? new(values) : new(values, masses, size);
            return law.Fit(data) ? law : null;
        }
        // A limit may lie outside the support, and one point in each of very few cells has no spread.
        return From([.. points, .. limits, .. InCells(prototype, seen, [0.5])])
            ?? From([.. points, .. InCells(prototype, seen, [0.25, 0.75])]);
    }

    private static List<StandIn> Each(MassList limits)
    {
        List<StandIn> standIns = [];
        for (int i = 0; i < limits.Count; i++)
            standIns.AddRange(Enumerable.Repeat(new StandIn(limits.Values[i], 1), (int)limits.Masses[i]));
        return standIns;
    }

    // At these places in what each cell has of the support.
    private static List<StandIn> InCells(Distribution law, Observations seen, double[] places)
    {
        (double least, double most) = law.Reach;
        List<StandIn> standIns = [];
        foreach (Interval cell in seen.Cells)
        {
            double lower = seen.Edges[cell.From];
            double upper = seen.Edges[cell.To];
            bool holdsZeros = law is IExtraZeros && lower < 0 && upper > 0;
            foreach (double place in places)
            {
                double value = holdsZeros ? 0 : double.Lerp(Math.Max(least, lower), Math.Min(most, upper), place);
                standIns.Add(new(value, cell.Mass));
            }
        }
        return standIns;
    }

    private readonly record struct StandIn(double Value, double Mass);
}

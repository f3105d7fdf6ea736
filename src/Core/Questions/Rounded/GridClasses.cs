using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Rounded;

/// <summary>
/// The classes in which data on a grid is tested. Each is a cell, unless there are very many: then cells that the law gives
/// little are joined, into classes that grow finer towards both tails.
/// </summary>
internal static class GridClasses
{
    private const int MostCells = 400;
    private const int FewestShares = 128;
    private const int MostStrays = 20;

    /// <summary>A first estimate says how far single cells must reach, and the fitted law where joined ones are cut.</summary>
    public static Bins Of(Sample data, RoundingGrid grid, Distribution start, Distribution fitted)
    {
        SortedSet<double> cuts = Cells(data.Size, grid, start) ?? Joined(data.Size, grid, fitted);

        // A value beyond the last cut would be lost in an open class, so it gets its own cell.
        double[] values = data.Tally().Values;
        double[] strays =
        [
            .. values.Take(MostStrays).Where(x => x < cuts.Min),
            .. values.TakeLast(MostStrays).Where(x => x > cuts.Max),
        ];
        cuts.UnionWith(strays.SelectMany(x => new[] { grid.Lower(x), grid.Upper(x) }));

        double[] edges = [double.NegativeInfinity, .. cuts, double.PositiveInfinity];
        double[] middles =
        [
            grid.Centre(cuts.Min - Width(cuts.Min, grid) / 50),
            .. cuts.Zip(cuts.Skip(1), (from, to) => Middle(from, to, grid, fitted)),
            grid.Centre(cuts.Max + Width(cuts.Max, grid) / 50),
        ];
        return new Bins(edges[..^1], edges[1..], middles) { Grid = grid };
    }

    private static double Width(double x, RoundingGrid grid) => grid.Upper(x) - grid.Lower(x);

    // A run of cells stands at the law's median within it, since far out its middle may be nowhere near its mass.
    private static double Middle(double from, double to, RoundingGrid grid, Distribution law)
    {
        double middle = from / 2 + to / 2;
        if (grid.IsCell(from, to))
            return grid.Centre(middle);
        Tails low = law.At(from);
        Tails high = law.At(to);
        double median = law.Quantile(Tails.FromBoth((low.P + high.P) / 2, (low.Q + high.Q) / 2));
        if (median > from && median < to)
            return median;
        return law.IsDiscrete ? grid.Centre(middle) : middle;
    }

    // Every cell out to where a thousandth of an observation is expected; null if they are too many.
    private static SortedSet<double>? Cells(double size, RoundingGrid grid, Distribution law)
    {
        Tails reach = Tails.FromLower(1 / (1 + 1000 * size));
        double last = grid.Centre(law.Quantile(reach.Mirror()));
        SortedSet<double> cuts = [grid.Upper(law.Quantile(reach))];
        for (int count = 0; count < MostCells; count++)
        {
            double next = grid.Upper(cuts.Max + Width(cuts.Max, grid) / 50);
            if (next > last)
                return cuts;
            cuts.Add(next);
        }
        return null;
    }

    private static SortedSet<double> Joined(double size, RoundingGrid grid, Distribution law)
    {
        int shares = 2 * (int)Math.Clamp(size / 2, FewestShares / 2, MostCells / 2);
        List<double> levels = [.. Enumerable.Range(5, shares / 2 - 4).Select(i => (double)i / shares)];
        for (double level = 4.0 / shares; level > 1e-4 / size; level *= level > 0.05 / size ? 0.8 : 0.3)
            levels.Add(level);
        IEnumerable<double> quantiles = levels
            .Select(Tails.FromLower)
            .SelectMany(level => new[] { law.Quantile(level), law.Quantile(level.Mirror()) });
        return [.. quantiles.Select(grid.NearestEdge).Where(double.IsFinite)];
    }
}

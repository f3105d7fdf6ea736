using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Counts of round numbers, from the values themselves. Slices know only those that have a slice of their own.</summary>
internal static class Multiples
{
    // On each side of the median.
    private const int MostSummed = 2000;

    public static bool Includes(double unit, double value) =>
        Math.Abs(Math.IEEERemainder(value, unit)) <= 1e-12 * Math.Abs(value);

    public static double CountIn(Sample sample, double unit)
    {
        (double[] values, double[] counts) = sample.Tally();
        return counts.Where((_, i) => Includes(unit, values[i])).Sum();
    }

    /// <summary>The chance that a value of the law, rounded to the grid, is a multiple of the unit.</summary>
    public static double Chance(Law law, RoundingGrid grid, double unit)
    {
        double middle = Math.Round(law.Quantile(0.5) / unit);
        int reach = (int)Math.Min(MostSummed, 1 + (law.Quantile(1 - 1e-6) - law.Quantile(1e-6)) / unit);
        double[] near = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(i => (middle + i) * unit)];
        double[] possible = Array.FindAll(near, x => Math.Abs(grid.Round(grid.Place(x)) - x) <= GridSearch.OffGrid * grid.Step);
        double summed = possible.Select(grid.Place).Sum(x => law.Cdf(grid.Upper(x)) - law.Cdf(grid.Lower(x)));

        // Further out the law is nearly flat from one multiple to the next.
        double beyond = law.Cdf(near[0] - unit / 2) + law.Survival(near[^1] + unit / 2);
        return summed + beyond * grid.Step / unit * possible.Length / near.Length;
    }
}

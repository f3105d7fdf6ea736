namespace GofNotebooks.Tests;

/// <summary>The omnibus test's evidence as docs/methods.md defines it, by sorting and counting.</summary>
internal static class NaiveEvidence
{
    /// <summary>A score's y in a column, or null if the column is constant.</summary>
    public static Func<double, double>? Surprisal(IEnumerable<double> column)
    {
        double[] e = [.. column.Where(double.IsFinite).OrderDescending()];
        if (e.Length < 2)
            return null;
        int k = Math.Max(1, e.Length / 20);
        double mean = e.Average();
        double s = Math.Max(e[..k].Average() - e[k], Math.Sqrt(e.Average(x => (x - mean) * (x - mean))) / 2);
        if (s < 1e-6)
            return null;
        double[] knots = [.. e.Where((_, i) => i > 0 && int.IsPow2(i + 1)).Append(e[^1]).Distinct()];
        double[] y = Array.ConvertAll(knots, knot => Math.Log((double)e.Length / e.Count(x => x >= knot - 1e-9)));
        return x =>
        {
            int below = Array.FindIndex(knots, knot => knot <= x);
            return below switch
            {
                -1 => 0,
                0 => Math.Min(600, y[0] + (x - knots[0]) / s),
                _ => double.Lerp(y[below], y[below - 1], (x - knots[below]) / (knots[below - 1] - knots[below])),
            };
        };
    }
}

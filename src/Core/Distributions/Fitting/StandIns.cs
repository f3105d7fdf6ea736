using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>Values strewn over the intervals of observations, so that no limit or cell looks like tied values.</summary>
internal static class StandIns
{
    private const int MostPerInterval = 8;

    // Its multiples fill the unit interval evenly.
    private const double GoldenRatio = 0.618033988749895;

    /// <summary>The size is the number of observations that they are worth.</summary>
    public static FitData Of(Distribution law, Observations seen, double size)
    {
        List<double> values = [.. seen.Points.Values];
        List<double> masses = [.. Enumerable.Range(0, values.Count).Select(i => seen.Points.MassAt(i))];
        (double least, double most) = law.Reach;
        void Strew(double from, double to, double mass)
        {
            bool holdsZeros = law is IExtraZeros && from < 0 && to > 0;
            int count = (int)Math.Clamp(mass, 1, MostPerInterval);
            for (int i = 0; i < count; i++)
            {
                double place = (i + (0.5 + values.Count * GoldenRatio) % 1) / count;
                double value = holdsZeros ? 0 : double.Lerp(Math.Max(least, from), Math.Min(most, to), place);
                values.Add(law.IsDiscrete ? Math.Round(value) : value);
                masses.Add(mass / count);
            }
        }

        (double low, double high) = Anchors(seen);
        double reach = Math.Abs(high - low) / 2;
        for (int i = 0; i < seen.Below.Count; i++)
            Strew(seen.Below.Values[i] - reach, seen.Below.Values[i], seen.Below.Masses[i]);
        for (int i = 0; i < seen.Above.Count; i++)
            Strew(seen.Above.Values[i], seen.Above.Values[i] + reach, seen.Above.Masses[i]);
        foreach (Interval cell in seen.Cells)
            Strew(seen.Edges[cell.From], seen.Edges[cell.To], cell.Mass);

        double[] sorted = [.. values];
        double[] weights = [.. masses];
        Array.Sort(sorted, weights);
        return new FitData(sorted, weights, size);
    }

    /// <summary>Some value is at most the first, and some at least the second. A support must reach both.</summary>
    public static (double Low, double High) Anchors(Observations seen)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        if (seen.Points.Length > 0)
            (low, high) = (seen.Points.Values[0], seen.Points.Values[^1]);
        foreach (Interval cell in seen.Cells)
            (low, high) = (Math.Min(low, seen.Edges[cell.To]), Math.Max(high, seen.Edges[cell.From]));
        if (seen.Below.Count > 0)
            low = Math.Min(low, seen.Below.Values[0]);
        if (seen.Above.Count > 0)
            high = Math.Max(high, seen.Above.Values[^1]);
        return (low, high);
    }
}

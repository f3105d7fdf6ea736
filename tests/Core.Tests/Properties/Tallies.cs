namespace GofNotebooks.Tests.Properties;

/// <summary>Summaries of a list of values, by their textbook formulas.</summary>
internal static class Tallies
{
    extension(double[] x)
    {
        public double Quantile(double p)
        {
            double[] sorted = [.. x.Order()];
            double rank = p * (x.Length - 1);
            return sorted[(int)rank] + (rank % 1) * (sorted[(int)Math.Ceiling(rank)] - sorted[(int)rank]);
        }

        public double Deviation()
        {
            double mean = x.Average();
            return Math.Sqrt(x.Sum(value => Math.Pow(value - mean, 2)) / (x.Length - 1));
        }

        public double Summary(string name) =>
            name switch
            {
                "mean" => x.Average(),
                "median" => x.Quantile(0.5),
                "standard deviation" => x.Deviation(),
                _ => x.Quantile(0.75) - x.Quantile(0.25),
            };

        public double[] FromMedian()
        {
            double median = x.Quantile(0.5);
            return Array.ConvertAll(x, value => Math.Abs(value - median));
        }
    }

    /// <summary>How far x lies above y in standard errors: by their means or by their ranks, whichever shows more.</summary>
    public static double Excess(double[] x, double[] y)
    {
        double[] both = [.. x, .. y];
        double Rank(double value) => both.Sum(other => Math.Sign(value - other));
        static double Welch(double[] a, double[] b) =>
            (a.Average() - b.Average()) / double.Hypot(a.Deviation() / Math.Sqrt(a.Length), b.Deviation() / Math.Sqrt(b.Length));
        return Math.Max(Welch(x, y), Welch(Array.ConvertAll(x, Rank), Array.ConvertAll(y, Rank)));
    }
}

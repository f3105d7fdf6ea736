using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>The summaries of a sample or a law that findings quote. A law with very long tails has NaN for its moments.</summary>
internal sealed record Shape(Func<double, double> Quantile, double Mean, double Deviation)
{
    public double Median => Quantile(0.5);

    /// <summary>The width of the middle, with this share left out at each end.</summary>
    public double Span(double tail) => Quantile(1 - tail) - Quantile(tail);

    /// <summary>The share of that span that lies above the median.</summary>
    public double Lean(double tail) => (Quantile(1 - tail) - Median) / Span(tail);

    public Shape Moved(double by) => new(p => Quantile(p) + by, Mean + by, Deviation);

    /// <summary>Quantiles interpolate between ranks, as R's and NumPy's do by default.</summary>
    public static Shape Of(Sample sample)
    {
        Func<double, double> atRank = ByRank(sample);
        double Quantile(double p)
        {
            double rank = 1 + p * (sample.Size - 1);
            return double.Lerp(atRank(Math.Floor(rank)), atRank(Math.Ceiling(rank)), rank - Math.Floor(rank));
        }
        return Weighted(Quantile, sample.Values, sample.Counts, sample.Size, sample.Size - 1);
    }

    public static Shape Of(ClassTable table)
    {
        // A running sum that should equal p may fall short of it by rounding.
        double Quantile(double p) => table.Values[Math.Min(table.Count - 1, Sorted.CountBelow(table.UpTo, p - 1e-12))];
        return Weighted(Quantile, table.Values, table.P, 1, 1);
    }

    /// <summary>A continuous law's moments, by the trapezoid rule over normal scores.</summary>
    public static Shape Of(Law law)
    {
        double[] z = Bins.EqualEdges(-8, 8, 128);
        double[] values = Array.ConvertAll(z, score => law.Specified.Quantile(StandardNormal.At(score)));
        double[] weights = Array.ConvertAll(z, score => Math.Exp(-score * score / 2));
        Shape shape = Weighted(law.Quantile, values, weights, weights.Sum(), weights.Sum());
        double farthest = Math.Max(shape.Mean - values[0], values[^1] - shape.Mean) / shape.Deviation;
        return weights[0] * farthest * farthest < 1e-4 ? shape : new Shape(law.Quantile, double.NaN, double.NaN);
    }

    /// <summary>The r-th smallest value, counting from 1.</summary>
    public static Func<double, double> ByRank(Sample sample)
    {
        if (sample.Counts is null)
            return rank => sample.Values[(int)rank - 1];
        double[] upTo = [.. sample.Counts];
        Simd.Accumulate(upTo);
        return rank => sample.Values[Sorted.CountBelow(upTo, rank)];
    }

    private static Shape Weighted(
        Func<double, double> quantile,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> weights,
        double total,
        double freedom
    )
    {
        double mean = Simd.Sum(values, weights, new Affine(0, 1)) / total;
        return new Shape(quantile, mean, Math.Sqrt(Simd.Sum(values, weights, new SquaredDistance(mean, 1)) / freedom));
    }
}

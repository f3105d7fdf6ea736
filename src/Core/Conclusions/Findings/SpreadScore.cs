namespace GofNotebooks.Conclusions.Findings;

/// <summary>Brown and Forsythe's comparison of two spreads, which no shift can change.</summary>
internal static class SpreadScore
{
    /// <summary>By how many standard errors the first sample lies further from its median than the second from its own.</summary>
    public static double Of(Sample x, Sample y, (Shape First, Shape Second) shapes)
    {
        // Without a bound, one far value of a long tail would swamp the standard error.
        double width = Math.Max(shapes.First.Span(0.05), shapes.Second.Span(0.05));
        double bound = width > 0 ? width : double.PositiveInfinity;
        (double Mean, double Variance) first = MeanDistance(x, shapes.First.Median, bound);
        (double Mean, double Variance) second = MeanDistance(y, shapes.Second.Median, bound);
        return (first.Mean - second.Mean) / Math.Sqrt(first.Variance + second.Variance);
    }

    private static (double Mean, double Variance) MeanDistance(Sample sample, double median, double bound)
    {
        (double[] values, double[] counts) = sample.Tally();
        double[] distances = Array.ConvertAll(values, value => Math.Min(bound, Math.Abs(value - median)));
        double mean = distances.Zip(counts, (distance, count) => count * distance).Sum() / sample.Size;
        double squares = distances.Zip(counts, (distance, count) => count * Math.Pow(distance - mean, 2)).Sum();
        return (mean, squares / (sample.Size * Math.Max(1, sample.Size - 1)));
    }
}

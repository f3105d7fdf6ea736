using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions;

/// <summary>Cautions about the data itself, whatever it is tested against. Each gives null if there is nothing to say.</summary>
internal static class DataNotes
{
    // A correlation is mentioned if it is this large, and this many standard errors from 0.
    private const double LeastCorrelation = 0.15;
    private const double LeastStandardErrors = 3.3;

    // Values are taken to be sorted, perhaps group by group, if this share of their steps goes one way.
    private const double SortedShare = 0.85;

    public static string? FewEffective(Sample data) =>
        data.Weights is not null && data.EffectiveSize < 50
            ? $"The weights leave an effective sample size of only {Text.Number(data.EffectiveSize, 3)}, so the p-values are rough."
            : null;

    /// <summary>For histograms on the same bins.</summary>
    public static string? CrowdedBin(params Sample[] samples)
    {
        if (samples[0].Bins is not { Grid: null } bins || Array.Exists(samples, sample => sample.Weights is not null))
            return null;
        double[] counts = [.. Enumerable.Range(0, bins.Count).Select(i => samples.Sum(sample => sample.Counts![i]))];
        double share = counts.Max() / counts.Sum();
        // Among a handful of bins, one is bound to hold much.
        if (share < Math.Clamp(4.0 / bins.Count, 0.5, 0.9) || counts.Sum() < 20)
            return null;
        int fullest = Array.IndexOf(counts, counts.Max());
        return $"One bin, {Text.Number(bins.Lower[fullest])} to {Text.Number(bins.Upper[fullest])}, holds {Text.Percent(share)} of the data, "
            + "and no test can see differences inside it. Test the values themselves, or use finer bins there.";
    }

    /// <summary>By the correlation of each value's rank with the next one's.</summary>
    public static string? Correlated(Sample data, string name)
    {
        double[] values = data.Leading;
        int rises = values.Zip(values.Skip(1)).Count(pair => pair.Second > pair.First);
        int falls = values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First);
        if (Math.Max(rises, falls) >= SortedShare * (rises + falls))
            return null;
        double[] sorted = values.Length == data.Values.Length ? data.Values : [.. values.Order()];
        double[] ranks = Array.ConvertAll(
            values,
            value => (double)Sorted.CountBelow(sorted, value) + Sorted.CountAtMost(sorted, value) - values.Length
        );
        double correlation = ranks.Zip(ranks.Skip(1), (a, b) => a * b).Sum() / ranks.Sum(rank => rank * rank);
        if (Math.Abs(correlation) < Math.Max(LeastCorrelation, LeastStandardErrors / Math.Sqrt(values.Length)))
            return null;
        return $"Successive values of {name} are correlated (rank correlation {Text.Number(correlation, 2)}). The tests assume independent "
            + $"values, so these p-values may be far too {(correlation > 0 ? "small" : "large")}.";
    }

    /// <summary>For values given as larger than a few shared limits, which lie low among the others.</summary>
    public static string? LikeDetectionLimits(Sample data)
    {
        const int MostLimits = 5;
        double[] limits = [.. (data.Rows ?? []).Where(row => row.Side == Censoring.Above).Select(row => row.Value)];
        double[] distinct = [.. limits.Distinct()];
        double[] seen = data.Uncensored();
        if (distinct.Length is 0 or > MostLimits || limits.Length < 3 * distinct.Length || data.IsInspected)
            return null;
        return seen.Count(value => value > distinct[^1]) > 0.4 * seen.Length
            ? $"The censored values were taken as larger than {Text.List(distinct.Select(Text.Exact))}, but they look like detection limits. "
                + $"If they are smaller, mark them with {Term.Below}."
            : null;
    }

    public static string? Unordered(Sample data) =>
        data.Labels is { Length: > 2 }
            ? $"The labels were taken to have no order. If they have one, give it with {Term.Order}."
            : null;
}

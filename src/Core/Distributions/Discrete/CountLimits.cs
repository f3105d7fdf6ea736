namespace GofNotebooks.Distributions.Discrete;

/// <summary>Exact confidence limits from a total count, each of which errs at most α/2 of the time. A total too large for them gives none.</summary>
internal static class CountLimits
{
    private const double LargestTotal = 1e12;

    /// <summary>Garwood's, for a Poisson mean.</summary>
    public static double[] OfRate(double events, double exposure, double alpha)
    {
        if (events > LargestTotal)
            return [];
        double lower = events == 0 ? 0 : Laws.Gamma(events, exposure).Quantile(alpha / 2);
        return [lower, Laws.Gamma(events + 1, exposure).Quantile(1 - alpha / 2)];
    }

    /// <summary>Clopper and Pearson's, for the chance of a success in so many trials.</summary>
    public static double[] OfChance(double successes, double trials, double alpha) =>
        trials > LargestTotal
            ? []
            : [Beta(successes, trials - successes + 1, alpha / 2), Beta(successes + 1, trials - successes, 1 - alpha / 2)];

    /// <summary>The same, for trials that went on until so many successes.</summary>
    public static double[] OfChanceUntil(double successes, double failures, double alpha) =>
        successes + failures > LargestTotal
            ? []
            : [Beta(successes, failures + 1, alpha / 2), Beta(successes, failures, 1 - alpha / 2)];

    private static double Beta(double a, double b, double level)
    {
        if (a == 0)
            return 0;
        return b == 0 ? 1 : Laws.Beta(a, b).Quantile(level);
    }
}

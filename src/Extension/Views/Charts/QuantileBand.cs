using GofNotebooks.Numerics;

namespace GofNotebooks.Views.Charts;

/// <summary>
/// How far the law's level at the data's p-quantile may stray, for all p at once. It bounds the likelihood ratio at every
/// value, and so stays narrow in the tails. The bound is simulated, which allows for estimation.
/// </summary>
internal static class QuantileBand
{
    private const int FewestReplicates = 100;

    /// <summary>The limit for a level p and a side, −1 or 1.</summary>
    public static Func<double, int, double> Of(GoodnessOfFitResult result)
    {
        double n = result.Data.EffectiveSize;
        if (result.Data.Weights is not null)
        {
            // A weighted EDF has no likelihood ratio, so this is the acceptance region of KS.
            double[] simulated = result.Methods.FirstOrDefault(m => m.Name == "KS")?.Simulated ?? [];
            double reach = Critical(simulated, result.Alpha) ?? Math.Sqrt(-Math.Log(result.Alpha / 2) / (2 * n));
            return (p, side) => Math.Clamp(p + side * reach, 0, 1);
        }

        // Without enough replicates: Bonferroni's bound over the about 2 log n ranks that differ much.
        double bound = Critical(result.Log.Divergences, result.Alpha) ?? Math.Log(2 * Math.Log(n + 1) / result.Alpha);
        // Counts are judged at the ends of their steps, not at their middles.
        double halfStep = result.Classes is null ? 0 : 0.5 / n;
        return (p, side) => Limit(Math.Clamp(p - side * halfStep, 0, 1), side, bound / n);
    }

    private static double? Critical(double[] simulated, double alpha) =>
        simulated.Length < FewestReplicates ? null : simulated.Order().ElementAt((int)((1 - alpha) * simulated.Length));

    private static double Limit(double p, int side, double divergence)
    {
        double inside = p;
        double outside = side < 0 ? 0 : 1;
        for (int i = 0; i < 70; i++)
        {
            double u = (inside + outside) / 2;
            if (Special.Deviance(p, u) + Special.Deviance(1 - p, 1 - u) <= divergence)
                inside = u;
            else
                outside = u;
        }
        return inside;
    }
}

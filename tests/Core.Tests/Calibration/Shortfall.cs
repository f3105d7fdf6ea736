using GofNotebooks.Calibration;

namespace GofNotebooks.Tests;

/// <summary>How much less likely a fit is than the truth, by the plain sum of each observation's log probability.</summary>
internal static class Shortfall
{
    public static double Of(Sample data, GoodnessOfFitResult result, Subject subject) =>
        LogLikelihood(data, subject.Truth, result.Resolution) - LogLikelihood(data, result.Law, result.Resolution);

    public static double LogLikelihood(Sample data, Law law, double? step = null)
    {
        double Probability(int i)
        {
            double x = data.Values[i];
            if (data.Bins is { } bins)
                return Between(law, bins.Lower[i], bins.Upper[i]);
            return (data.Censoring?[i], step) switch
            {
                (Censoring.Above, _) => law.Survival(x),
                (Censoring.Below, _) => law.Cdf(x),
                (_, { } width) => Between(law, x - width / 2, x + width / 2),
                _ => law.Density(x),
            };
        }
        double Mass(int i) => data.View.MassAt(i);
        return Enumerable.Range(0, data.Values.Length).Where(i => Mass(i) > 0).Sum(i => Mass(i) * Math.Log(Probability(i)));
    }

    private static double Between(Law law, double from, double to) =>
        law.Cdf(from) < 0.5 ? law.Cdf(to) - law.Cdf(from) : law.Survival(from) - law.Survival(to);
}

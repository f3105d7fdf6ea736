using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

internal sealed class BinomialLaw()
    : PanjerLaw("binomial", Parameter.AtLeast("trials", 1) with { IsWhole = true, IsShape = true }, new Parameter("p", 0, 1)),
        IEstimable,
        IMovableSupport,
        IHasLimit,
        IExactLimits
{
    // Data as dispersed as a Poisson law has a likelihood that rises with the trials for ever.
    private const double MostTrialsPerSuccess = 10_000;

    public override double Upper => Trials;

    public (double Lower, double Upper) Reach => (0, Free[0] ? double.PositiveInfinity : Trials);

    public override double Centre => Trials * P;

    protected override (double A, double B) Ratio => (-P / (1 - P), (Trials + 1) * P / (1 - P));

    private double Trials => Theta[0];

    private double P => Theta[1];

    public double[][] Corners(in FitData data, double alpha) =>
        Free[0] ? [] : [.. CountLimits.OfChance(data.Sum, data.Total * Trials, alpha).Select(p => new[] { Trials, p })];

    public bool Estimate(in FitData data)
    {
        double mean = data.Average;
        if (Free[0])
        {
            // The likelihood has one peak in the trials: bisect on whether one more trial raises it.
            double low = Math.Max(1, data.Max);
            double high = Math.Ceiling(Free[1] ? low * MostTrialsPerSuccess : low / P + 1);
            while (low < high && high < Limits.Count)
            {
                double middle = Math.Floor((low + high) / 2);
                if (Gain(data, mean, middle) > 0)
                    low = middle + 1;
                else
                    high = middle;
            }
            Theta[0] = low;
        }
        this.Offer(1, Math.Min(1, mean / Trials));
        return true;
    }

    public string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[0] && estimated[1] && P < 2 / MostTrialsPerSuccess
            ? $"the trials grow without end, which gives poisson({Text.Number(Centre, 5)}). The data varies as much as Poisson counts do, or more"
            : null;

    protected override double LogMass(double k)
    {
        if (k == 0)
            return Trials * Special.Log1p(-P);
        if (k == Trials)
            return Trials * Math.Log(P);
        return new IncompleteBeta(k, Trials - k).LogKernel(P, 1 - P) + Math.Log(Trials / (k * (Trials - k)));
    }

    protected override Tails TailsInside(double x) => new IncompleteBeta(x + 1, Trials - x).At(P, 1 - P).Mirror();

    // The mean log-likelihood at trials + 1 less that at trials, in a form that does not cancel.
    private double Gain(in FitData data, double mean, double trials)
    {
        double next = trials + 1;
        double gain = 0;
        for (int i = 0; i < data.Values.Length; i++)
            gain -= (data.Weights.IsEmpty ? 1 : data.Weights[i]) * Special.Log1p(-data.Values[i] / next) / data.Total;
        if (!Free[1])
            return gain + Special.Log1p(-P);
        double before = trials == mean ? 0 : (trials - mean) * Special.Log1p(-mean / trials);
        return gain - mean * Special.Log1p(1 / trials) + (next - mean) * Special.Log1p(-mean / next) - before;
    }
}

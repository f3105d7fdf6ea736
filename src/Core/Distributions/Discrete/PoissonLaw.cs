using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

internal sealed class PoissonLaw() : PanjerLaw("poisson", Parameter.AtLeast("mean", 0) with { IsShape = true }), IEstimable,
        IExactLimits
{
    public override double Centre => Theta[0];

    protected override (double A, double B) Ratio => (0, Centre);

    public static double LogMass(double k, double mean) => k == 0 ? -mean : new IncompleteGamma(k).LogKernel(mean) - Math.Log(k);

    public double[][] Corners(in FitData data, double alpha) =>
        [.. CountLimits.OfRate(data.Sum, data.Total, alpha).Select(mean => new[] { mean })];

    public bool Estimate(in FitData data) => this.Offer(0, data.Average) >= 0;

    protected override double LogMass(double k) => LogMass(k, Centre);

    protected override Tails TailsInside(double x) => new IncompleteGamma(x + 1).At(Centre).Mirror();
}

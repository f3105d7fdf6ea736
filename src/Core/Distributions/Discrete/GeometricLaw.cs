using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The number of failures before the first success.</summary>
internal sealed class GeometricLaw() : PanjerLaw("geometric", new Parameter("p", 0, 1) { ExcludesMin = true }), IEstimable,
        IExactLimits
{
    public override double Centre => (1 - P) / P;

    protected override (double A, double B) Ratio => (1 - P, 0);

    private double P => Theta[0];

    public double[][] Corners(in FitData data, double alpha) =>
        [.. CountLimits.OfChanceUntil(data.Total, data.Sum, alpha).Select(p => new[] { p })];

    public bool Estimate(in FitData data) => this.Offer(0, 1 / (1 + data.Average)) > 0;

    protected override double LogMass(double k) => Math.Log(P) + (k == 0 ? 0 : k * Special.Log1p(-P));

    protected override Tails TailsInside(double x) => Tails.FromLogUpper((x + 1) * Special.Log1p(-P));
}

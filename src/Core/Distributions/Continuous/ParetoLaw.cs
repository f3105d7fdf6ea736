using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class ParetoLaw()
    : Distribution("pareto", Parameter.Scale, Parameter.Positive("shape")),
        IEstimable,
        IMovableSupport,
        IQuantileFormula,
        ILocationScale
{
    public override Trade Trade => Trade.PowerLaws;

    public override double Lower => Theta[0];

    public (double Lower, double Upper) Reach => (Free[0] ? 0 : Lower, Upper);

    public bool FitsToExtremes => Free[0];

    public override double Centre => Lower * (1 + 1 / Shape);

    private double Shape => Theta[1];

    public void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.LogQ, x, new ExpOf(Math.Log(Lower), -1 / Shape));

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data) =>
        this.Offer(0, data.Min) < data.Max && this.Offer(1, 1 / data.Mean(new LogOf(0, 1 / Lower))) > 0;

    protected override double LogDensityInside(double x) => Math.Log(Shape / x) - Shape * Math.Log(x / Lower);

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(-Shape * Special.Log1p((x - Lower) / Lower));

    protected override double QuantileInside(Tails level) => Lower * Math.Exp(-level.LogQ / Shape);
}

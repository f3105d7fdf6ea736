using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class ExponentialLaw()
    : Distribution("exponential", Parameter.Positive("rate")),
        IEstimable,
        IPivotal,
        IFastLikelihood,
        IQuantileFormula,
        ILocationScale
{
    public override Trade Trade => Trade.Lifetimes;

    public override double Lower => 0;

    public override double Centre => 1 / Rate;

    public bool IsPivotal => true;

    private double Rate => Theta[0];

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.LogQ, new Affine(0, Rate));
        levels.CompleteFromHazards();
    }

    public void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.LogQ, x, new Affine(0, -1 / Rate));

    public double MeanLogDensity(in FitData data) => data.Min < 0 ? double.NegativeInfinity : LogDensityInside(data.Average);

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data) => this.Offer(0, 1 / data.Average) > 0;

    protected override double LogDensityInside(double x) => Math.Log(Rate) - Rate * x;

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(-Rate * x);

    protected override double QuantileInside(Tails level) => -level.LogQ / Rate;
}

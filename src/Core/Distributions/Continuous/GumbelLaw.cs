using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The law of maxima, with F(z) = exp(−exp(−z)).</summary>
internal sealed class GumbelLaw() : LocationScale("gumbel"), IFastLikelihood
{
    public override Trade Trade => Trade.Extremes;

    public double MeanLogDensity(in FitData data) => data.Mean(new Kernel(Standard)) - Math.Log(Spread);

    public override bool Estimate(in FitData data)
    {
        // Moments, not quartiles: one low outlier would otherwise overflow exp(−z) at the start.
        double mean = data.Average;
        double scale = this.Offer(1, 0.78 * data.RootMeanSquareAbout(Free[0] ? mean : Centre));
        this.Offer(0, Math.Min(mean - 0.5772 * scale, data.Min + 5 * scale));
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected override double StandardLogDensity(double z) => -z - Math.Exp(-z);

    protected override Tails StandardTails(double z) => Tails.FromLogHazard(-z).Mirror();

    protected override double StandardQuantile(Tails level) => level.LogQ < -40 ? -level.LogQ : -Math.Log(-level.LogP);

    private readonly struct Kernel(Standardise standard) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec z = -standard.Apply(x);
            return z - VectorMath.Exp(z);
        }
    }
}

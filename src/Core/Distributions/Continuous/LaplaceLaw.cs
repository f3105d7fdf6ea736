using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class LaplaceLaw() : LocationScale("laplace"), IQuantileFormula
{
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Standardise standard = Standard;
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec z = standard.Apply(Simd.Load(x, i));
            Vec logSmall = Simd.All(-Special.Log2) - Vec.Abs(z);
            Vec small = VectorMath.Exp(logSmall);
            Vec large = Vec.One - small;
            levels.StoreSides(i, Vec.LessThan(z, Vec.Zero), small, large, logSmall, VectorMath.Log(large));
        }
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = Centre + Spread * StandardQuantile(levels[i]);
    }

    public override bool Estimate(in FitData data)
    {
        double location = this.Offer(0, data.Quantile(0.5));
        this.Offer(1, data.Mean(new Distance(location)));
        return true;
    }

    protected override double StandardLogDensity(double z) => -Math.Abs(z) - Special.Log2;

    protected override Tails StandardTails(double z) =>
        z < 0 ? Tails.FromLogLower(z - Special.Log2) : Tails.FromLogUpper(-z - Special.Log2);

    protected override double StandardQuantile(Tails level) =>
        level.P < 0.5 ? level.LogP + Special.Log2 : -level.LogQ - Special.Log2;
}

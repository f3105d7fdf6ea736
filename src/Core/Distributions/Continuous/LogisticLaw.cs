using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class LogisticLaw() : LocationScale("logistic"), IFastLikelihood, IQuantileFormula
{
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.LogP, Standard);
        levels.CompleteFromLogits();
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        for (int i = 0; i < x.Length; i += Simd.Width)
            Simd.Store(Simd.Fma(Simd.Load(levels.LogP, i) - Simd.Load(levels.LogQ, i), Simd.All(Spread), Centre), x, i);
    }

    public double MeanLogDensity(in FitData data) => data.Mean(new Kernel(Standard)) - Math.Log(Spread);

    protected override double StandardLogDensity(double z) => -Math.Abs(z) - 2 * Special.Log1p(Math.Exp(-Math.Abs(z)));

    protected override Tails StandardTails(double z) => Tails.FromLogs(-Special.LogAdd(0, -z), -Special.LogAdd(0, z));

    protected override double StandardQuantile(Tails level) => level.Logit;

    private readonly struct Kernel(Standardise standard) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec z = -Vec.Abs(standard.Apply(x));
            return z - VectorMath.Log(Vec.One + VectorMath.Exp(z)) * 2;
        }
    }
}

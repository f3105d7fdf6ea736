using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The law whose odds of lying below x are (x/scale)^shape.</summary>
internal sealed class LogLogisticLaw()
    : Distribution("loglogistic", Parameter.Positive("shape"), Parameter.Scale),
        IEstimable,
        IQuantileFormula,
        ILocationScale
{
    public override Trade Trade => Trade.Lifetimes;

    public override double Lower => 0;

    public override double Centre => Scale;

    private double Shape => Theta[0];

    private double Scale => Theta[1];

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.LogP, new Clamp(0, double.PositiveInfinity));
        Simd.Map(levels.LogP, levels.LogP, new LogOf(0, 1 / Scale));
        Simd.Map(levels.LogP, levels.LogP, new Affine(0, Shape));
        levels.CompleteFromLogits();
    }

    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result) =>
        Simd.Map(x, result, new Kernel(Shape, Scale));

    public void Quantiles(Levels levels, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = QuantileInside(levels[i]);
    }

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data)
    {
        if (!data.IsRefit)
        {
            double median = this.Offer(1, data.Quantile(0.5));
            this.Offer(
                0,
                2 * Math.Log(data.Values.Length + 1) / Math.Log(Math.Max(data.Max, median) / Math.Min(data.Min, median))
            );
        }
        return data.Min > 0 && ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected override double LogDensityInside(double x)
    {
        if (x == 0)
            return Shape == 1 ? -Math.Log(Scale) : (1 - Shape) * double.PositiveInfinity;
        return new Kernel(Shape, Scale).Apply(Simd.All(x))[0];
    }

    protected override Tails TailsInside(double x)
    {
        double logit = Shape * Math.Log(x / Scale);
        return Tails.FromLogs(-Special.LogAdd(0, -logit), -Special.LogAdd(0, logit));
    }

    protected override double QuantileInside(Tails level) => Scale * Math.Exp(level.Logit / Shape);

    private readonly struct Kernel(double shape, double scale) : IVectorMap
    {
        [MethodImpl(Simd.Hot)]
        public Vec Apply(Vec x)
        {
            Vec log = VectorMath.Log(x / scale);
            Vec distance = Vec.Abs(log) * shape;
            return Simd.All(Math.Log(shape / scale)) - log - distance - VectorMath.Log(Vec.One + VectorMath.Exp(-distance)) * 2;
        }
    }
}

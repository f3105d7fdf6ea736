using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class WeibullLaw()
    : Distribution("weibull", Parameter.Positive("shape"), Parameter.Scale),
        IEstimable,
        IPivotal,
        IFastLikelihood,
        IQuantileFormula,
        ILocationScale
{
    public override Trade Trade => Trade.Lifetimes;

    public override double Lower => 0;

    public override double Centre => Scale;

    public bool IsPivotal => !Free[0];

    private double Shape => Theta[0];

    private double Scale => Theta[1];

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.LogQ, new LogOf(0, 1 / Scale));
        Simd.Map(levels.LogQ, levels.LogQ, new ExpOf(0, Shape));
        levels.CompleteFromHazards();
        // Where the hazard underflows, only the single-point formula keeps log P.
        for (int i = 0; i < x.Length && levels.P[i] < 1e-300; i++)
            levels[i] = At(x[i]);
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        Simd.Map(levels.LogQ, x, new LogOf(0, -1));
        Simd.Map(x, x, new ExpOf(Math.Log(Scale), 1 / Shape));
    }

    public double MeanLogDensity(in FitData data) =>
        data.Min <= 0 ? this.PointwiseMeanLogDensity(data) : Math.Log(Shape / Scale) + data.Mean(new Kernel(Shape, 1 / Scale));

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data)
    {
        if (data.Min <= 0 && Free[0])
            return false;
        // Logs relative to the largest value keep every power at most 1.
        using var buffer = new RentedBuffer(data.Values.Length);
        Span<double> logs = buffer.Span;
        Simd.Map(data.Values, logs, new LogOf(0, 1 / data.Max));
        FitData y = data.With(logs);
        if (!Free[1])
        {
            this.Offer(0, 1 / y.RootMeanSquareAbout(Math.Log(Scale / data.Max)));
            return ParameterSearch.MaximiseLikelihood(this, data);
        }
        if (Free[0])
            Theta[0] = SolveShape(y);
        Theta[1] = data.Max * Math.Pow(y.Mean(new ExpOf(0, Shape)), 1 / Shape);
        return true;
    }

    protected override double LogDensityInside(double x) =>
        Math.Log(Shape / Scale) + Special.TimesLog(Shape - 1, x / Scale) - Math.Pow(x / Scale, Shape);

    protected override Tails TailsInside(double x) => Tails.FromLogHazard(Shape * Math.Log(x / Scale));

    protected override double QuantileInside(Tails level) => Scale * Math.Pow(-level.LogQ, 1 / Shape);

    // Newton's method on the profile score 1/k + ȳ − Σy·exp(ky)/Σexp(ky), which falls as k grows.
    [MethodImpl(Simd.Hot)]
    private static double SolveShape(in FitData y)
    {
        double mean = y.Average;
        double k = 1.28 / y.RootMeanSquareAbout(mean);
        double low = 0;
        double high = double.PositiveInfinity;
        for (int iteration = 0; iteration < 100 && double.IsFinite(k); iteration++)
        {
            Vec s0 = Vec.Zero;
            Vec s1 = Vec.Zero;
            Vec s2 = Vec.Zero;
            for (int i = 0; i < y.Values.Length; i += Simd.Width)
            {
                Vec value = Simd.Load(y.Values, i);
                Vec power = VectorMath.Exp(value * k) & Simd.Live(i, y.Values.Length);
                power = y.Weights.IsEmpty ? power : power * Simd.Load(y.Weights, i);
                s0 += power;
                s1 = Simd.Fma(power, value, s1);
                s2 = Simd.Fma(power * value, value, s2);
            }
            double first = Vec.Sum(s1) / Vec.Sum(s0);
            double variance = Vec.Sum(s2) / Vec.Sum(s0) - first * first;
            double step = (1 / k + mean - first) / (1 / (k * k) + variance);
            if (Math.Abs(step) < 1e-7 * k)
                return k + step;
            if (step > 0)
                low = k;
            else
                high = k;
            k = k + step > low && k + step < high ? k + step : (low + high) / 2;
        }
        return double.NaN;
    }

    private readonly struct Kernel(double shape, double inverseScale) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec log = VectorMath.Log(x * inverseScale);
            return log * (shape - 1) - VectorMath.Exp(log * shape);
        }
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The time that Brownian motion with a drift takes to reach a level. Its variance is mean³/shape.</summary>
internal sealed class InverseGaussianLaw()
    : Distribution("invgauss", Parameter.Positive("mean"), Parameter.Positive("shape")),
        IHasLimit,
        IEstimable
{
    private const int MostDirect = 200;

    public override double Lower => 0;

    public override double Centre => Mean;

    private double Mean => Theta[0];

    private double Shape => Theta[1];

    public bool Estimate(in FitData data)
    {
        double mean = this.Offer(0, data.Average);
        this.Offer(1, 1 / data.Mean(new Deviation(mean)));
        return data.Min > 0;
    }

    // Where the two terms of the upper tail nearly cancel, or the factor overflows, the single-point formula takes over.
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        if (x.IsEmpty || x.Length > MostDirect || Shape > 100 * Mean || !(x[0] > 0 && double.IsFinite(x[^1])))
        {
            base.Evaluate(x, levels);
            return;
        }
        using var buffer = new RentedBuffer(x.Length);
        Span<double> reflected = buffer.Span;
        Simd.Map(x, reflected, new Score(Mean, Shape, 1));
        StandardNormal.LogUpperTails(reflected);
        levels.Reset(x.Length);
        Simd.Map(x, levels.P, new Score(Mean, Shape, -1));
        StandardNormal.Complete(levels);
        levels.Reset(x.Length);
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec second = VectorMath.Exp(Simd.Load(reflected, i) + Simd.All(2 * Shape / Mean));
            Vec lower = Simd.Load(levels.P, i) + second;
            Vec upper = Simd.Load(levels.Q, i) - second;
            upper &= Vec.GreaterThan(upper, second * 0.02);
            levels.StoreSides(i, Vec.AllBitsSet, lower, upper, VectorMath.Log(lower), VectorMath.Log(upper));
        }
        MendEnds(x, levels);
    }

    public string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[0] && Mean > 1e5 * Shape ? "the mean grows without end, which leaves the shape alone to fit the data" : null;

    protected override double LogDensityInside(double x) =>
        x == 0
            ? double.NegativeInfinity
            : Math.Log(Shape) / 2 - 1.5 * Math.Log(x) - Special.LogSqrtTwoPi - Shape * Math.Pow(x / Mean - 1, 2) / (2 * x);

    // F = Φ(a) + exp(2·shape/mean)·Φ(−b), in logs because that factor overflows.
    protected override Tails TailsInside(double x)
    {
        double root = Math.Sqrt(Shape / x);
        Tails direct = StandardNormal.At(root * (x / Mean - 1));
        double reflected = 2 * Shape / Mean + StandardNormal.At(root * (x / Mean + 1)).LogQ;
        double logP = Special.LogAdd(direct.LogP, reflected);
        if (logP < -Special.Log2)
            return Tails.FromLogLower(logP);
        return Tails.FromLogUpper(
            reflected < direct.LogQ ? direct.LogQ + Special.Log1mExp(reflected - direct.LogQ) : double.NegativeInfinity
        );
    }

    private readonly struct Deviation(double mean) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec relative = x / mean - Vec.One;
            return relative * relative / x;
        }
    }

    private readonly struct Score(double mean, double shape, double offset) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x) => Vec.Sqrt(Simd.All(shape) / x) * (x / mean + Simd.All(offset));
    }
}

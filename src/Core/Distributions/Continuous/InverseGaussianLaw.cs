using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The time that Brownian motion with a drift takes to reach a level. Its variance is mean³/shape.</summary>
internal sealed class InverseGaussianLaw()
    : Distribution("invgauss", Parameter.Positive("mean"), Parameter.Positive("shape")),
        IHasLimit,
        IEstimable
{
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
}

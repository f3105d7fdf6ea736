using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law on values from 0 up, with a further share of zeros. If it is continuous, its density at 0 stands for that share.</summary>
internal sealed class InflatedLaw(Distribution inner, double? share)
    : WrappingLaw("inflated", inner, new Parameter("share", 0, 1), share),
        IExtraZeros,
        IEstimable,
        IMovableSupport,
        IParameterUnits,
        IQuantileFormula
{
    // A continuous law has no probability at its lower end itself, so that end lies just below the zeros.
    public override double Lower => IsDiscrete ? 0 : -double.Epsilon;

    public override double Upper => Inner.Upper;

    public (double Lower, double Upper) Reach => (Lower, Inner.Reach.Upper);

    public override double Centre => Inner.Centre;

    public override string Constraint => "the share must be below 1";

    private double Share => Theta[^1];

    public double UnitOf(int parameter) => parameter == Theta.Length - 1 ? 1 : Inner.UnitOf(parameter);

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        Inner.Evaluate(x, levels);
        for (int i = 0; i < x.Length; i++)
            levels[i] = x[i] < 0 ? Tails.Below : WithZeros(levels[i]);
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = QuantileInside(levels[i]);
    }

    public bool Estimate(in FitData data)
    {
        if (IsDiscrete && data.IsRefit)
            return ParameterSearch.MaximiseLikelihood(this, data);
        int zeros = Sorted.CountAtMost(data.Values, 0);
        if (zeros == data.Values.Length)
            return false;
        FitData positive = data.Slice(zeros, data.Values.Length);
        this.Offer(Theta.Length - 1, 1 - positive.Total / data.Total);
        // Zeros of a count may be the inner law's own, so there these estimates are only a start.
        return FitInner(positive) && (!IsDiscrete || ParameterSearch.MaximiseLikelihood(this, data));
    }

    protected override bool Prepare() => Share < 1 && base.Prepare();

    protected override double LogDensityInside(double x)
    {
        double own = x == 0 && !IsDiscrete ? double.NegativeInfinity : Special.Log1p(-Share) + Inner.LogDensity(x);
        return x == 0 ? Special.LogAdd(Math.Log(Share), own) : own;
    }

    protected override Tails TailsInside(double x) => WithZeros(Inner.At(x));

    protected override double QuantileInside(Tails level) =>
        level.P <= Share ? 0 : Inner.Quantile(Tails.FromBoth((level.P - Share) / (1 - Share), level.Q / (1 - Share)));

    private Tails WithZeros(Tails inner) =>
        Tails.FromLogs(Special.LogAdd(Math.Log(Share), Special.Log1p(-Share) + inner.LogP), Special.Log1p(-Share) + inner.LogQ);
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The generalised extreme value law, with F(z) = exp(−(1 + shape·z)^(−1/shape)).</summary>
internal sealed class GevLaw() : ExtremeValueLaw("gev", Parameter.Real("location")), IEstimable, IMovableSupport
{
    public override double Lower => IsHeavy ? End : double.NegativeInfinity;

    public (double Lower, double Upper) Reach =>
        FreeCount > 0 ? (double.NegativeInfinity, double.PositiveInfinity) : (Lower, Upper);

    public bool Estimate(in FitData data)
    {
        // Quartiles, since a heavy tail has no moments; but no value may lie so far below that its density underflows.
        double scale = Math.Max(1.27 * data.Spread, (data.Quantile(0.37) - data.Min) / 3);
        return scale > 0 && Search(data, data.Quantile(0.37), scale);
    }

    protected override double LogDensityInside(double x)
    {
        double y = Reduced(x);
        return double.IsFinite(y) ? -(1 + Shape) * y - Math.Exp(-y) - Math.Log(Spread) : double.NegativeInfinity;
    }

    protected override Tails TailsInside(double x) => Tails.FromLogHazard(-Reduced(x)).Mirror();

    protected override double QuantileInside(Tails level) => FromReduced(level.LogQ < -40 ? -level.LogQ : -Math.Log(-level.LogP));
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The generalised Pareto law of excesses over its location, with 1 − F(z) = (1 + shape·z)^(−1/shape).</summary>
internal sealed class GpdLaw()
    : ExtremeValueLaw("gpd", Parameter.Real("location") with { Default = 0 }),
        IEstimable,
        IMovableSupport
{
    public override double Lower => Centre;

    public (double Lower, double Upper) Reach =>
        (Free[0] ? double.NegativeInfinity : Lower, FreeCount > 0 ? double.PositiveInfinity : Upper);

    public bool FitsToExtremes => Free[0];

    public bool Estimate(in FitData data)
    {
        // The likelihood rises with the location until that meets the least value, so only the others are searched for.
        bool isLocationFree = Free[0];
        double location = this.Offer(0, data.Min);
        Free[0] = false;
        bool isFound = data.Max > data.Min && (FreeCount == 0 || Search(data, location, data.Average - location));
        Free[0] = isLocationFree;
        return isFound;
    }

    protected override double LogDensityInside(double x) => -(1 + Shape) * Reduced(x) - Math.Log(Spread);

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(-Reduced(x));

    protected override double QuantileInside(Tails level) => FromReduced(-level.LogQ);
}

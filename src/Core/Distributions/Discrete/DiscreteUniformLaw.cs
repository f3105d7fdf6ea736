using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

internal sealed class DiscreteUniformLaw()
    : DiscreteLaw(
        "discreteuniform",
        Parameter.Real("lower") with
        {
            IsWhole = true,
        },
        Parameter.Real("upper") with
        {
            IsWhole = true,
        }
    ),
        IEqualShares,
        IEstimable,
        IMovableSupport,
        IExactLimits
{
    public override double Lower => Theta[0];

    public override double Upper => Theta[1];

    public (double Lower, double Upper) Reach =>
        (Free[0] ? double.NegativeInfinity : Lower, Free[1] ? double.PositiveInfinity : Upper);

    public override double Centre => (Lower + Upper) / 2;

    public override string Constraint => "lower must not be above upper";

    private double Classes => Upper - Lower + 1;

    // An end lies so far out that all the values would fall short of it, as they did, with the chance α. If the other end is
    // estimated too, the value that marks it says nothing of this one.
    public double[][] Corners(in FitData data, double alpha)
    {
        double beyond = Math.Floor(Classes * Math.Pow(alpha, -1 / (data.Total + 1 - FreeCount)) + 1e-9) - Classes;
        double lowest = Free[0] ? Lower - beyond : Lower;
        double highest = Free[1] ? Upper + beyond : Upper;
        return [[lowest, Upper], [Lower, highest], [lowest, highest]];
    }

    public bool Estimate(in FitData data) => this.Offer(0, data.Min) <= this.Offer(1, data.Max);

    protected override bool Prepare() => Lower <= Upper;

    protected override double LogMass(double k) => -Math.Log(Classes);

    protected override Tails TailsInside(double x) => Tails.FromBoth((x - Lower + 1) / Classes, (Upper - x) / Classes);
}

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
        IMovableSupport
{
    public override double Lower => Theta[0];

    public override double Upper => Theta[1];

    public (double Lower, double Upper) Reach =>
        (Free[0] ? double.NegativeInfinity : Lower, Free[1] ? double.PositiveInfinity : Upper);

    public override double Centre => (Lower + Upper) / 2;

    public override string Constraint => "lower must not be above upper";

    private double Classes => Upper - Lower + 1;

    public bool Estimate(in FitData data) => this.Offer(0, data.Min) <= this.Offer(1, data.Max);

    protected override bool Prepare() => Lower <= Upper;

    protected override double LogMass(double k) => -Math.Log(Classes);

    protected override Tails TailsInside(double x) => Tails.FromBoth((x - Lower + 1) / Classes, (Upper - x) / Classes);
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class RayleighLaw() : Distribution("rayleigh", Parameter.Scale), IEstimable, IPivotal, ILocationScale
{
    public override Trade Trade => Trade.Lifetimes;

    public override double Lower => 0;

    public override double Centre => Scale;

    public bool IsPivotal => true;

    private double Scale => Theta[0];

    public override double QuantileOn(Axis axis, Tails level, double guess) => axis.To(QuantileInside(level));

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data) => this.Offer(0, data.RootMeanSquareAbout(0) / Math.Sqrt(2)) > 0;

    protected override double LogDensityInside(double x) => Math.Log(x / Scale / Scale) - x / Scale * (x / Scale) / 2;

    protected override Tails TailsInside(double x) => Tails.FromLogHazard(2 * Math.Log(x / Scale) - Special.Log2);

    protected override double QuantileInside(Tails level) => Scale * Math.Sqrt(-2 * level.LogQ);
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>A standard law on the whole line, moved and stretched, with a formula for its quantile.</summary>
internal abstract class LocationScale(string name, string location = "location", string scale = "scale")
    : Distribution(name, Parameter.Real(location), Parameter.Positive(scale)),
        IEstimable,
        IPivotal,
        ILocationScale
{
    public bool IsPivotal => true;

    public override double Centre => Theta[0];

    public override double Spread => Theta[1];

    protected Standardise Standard => new(Centre, Spread);

    public override double QuantileOn(Axis axis, Tails level, double guess) => axis.To(QuantileInside(level));

    public bool IsOfLogs => false;

    public virtual bool Estimate(in FitData data)
    {
        double centre = this.Offer(0, data.Quantile(0.5));
        this.Offer(1, Free[0] ? data.Spread : data.Mean(new Distance(centre)));
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected abstract double StandardLogDensity(double z);

    protected abstract Tails StandardTails(double z);

    protected abstract double StandardQuantile(Tails level);

    protected override double LogDensityInside(double x) => StandardLogDensity((x - Centre) / Spread) - Math.Log(Spread);

    protected override Tails TailsInside(double x) => StandardTails((x - Centre) / Spread);

    protected override double QuantileInside(Tails level) => Centre + Spread * StandardQuantile(level);
}

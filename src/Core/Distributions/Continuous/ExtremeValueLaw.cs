using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>What the laws of maxima and of excesses share. A positive shape gives a heavy upper tail, and a negative one an upper end.</summary>
internal abstract class ExtremeValueLaw(string name, Parameter location)
    : Distribution(name, location, Parameter.Scale, Parameter.Real("shape")),
        IHasLimit,
        IParameterUnits,
        IQuantileFormula
{
    /// <summary>The least estimate of the shape. Below −1 the likelihood is unbounded, at the upper end.</summary>
    public const double Lightest = -0.99;

    // Below this the shape's effect is less than the rounding that dividing by it brings.
    protected const double LeastShape = 1e-9;

    public override Trade Trade => Trade.Extremes;

    public override double Centre => Theta[0];

    public override double Spread => Theta[1];

    public override double Upper => Shape < -LeastShape ? End : double.PositiveInfinity;

    protected double Shape => Theta[2];

    /// <summary>Where 1 + shape·z is 0.</summary>
    protected double End => Centre - Spread / Shape;

    protected bool IsHeavy => Shape > LeastShape;

    public double UnitOf(int parameter) => parameter == 2 ? 1 : Spread;

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        for (int i = 0; i < x.Length; i++)
            levels[i] = At(x[i]);
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = QuantileInside(levels[i]);
    }

    public virtual string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[2] && Shape < Lightest + 1e-3 ? "the shape stops at -0.99, below which the likelihood has no bound" : null;

    /// <summary>log(1 + shape·z)/shape, which follows the law of shape 0.</summary>
    public double Reduced(double x)
    {
        double z = (x - Centre) / Spread;
        return Math.Abs(Shape) < LeastShape ? z : Special.Log1p(Math.Max(-1, Shape * z)) / Shape;
    }

    public double FromReduced(double y) =>
        Centre + Spread * (Math.Abs(Shape) < LeastShape ? y : Special.Expm1(Shape * y) / Shape);

    protected override bool Prepare() => !Free[2] || Shape >= Lightest;

    /// <summary>Searches from a shape of 0, or with a given shape from a scale so wide that the support holds the data.</summary>
    protected bool Search(in FitData data, double location, double scale)
    {
        if (!data.IsRefit)
        {
            double centre = this.Offer(0, location);
            double shape = this.Offer(2, 0);
            this.Offer(1, Math.Max(scale, 1.5 * Math.Max(shape * (centre - data.Min), -shape * (data.Max - centre))));
        }
        return ParameterSearch.MaximiseLikelihood(this, data);
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The case studies' laws on [0, 1]. Each has one parameter, and is uniform when it is 0.</summary>
internal abstract class UnitLaw(string name, Parameter shape) : Distribution(name, shape), IEstimable
{
    public override double Lower => 0;

    public override double Upper => 1;

    protected double A => Theta[0];

    public bool Estimate(in FitData data)
    {
        this.Offer(0, 0);
        return ParameterSearch.MaximiseLikelihood(this, data);
    }
}

/// <summary>Density 2sx + 1 − s.</summary>
internal sealed class LinearLaw() : UnitLaw("linear", new Parameter("s", -1, 1))
{
    protected override double LogDensityInside(double x) => Math.Log(2 * A * x + (1 - A));

    protected override Tails TailsInside(double x) => Tails.FromBoth(x * (1 - A + A * x), (1 - x) * (1 + A * x));
}

/// <summary>Density proportional to 1 + a(x − ½)².</summary>
internal sealed class QuadraticLaw() : UnitLaw("quadratic", Parameter.AtLeast("a", -4))
{
    protected override double LogDensityInside(double x) => Math.Log((1 + A / 4 - A * x * (1 - x)) / (1 + A / 12));

    protected override Tails TailsInside(double x) => Tails.FromBoth(Mass(x), Mass(1 - x));

    private double Mass(double x) => x * (1 + A / 4 + A * x * (x / 3 - 0.5)) / (1 + A / 12);
}

/// <summary>Density 1 + a sin 4πx.</summary>
internal sealed class SineLaw() : UnitLaw("sine", new Parameter("a", -1, 1))
{
    protected override double LogDensityInside(double x) => Math.Log(1 + A * double.SinPi(4 * x));

    protected override Tails TailsInside(double x)
    {
        double sine = double.SinPi(2 * x);
        double wave = A * sine * sine / (2 * Math.PI);
        return Tails.FromBoth(x + wave, 1 - x - wave);
    }
}

/// <summary>Density 1 + a − 4a|x − ½|.</summary>
internal sealed class TentLaw() : UnitLaw("tent", new Parameter("a", -1, 1))
{
    protected override double LogDensityInside(double x) => Math.Log(1 - A + 4 * A * Math.Min(x, 1 - x));

    protected override Tails TailsInside(double x) => x < 0.5 ? Tails.FromLower(Mass(x)) : Tails.FromUpper(Mass(1 - x));

    private double Mass(double x) => x * (1 - A + 2 * A * x);
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>A law on the whole numbers. Its formulas are asked only about whole numbers of its support.</summary>
internal abstract class DiscreteLaw(string name, params Parameter[] parameters) : Distribution(name, parameters)
{
    public override bool IsDiscrete => true;

    public override double Lower => 0;

    protected abstract double LogMass(double k);

    protected override double LogDensityInside(double x) => double.IsInteger(x) ? LogMass(x) : double.NegativeInfinity;

    protected override double QuantileInside(Tails level) => QuantileSearch.Discrete(this, level);
}

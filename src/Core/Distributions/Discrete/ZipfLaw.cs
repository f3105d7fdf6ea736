using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The discrete power law: masses in proportion to k^−exponent, on the whole numbers from a least one.</summary>
internal sealed class ZipfLaw()
    : DiscreteLaw(
        "zipf",
        Parameter.AtLeast("exponent", 1) with { ExcludesMin = true, Cap = MostExponent },
        Parameter.AtLeast("from", 1) with { IsWhole = true, IsShape = true, Default = 1 }
    ),
        IEstimable,
        IMovableSupport,
        IPowerTail
{
    // If every value is the least, the likelihood rises with the exponent for ever.
    private const double MostExponent = 1000;

    private double _logTotal;

    public override Trade Trade => Trade.PowerLaws;

    public override double Lower => Theta[1];

    public override double Centre => Lower;

    public (double Lower, double Upper) Reach => (Free[1] ? 1 : Lower, Upper);

    private double Exponent => Theta[0];

    public bool Estimate(in FitData data)
    {
        if (data.Min < this.Offer(1, data.Min) || Lower < 1)
            return false;
        if (!Free[0] || data.Max == Lower)
            return this.Offer(0, MostExponent) > 1;
        var loss = new Loss(data.Mean(new LogOf(0, 1 / Lower)), Lower);
        // The start is the estimate of a continuous power law from half a step lower.
        Span<double> point = [-Math.Log(loss.MeanLog - Special.Log1p(-0.5 / Lower))];
        bool isFound = Minimiser.Minimise(ref loss, point);
        Theta[0] = Math.Min(1 + Math.Exp(point[0]), MostExponent);
        return isFound;
    }

    protected override bool Prepare()
    {
        _logTotal = Special.LogScaledZeta(Exponent, Lower);
        return true;
    }

    protected override double LogMass(double k) => -Exponent * Special.Log1p((k - Lower) / Lower) - _logTotal;

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(LogMass(x + 1) + Special.LogScaledZeta(Exponent, x + 1));

    // Minus the mean log likelihood, in log(exponent − 1).
    private readonly record struct Loss(double MeanLog, double From) : IObjective
    {
        public double At(scoped ReadOnlySpan<double> point)
        {
            double exponent = 1 + Math.Exp(point[0]);
            return exponent * MeanLog + Special.LogScaledZeta(exponent, From);
        }
    }
}

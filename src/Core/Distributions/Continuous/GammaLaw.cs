using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using MathNet.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class GammaLaw()
    : Distribution("gamma", Parameter.Shape("shape"), Parameter.Positive("rate")),
        IEstimable,
        IPivotal,
        IFastLikelihood,
        ILocationScale
{
    private IncompleteGamma _gamma;

    public override double Lower => 0;

    public override double Centre => Shape / Rate;

    public bool IsPivotal => !Free[0];

    private double Shape => Theta[0];

    private double Rate => Theta[1];

    /// <summary>The log density at 0 of a law that behaves there as coefficient·x^(shape − 1).</summary>
    public static double LogDensityAtZero(double shape, double coefficient) =>
        Math.Log(coefficient) + Special.TimesLog(shape - 1, 0);

    public double MeanLogDensity(in FitData data) =>
        data.Min <= 0
            ? this.PointwiseMeanLogDensity(data)
            : LogDensityInside(Centre) + (Shape - 1) * data.Mean(new LogOf(0, 1 / Centre)) - Rate * (data.Average - Centre);

    public bool HasPivots => IsPivotal;

    public bool IsOfLogs => true;

    public bool Estimate(in FitData data)
    {
        double mean = data.Average;
        if (Free[0] && !(data.Min > 0))
            return false;
        if (Free[0])
            Theta[0] = Free[1]
                ? SolveShape(-data.Mean(new LogOf(0, 1 / mean)))
                : SpecialFunctions.DiGammaInv(data.Mean(new LogOf(0, Rate)));
        this.Offer(1, Shape / mean);
        return true;
    }

    protected override bool Prepare()
    {
        _gamma = new IncompleteGamma(Shape);
        return true;
    }

    protected override double LogDensityInside(double x) =>
        x == 0 ? LogDensityAtZero(Shape, Rate) : _gamma.LogKernel(Rate * x) - Math.Log(x);

    protected override Tails TailsInside(double x) => _gamma.At(Rate * x);

    // Solves log a − ψ(a) = gap, the log of the arithmetic over the geometric mean, by Newton's method in 1/a.
    public static double SolveShape(double gap)
    {
        if (!(gap > 1e-14))
            return double.NaN;
        // Thom's estimate solves the first two terms of the series, and is exact to rounding for large shapes.
        double a = (1 + Math.Sqrt(1 + 4 * gap / 3)) / (4 * gap);
        for (int iteration = 0; iteration < 50 && gap > 1e-4; iteration++)
        {
            double before = a;
            a = 1 / (1 / a + (Math.Log(a) - SpecialFunctions.DiGamma(a) - gap) / (a * a * (1 / a - Special.Trigamma(a))));
            if (Math.Abs(a - before) < 1e-8 * a)
                break;
        }
        return a;
    }
}

using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using MathNet.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>With a noncentrality it is a Poisson(ncp/2) mixture of central laws with df + 2j degrees of freedom.</summary>
internal sealed class ChiSquareLaw()
    : Distribution("chisquare", Parameter.Shape("df"), new Parameter("ncp", 0, double.PositiveInfinity) { Default = 0 }),
        IEstimable
{
    private const double LargestNoncentrality = 1e5;

    // Enough for any tail above the smallest double; far beyond it the logs come out slightly low.
    private const int MostTerms = 5000;

    private IncompleteGamma _central;

    public override double Lower => 0;

    public override double Centre => Df + Ncp;

    public override string Constraint => $"ncp must be at most {Text.Count(LargestNoncentrality)}";

    private double Df => Theta[0];

    private double Ncp => Theta[1];

    public bool Estimate(in FitData data)
    {
        if (data.Min <= 0)
            return false;
        if (!Free[1] && Ncp == 0)
            return this.Offer(0, 2 * SpecialFunctions.DiGammaInv(data.Mean(new LogOf(0, 0.5)))) > 0;
        double mean = data.Average;
        double ncp = this.Offer(1, Free[0] ? mean / 4 : Math.Max(0.1, mean - Df));
        this.Offer(0, Math.Max(mean / 4, mean - ncp));
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected override bool Prepare()
    {
        _central = new IncompleteGamma(Df / 2);
        return Ncp <= LargestNoncentrality;
    }

    protected override double LogDensityInside(double x)
    {
        if (x == 0)
            return GammaLaw.LogDensityAtZero(Df / 2, 0.5) - Ncp / 2;
        if (Ncp == 0)
            return _central.LogKernel(x / 2) - Math.Log(x);

        // Term j + 1 is term j times c/((j + 1)(df/2 + j)).
        double peak = LargestTerm(x);
        double c = Ncp * x / 4;
        double sum = 1;
        double term = 1;
        for (double j = peak; j < peak + MostTerms && term > 1e-17 * sum; j++)
        {
            term *= c / ((j + 1) * (Df / 2 + j));
            sum += term;
        }
        term = 1;
        for (double j = peak; j > Math.Max(0, peak - MostTerms) && term > 1e-17 * sum; j--)
        {
            term *= j * (Df / 2 + j - 1) / c;
            sum += term;
        }
        return PoissonLaw.LogMass(peak, Ncp / 2) + new IncompleteGamma(Df / 2 + peak).LogKernel(x / 2) + Math.Log(sum / x);
    }

    protected override Tails TailsInside(double x)
    {
        if (Ncp == 0)
            return _central.At(x / 2);
        bool lower = x < Centre;
        double peak = LargestTerm(x);
        double sum = double.NegativeInfinity;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (double j = direction > 0 ? peak : peak - 1; j >= 0 && Math.Abs(j - peak) < MostTerms; j += direction)
            {
                Tails central = new IncompleteGamma(Df / 2 + j).At(x / 2);
                double term = PoissonLaw.LogMass(j, Ncp / 2) + (lower ? central.LogP : central.LogQ);
                sum = Special.LogAdd(sum, term);
                if (!(term > sum - 38))
                    break;
            }
        }
        return lower ? Tails.FromLogLower(sum) : Tails.FromLogUpper(sum);
    }

    private double LargestTerm(double x) =>
        Math.Floor(Math.Min(1e14, Ncp / (Df / x + Math.Sqrt(Df / x * (Df / x) + 4 * Ncp / x))));
}

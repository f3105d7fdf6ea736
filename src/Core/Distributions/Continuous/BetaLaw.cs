using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using MathNet.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class BetaLaw() : Distribution("beta", Parameter.Shape("a"), Parameter.Shape("b")), IEstimable
{
    private IncompleteBeta _beta;

    public override double Lower => 0;

    public override double Upper => 1;

    public override double Centre => A / (A + B);

    private double A => Theta[0];

    private double B => Theta[1];

    // Newton's method from the moment estimates. The log-likelihood is concave; steps are cut to keep the shapes positive.
    public bool Estimate(in FitData data)
    {
        double meanLog = Free[0] ? data.Mean(new LogOf(0, 1)) : 0;
        double meanLogRest = Free[1] ? data.Mean(new LogOf(1, -1)) : 0;
        double mean = data.Average;
        double sd = data.RootMeanSquareAbout(mean);
        double total = (Free[0], Free[1]) switch
        {
            (false, _) => A / mean,
            (_, false) => B / (1 - mean),
            _ => Math.Max(0.01, mean * (1 - mean) / (sd * sd) - 1),
        };
        double a = this.Offer(0, mean * total);
        double b = this.Offer(1, (1 - mean) * total);
        for (int iteration = 0; iteration < 200 && a > 0 && b > 0 && double.IsFinite(a + b); iteration++)
        {
            double psi = SpecialFunctions.DiGamma(a + b);
            double shared = Special.Trigamma(a + b);
            double cross = Free[0] && Free[1] ? shared : 0;
            double scoreA = Free[0] ? meanLog + psi - SpecialFunctions.DiGamma(a) : 0;
            double scoreB = Free[1] ? meanLogRest + psi - SpecialFunctions.DiGamma(b) : 0;
            double infoA = Special.Trigamma(a) - shared;
            double infoB = Special.Trigamma(b) - shared;
            double determinant = infoA * infoB - cross * cross;
            double stepA = (infoB * scoreA + cross * scoreB) / determinant;
            double stepB = (infoA * scoreB + cross * scoreA) / determinant;
            double cut = Math.Max(1, 1.5 * Math.Max(-stepA / a, -stepB / b));
            a = this.Offer(0, a + stepA / cut);
            b = this.Offer(1, b + stepB / cut);
            if (Math.Abs(stepA) / a + Math.Abs(stepB) / b < 1e-7 + 1e-14 * (a + b))
                return true;
        }
        return false;
    }

    protected override bool Prepare()
    {
        _beta = new IncompleteBeta(A, B);
        return true;
    }

    protected override double LogDensityInside(double x)
    {
        if (x == 0)
            return GammaLaw.LogDensityAtZero(A, B);
        if (x == 1)
            return GammaLaw.LogDensityAtZero(B, A);
        return _beta.LogKernel(x, 1 - x) - Math.Log(x * (1 - x));
    }

    protected override Tails TailsInside(double x) => _beta.At(x, 1 - x);
}

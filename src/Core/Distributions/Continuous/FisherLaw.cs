using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class FisherLaw()
    : Distribution("f", Parameter.Shape("df1") with { Cap = 10_000 }, Parameter.Shape("df2") with { Cap = 10_000 }),
        IEstimable,
        IFastLikelihood
{
    private IncompleteBeta _beta;

    public override double Lower => 0;

    private double A => Theta[0] / 2;

    private double B => Theta[1] / 2;

    public double MeanLogDensity(in FitData data) =>
        data.Min <= 0
            ? this.PointwiseMeanLogDensity(data)
            : LogDensityInside(1)
                + (A - 1) * data.Mean(new LogOf(0, 1))
                - (A + B) * data.Mean(new LogOf(B / (A + B), A / (A + B)));

    public bool Estimate(in FitData data)
    {
        this.Offer(0, 5);
        this.Offer(1, 10);
        return data.Min > 0 && ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected override bool Prepare()
    {
        _beta = new IncompleteBeta(A, B);
        return true;
    }

    protected override double LogDensityInside(double x) =>
        x == 0 ? GammaLaw.LogDensityAtZero(A, 1) : _beta.LogKernel(A * x / (A * x + B), B / (A * x + B)) - Math.Log(x);

    protected override Tails TailsInside(double x) => _beta.At(A * x / (A * x + B), B / (A * x + B));
}

namespace GofNotebooks.Distributions;

internal sealed class FisherLaw()
    : Distribution("f", Parameter.Shape("df1") with { Cap = 10_000 }, Parameter.Shape("df2") with { Cap = 10_000 })
{
    private IncompleteBeta _beta;

    public override double Lower => 0;

    private double A => Theta[0] / 2;

    private double B => Theta[1] / 2;

    public override double MeanLogDensity(in FitData data) =>
        data.Min <= 0
            ? base.MeanLogDensity(data)
            : LogDensityInside(1)
                + (A - 1) * data.Mean(new LogOf(0, 1))
                - (A + B) * data.Mean(new LogOf(B / (A + B), A / (A + B)));

    protected override bool Prepare()
    {
        _beta = new IncompleteBeta(A, B);
        return true;
    }

    protected override double LogDensityInside(double x) =>
        x == 0 ? GammaLaw.LogDensityAtZero(A, 1) : _beta.LogKernel(A * x / (A * x + B), B / (A * x + B)) - Math.Log(x);

    protected override Tails TailsInside(double x) => _beta.At(A * x / (A * x + B), B / (A * x + B));

    protected override bool Estimate(in FitData data)
    {
        Offer(0, 5);
        Offer(1, 10);
        return data.Min > 0 && ParameterSearch.MaximiseLikelihood(this, data);
    }
}

namespace GofNotebooks.Distributions;

internal sealed class PoissonLaw() : DiscreteLaw("poisson", Parameter.AtLeast("mean", 0) with { IsShape = true })
{
    public override double Centre => Theta[0];

    public static double LogMass(double k, double mean) => k == 0 ? -mean : new IncompleteGamma(k).LogKernel(mean) - Math.Log(k);

    protected override double LogMass(double k) => LogMass(k, Centre);

    protected override Tails TailsInside(double x) => new IncompleteGamma(x + 1).At(Centre).Mirror();

    protected override bool Estimate(in FitData data) => Offer(0, data.Average) >= 0;
}

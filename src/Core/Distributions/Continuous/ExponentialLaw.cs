namespace GofNotebooks.Distributions;

internal sealed class ExponentialLaw() : Distribution("exponential", Parameter.Positive("rate"))
{
    public override double Lower => 0;

    public override double Centre => 1 / Rate;

    public override bool IsPivotal => true;

    private double Rate => Theta[0];

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.LogQ, new Affine(0, Rate));
        levels.CompleteFromHazards();
    }

    public override void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.LogQ, x, new Affine(0, -1 / Rate));

    public override double MeanLogDensity(in FitData data) =>
        data.Min < 0 ? double.NegativeInfinity : LogDensityInside(data.Average);

    protected override double LogDensityInside(double x) => Math.Log(Rate) - Rate * x;

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(-Rate * x);

    protected override double QuantileInside(Tails level) => -level.LogQ / Rate;

    protected override bool Estimate(in FitData data) => Offer(0, 1 / data.Average) > 0;
}

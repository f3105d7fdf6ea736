namespace GofNotebooks.Distributions;

internal sealed class ParetoLaw() : Distribution("pareto", Parameter.Positive("scale"), Parameter.Positive("shape"))
{
    public override double Lower => Theta[0];

    public override (double Lower, double Upper) Reach => (Free[0] ? 0 : Lower, Upper);

    public override bool FitsToExtremes => Free[0];

    public override double Centre => Lower * (1 + 1 / Shape);

    private double Shape => Theta[1];

    public override void Quantiles(Levels levels, Span<double> x) =>
        Simd.Map(levels.LogQ, x, new ExpOf(Math.Log(Lower), -1 / Shape));

    protected override double LogDensityInside(double x) => Math.Log(Shape / x) - Shape * Math.Log(x / Lower);

    protected override Tails TailsInside(double x) => Tails.FromLogUpper(-Shape * Special.Log1p((x - Lower) / Lower));

    protected override double QuantileInside(Tails level) => Lower * Math.Exp(-level.LogQ / Shape);

    protected override bool Estimate(in FitData data) =>
        Offer(0, data.Min) < data.Max && Offer(1, 1 / data.Mean(new LogOf(0, 1 / Lower))) > 0;
}

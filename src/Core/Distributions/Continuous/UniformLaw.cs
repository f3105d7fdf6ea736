using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class UniformLaw()
    : Distribution("uniform", Parameter.Real("lower"), Parameter.Real("upper")),
        IEqualShares,
        IEstimable,
        IMovableSupport,
        IPivotal,
        IQuantileFormula,
        ILocationScale
{
    public override double Lower => Theta[0];

    public override double Upper => Theta[1];

    public override double Spread => Upper - Lower;

    public (double Lower, double Upper) Reach =>
        (Free[0] ? double.NegativeInfinity : Lower, Free[1] ? double.PositiveInfinity : Upper);

    public bool FitsToExtremes => FreeCount > 0;

    public bool IsPivotal => true;

    public override string Constraint => "lower must be below upper";

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        var unit = new Clamp(0, 1);
        Vec lower = Simd.All(Lower);
        Vec upper = Simd.All(Upper);
        Vec width = Simd.All(Spread);
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec value = Simd.Load(x, i);
            Vec p = unit.Apply((value - lower) / width);
            Vec q = unit.Apply((upper - value) / width);
            levels.StoreSides(i, Vec.AllBitsSet, p, q, VectorMath.Log(p), VectorMath.Log(q));
        }
    }

    public void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.P, x, new Affine(Lower, Spread));

    public bool IsOfLogs => false;

    public bool Estimate(in FitData data) => this.Offer(0, data.Min) < this.Offer(1, data.Max);

    protected override bool Prepare() => Lower < Upper && double.IsFinite(Spread);

    protected override double LogDensityInside(double x) => -Math.Log(Spread);

    protected override Tails TailsInside(double x) => Tails.FromBoth((x - Lower) / Spread, (Upper - x) / Spread);

    protected override double QuantileInside(Tails level) => level.P < 0.5 ? Lower + Spread * level.P : Upper - Spread * level.Q;
}

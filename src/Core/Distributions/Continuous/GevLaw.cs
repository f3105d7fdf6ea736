using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The generalised extreme value law, with F(z) = exp(−(1 + shape·z)^(−1/shape)).</summary>
internal sealed class GevLaw() : ExtremeValueLaw("gev", Parameter.Real("location")), IEstimable, IMovableSupport, IOwnClimb
{
    /// <summary>The largest estimate of the shape. As it grows the likelihood is unbounded, at the lower end.</summary>
    public const double Heaviest = 5;

    public override double Lower => IsHeavy ? End : double.NegativeInfinity;

    public (double Lower, double Upper) Reach =>
        FreeCount > 0 ? (double.NegativeInfinity, double.PositiveInfinity) : (Lower, Upper);

    public bool Estimate(in FitData data)
    {
        // Quartiles, since a heavy tail has no moments; but no value may lie so far below that its density underflows.
        double scale = Math.Max(1.27 * data.Spread, (data.Quantile(0.37) - data.Min) / 3);
        return scale > 0 && Search(data, data.Quantile(0.37), scale);
    }

    public bool Climb(ILoss loss, Observations seen, double tolerance)
    {
        (double low, double high) = StandIns.Anchors(seen);
        // Only an exact value draws an end of the support close to itself.
        bool isAnchored = FreeCount == 3 && seen.Points.Length > 0 && low < high && low > Lower && high < Upper;
        return isAnchored ? new GevClimb(this, loss, low, high).Run(tolerance) : ParameterSearch.Minimise(this, loss, tolerance);
    }

    public override string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[2] && Shape > Heaviest - 1e-3
            ? "the shape stops at 5, as the likelihood rises without bound while the lower end nears the least value"
            : base.Limit(estimated);

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        var reduction = new Reduction(Centre, Spread, Shape);
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec hazard = VectorMath.Exp(-reduction.Apply(Simd.Load(x, i)));
            Vec lower = VectorMath.Exp(-hazard);
            Vec upper = Simd.OneMinusExp(hazard, lower);
            levels.StoreSides(i, Vec.AllBitsSet, lower, upper, -hazard, VectorMath.Log(upper));
        }
        MendEnds(x, levels);
    }

    [MethodImpl(Simd.Hot)]
    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        var reduction = new Reduction(Centre, Spread, Shape);
        Vec logScale = Simd.All(Math.Log(Spread));
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec y = reduction.Apply(Simd.Load(x, i));
            Vec inside = y * -(1 + Shape) - VectorMath.Exp(-y) - logScale;
            Simd.Store(Vec.ConditionalSelect(Vec.IsFinite(y), inside, Simd.All(double.NegativeInfinity)), result, i);
        }
    }

    protected override bool Prepare() => base.Prepare() && (!Free[2] || Shape <= Heaviest);

    protected override double LogDensityInside(double x)
    {
        double y = Reduced(x);
        return double.IsFinite(y) ? -(1 + Shape) * y - Math.Exp(-y) - Math.Log(Spread) : double.NegativeInfinity;
    }

    protected override Tails TailsInside(double x) => Tails.FromLogHazard(-Reduced(x)).Mirror();

    protected override double QuantileInside(Tails level) => FromReduced(level.LogQ < -40 ? -level.LogQ : -Math.Log(-level.LogP));

    // The reduced value, which is not finite outside the support.
    private readonly struct Reduction(double centre, double scale, double shape) : IVectorMap
    {
        private readonly Standardise _standard = new(centre, scale);
        private readonly double _inverse = 1 / shape;

        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec z = _standard.Apply(x);
            if (Math.Abs(shape) < LeastShape)
                return z;
            Vec rise = z * shape;
            Vec sum = Vec.One + rise;
            return (VectorMath.Log(sum) + (rise - (sum - Vec.One)) / sum) * _inverse;
        }
    }
}

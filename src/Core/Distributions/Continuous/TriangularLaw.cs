using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class TriangularLaw()
    : Distribution("triangular", Parameter.Real("lower"), Parameter.Real("upper"), Parameter.Real("mode")),
        IEstimable,
        IManyPeaks,
        IOwnClimb,
        IMovableSupport,
        IFastLikelihood
{
    private const int MostRestarted = 200;

    // In mean log likelihood. Less than this is the same peak, reached from another side.
    private const double LeastGain = 1e-6;

    public override double Lower => Theta[0];

    public override double Upper => Theta[1];

    public override bool IsSmooth => false;

    public override double Spread => Upper - Lower;

    public (double Lower, double Upper) Reach =>
        (Free[0] ? double.NegativeInfinity : Lower, Free[1] ? double.PositiveInfinity : Upper);

    public override string Constraint => "the order is lower, upper, mode, with the mode from lower to upper";

    public bool HasManyPeaks => Free[2];

    private double Mode => Theta[2];

    public override double QuantileOn(Axis axis, Tails level, double guess) => axis.To(QuantileInside(level));

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        (Vec lower, Vec upper, Vec mode) = (Simd.All(Lower), Simd.All(Upper), Simd.All(Mode));
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec value = Simd.Load(x, i);
            Vec rises = Vec.LessThan(value, mode) | Vec.LessThanOrEqual(value, lower);
            Vec fromFoot = Vec.ConditionalSelect(rises, value - lower, upper - value);
            Vec side = Vec.ConditionalSelect(rises, mode - lower, upper - mode);
            Vec otherSide = Vec.ConditionalSelect(rises, upper - mode, mode - lower);
            Vec isInside = Vec.GreaterThan(fromFoot, Vec.Zero);
            Vec outer = (fromFoot / side * fromFoot / Spread) & isInside;
            Vec rest = (Vec.Abs(value - mode) / side * (side + fromFoot) + otherSide) / Spread;
            Vec inner = Vec.ConditionalSelect(isInside, Vec.MinNative(rest, Vec.One), Vec.One);
            levels.StoreSides(i, rises, outer, inner, VectorMath.Log(outer), VectorMath.Log(inner));
        }
    }

    public double MeanLogDensity(in FitData data)
    {
        if (data.Min < Lower || data.Max > Upper)
            return double.NegativeInfinity;
        // Values at the mode add nothing to either side.
        FitData rising = data.Slice(0, Sorted.CountBelow(data.Values, Mode));
        FitData falling = data.Slice(Sorted.CountAtMost(data.Values, Mode), data.Values.Length);
        double sum =
            Simd.Sum(rising.Values, rising.Weights, new Side(Lower, Mode))
            + Simd.Sum(falling.Values, falling.Weights, new Side(Upper, Mode));
        return Math.Log(2 / Spread) + sum / data.Total;
    }

    // In a small sample the peaks are far apart, so the search also starts from modes across the data, its ends included.
    public bool Estimate(in FitData data)
    {
        bool fitted = Alternate(data, null);
        if (!Free[2] || data.Values.Length > MostRestarted)
            return fitted;
        Span<double> best = [.. Theta];
        double highest = fitted ? MeanLogDensity(data) : double.NegativeInfinity;
        foreach (double share in (ReadOnlySpan<double>)[0, 0.25, 0.5, 0.75, 1])
        {
            if (!Alternate(data, data.Values[data.IndexAt(share)]) || !(MeanLogDensity(data) > highest + LeastGain))
                continue;
            highest = MeanLogDensity(data);
            Theta.CopyTo(best);
        }
        best.CopyTo(Theta);
        return double.IsFinite(highest);
    }

    public bool Climb(ILoss loss, Observations seen, double tolerance) =>
        Free[2] ? new TriangleSearch(this, loss, tolerance).Climb(seen) : ParameterSearch.Minimise(this, loss, tolerance);

    public bool Explore(ILoss loss, Observations seen, in FitData standIns) =>
        new TriangleSearch(this, loss, Minimiser.Rounding).Explore(seen, standIns);

    protected override bool Prepare() => Lower < Upper && Mode >= Lower && Mode <= Upper;

    protected override double LogDensityInside(double x)
    {
        if (x == Mode)
            return Math.Log(2 / Spread);
        double height = x < Mode ? (x - Lower) / (Mode - Lower) : (Upper - x) / (Upper - Mode);
        return Math.Log(2 / Spread * height);
    }

    protected override Tails TailsInside(double x) =>
        x < Mode ? Rising(x - Lower, Mode - x, Upper - Mode) : Rising(Upper - x, x - Mode, Mode - Lower).Mirror();

    protected override double QuantileInside(Tails level) =>
        level.P * Spread < Mode - Lower
            ? Lower + Math.Sqrt(level.P * Spread * (Mode - Lower))
            : Upper - Math.Sqrt(level.Q * Spread * (Upper - Mode));

    // The tails at a point on the rising side, from its distances to the foot and to the mode, and the other side's width.
    private Tails Rising(double fromFoot, double toMode, double otherSide)
    {
        double side = fromFoot + toMode;
        return Tails.FromBoth(fromFoot / side * fromFoot / Spread, (toMode / side * (side + fromFoot) + otherSide) / Spread);
    }

    // The likelihood has a kink at every value, and its best mode is one of them: alternate between that and the ends.
    private bool Alternate(in FitData data, double? firstMode)
    {
        double margin = (data.Max - data.Min) / Math.Sqrt(4 * (data.IsRefit ? data.Size : data.Values.Length));
        this.Offer(0, (Free[2] ? data.Min : Math.Min(data.Min, Mode)) - margin);
        this.Offer(1, (Free[2] ? data.Max : Math.Max(data.Max, Mode)) + margin);
        bool modeIsFree = Free[2];
        bool fitted = true;
        double mode = firstMode ?? (modeIsFree ? BestMode(data) : Mode);
        for (int round = 0; round < 10 && fitted && (round == 0 || mode != Mode); round++)
        {
            fitted = FitEnds(data, mode);
            mode = modeIsFree ? BestMode(data) : Mode;
        }
        return fitted;
    }

    // With the mode on the least or largest value, the best end on that side is the mode itself, a corner that a search only nears.
    private bool FitEnds(in FitData data, double mode)
    {
        ReadOnlySpan<bool> free = [Free[0], Free[1], Free[2]];
        Theta[2] = mode;
        Free[2] = false;
        if (free[2] && (mode == data.Min || mode == data.Max))
        {
            int end = mode == data.Min ? 0 : 1;
            this.Offer(end, mode);
            Free[end] = false;
        }
        bool fitted = FreeCount == 0 ? Update() : ParameterSearch.MaximiseLikelihood(this, data);
        free.CopyTo(Free);
        return fitted;
    }

    private double BestMode(in FitData data)
    {
        // Moving the mode past a value takes it from the falling side to the rising one.
        double best = double.NegativeInfinity;
        double mode = data.Quantile(0.5);
        double moved = 0;
        double before = 0;
        for (int i = 0; i < data.Values.Length; i++)
        {
            double x = data.Values[i];
            double weight = data.Weights.IsEmpty ? 1 : data.Weights[i];
            double up = Math.Log(x - Lower);
            double down = Math.Log(Upper - x);
            if (!double.IsFinite(up + down))
                return x;
            double likelihood = moved - before * up - (data.Total - before) * down;
            if (likelihood > best)
            {
                best = likelihood;
                mode = x;
            }
            moved += weight * (up - down);
            before += weight;
        }
        return mode;
    }

    private readonly struct Side(double foot, double mode) : IVectorMap
    {
        private readonly Standardise _height = new(foot, mode - foot);

        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x) => VectorMath.Log(_height.Apply(x));
    }
}

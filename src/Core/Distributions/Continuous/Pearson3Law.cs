using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>Pearson's type III: a gamma law, moved and perhaps mirrored, and named by its moments.</summary>
internal sealed class Pearson3Law(Parameter[] parameters)
    : Distribution("pearson3", parameters),
        IEstimable,
        IMovableSupport,
        IPivotal,
        IFastLikelihood,
        INarrowsEstimates
{
    // Beyond a skew of 2 the density is infinite at its end, and the likelihood has no bound.
    private const double MostSkew = 1.95;

    // Below this skew the end is over 40 standard deviations away, and distances from it would waste digits.
    private const double SlightSkew = 0.05;

    // In fewer values than this, the likelihood often has a second peak at the limit of the skew.
    private const double FewValues = 200;

    private StandardGamma _standard;

    public Pearson3Law()
        : this([Parameter.Real("mean"), Parameter.Positive("sd"), Parameter.Real("skew")]) { }

    public override Trade Trade => Trade.Extremes;

    public override double Lower => Skew > 0 ? End : double.NegativeInfinity;

    public override double Upper => Skew < 0 ? End : double.PositiveInfinity;

    public override double Centre => Theta[0];

    public override double Spread => Theta[1];

    public override Axis Axis => Math.Abs(Skew) < SlightSkew ? Axis.Line(Centre, Spread) : Axis.Over(this);

    public override string Constraint => "the skew must be from -1e6 to 1e6";

    public (double Lower, double Upper) Reach =>
        FreeCount > 0 ? (double.NegativeInfinity, double.PositiveInfinity) : (Lower, Upper);

    public bool IsPivotal => !Free[2];

    private double Skew => Theta[2];

    private double End => Centre - 2 * Spread / Skew;

    public Parameter WhenEstimated(int parameter) =>
        parameter == 2 ? Parameters[2] with { Min = -MostSkew, Max = MostSkew } : Parameters[parameter];

    public double MeanLogDensity(in FitData data)
    {
        if (data.Min <= Lower || data.Max >= Upper)
            return this.PointwiseMeanLogDensity(data);
        double slope = _standard.Slope / Spread;
        double gap = data.Mean(new LogShortfall(Centre, slope));
        return _standard.LogDensityAtMean - Math.Log(Spread) - (_standard.Shape - 1) * gap - slope * (data.Average - Centre);
    }

    public bool Estimate(in FitData data)
    {
        if (FreeCount == 3)
            return data.Min < data.Max && EstimateAll(data);
        if (!Free[2] && Math.Abs(Skew) >= 2)
            return EstimateAtGreatSkew(data);
        StartAround(data);
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    protected override bool Prepare()
    {
        _standard = new StandardGamma(Skew);
        return Math.Abs(Skew) <= 1e6;
    }

    protected override double LogDensityInside(double x) => _standard.LogDensity((x - Centre) / Spread) - Math.Log(Spread);

    protected override Tails TailsInside(double x) => _standard.At((x - Centre) / Spread);

    // Moments, widened or moved until the support holds the data.
    private void StartAround(in FitData data)
    {
        double skew = this.Offer(2, 0);
        double mean = this.Offer(0, data.Average);
        double extreme = skew > 0 ? data.Min : data.Max;
        double sd = this.Offer(1, Math.Max(data.RootMeanSquareAbout(mean), 0.6 * skew * (mean - extreme)));
        if (0.55 * skew * (mean - extreme) > sd)
            this.Offer(0, extreme + sd / (0.6 * skew));
    }

    // With such a skew given, the likelihood rises as the end nears a value, so the moments stand in for its maximum.
    private bool EstimateAtGreatSkew(in FitData data)
    {
        double extreme = Skew > 0 ? data.Min : data.Max;
        double end = extreme - (data.Average - extreme) * Math.Max(1e-9, Math.Pow(data.Size + 1, -Skew * Skew / 4));
        double mean = this.Offer(0, Free[1] ? data.Average : end + 2 * Spread / Skew);
        return this.Offer(1, (mean - end) * Skew / 2) > 0;
    }

    private bool EstimateAll(in FitData data)
    {
        var profile = new EndProfile(data);
        Span<double> point = [data.IsRefit ? profile.PlaceOf(Skew / (2 * Spread)) : double.NaN];
        if (data.Size < FewValues || !double.IsFinite(point[0]))
            point[0] = profile.Scan();
        if (!Minimiser.Minimise(ref profile, point))
            return false;
        (double sd, double skew, _) = profile.FitAt(point[0]);
        Theta[0] = data.Average;
        Theta[1] = sd;
        Theta[2] = Math.Clamp(skew, -MostSkew, MostSkew);
        return true;
    }

    /// <summary>
    /// Given the end of the support, the mean is the data's and the shape is a gamma law's estimate. The end's place is the
    /// log ratio of its distances from the largest and the least value, which passes through 0 with the skew.
    /// </summary>
    private readonly ref struct EndProfile(FitData data) : IObjective
    {
        private readonly FitData _data = data;
        private readonly double _mean = data.Average;

        /// <summary>The slope is 1/(mean − end).</summary>
        public double PlaceOf(double slope) => Math.Log((1 + slope * (_data.Max - _mean)) / (1 + slope * (_data.Min - _mean)));

        public double Scan()
        {
            double best = 0;
            double least = double.PositiveInfinity;
            double far = Math.Log(60 * _data.Size);
            foreach (double share in (ReadOnlySpan<double>)[-1, -0.6, -0.35, -0.15, 0.02, 0.15, 0.35, 0.6, 1])
            {
                double loss = FitAt(share * far).Loss;
                if (loss < least)
                {
                    least = loss;
                    best = share * far;
                }
            }
            return best;
        }

        public double At(scoped ReadOnlySpan<double> point) => FitAt(point[0]).Loss;

        [MethodImpl(Simd.Hot)]
        public (double Sd, double Skew, double Loss) FitAt(double place)
        {
            double rise = Special.Expm1(place == 0 ? 1e-12 : place);
            double slope = rise / (_data.Max - _data.Min + (_mean - _data.Min) * rise);
            double gap = _data.Mean(new LogShortfall(_mean, slope));
            double shape = Math.Max(gap < 1e-13 ? 0.5 / gap : GammaLaw.SolveShape(gap), 4 / (MostSkew * MostSkew));
            double sd = 1 / (Math.Abs(slope) * Math.Sqrt(shape));
            double loss = Special.StirlingError(shape) + (shape - 1) * gap + Math.Log(sd / (_data.Max - _data.Min));
            return (sd, 2 * slope * sd, double.IsFinite(loss) ? loss : double.PositiveInfinity);
        }
    }

    /// <summary>u − log(1 + u), where u = slope·(x − centre).</summary>
    private readonly struct LogShortfall(double centre, double slope) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec u = (x - Simd.All(centre)) * slope;
            return Special.Deviance(Vec.One, Vec.One + u, -u);
        }
    }
}

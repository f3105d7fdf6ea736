using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>Johnson's unbounded law, under which gamma + delta·asinh((x − location)/scale) is standard normal.</summary>
internal sealed class JohnsonSuLaw()
    : Distribution(
        "johnsonsu",
        Parameter.Real("gamma"),
        Parameter.Positive("delta"),
        Parameter.Real("location"),
        Parameter.Scale
    ),
        IEstimable,
        IPivotal,
        IParameterUnits,
        IOwnCoordinates,
        IFastLikelihood,
        IQuantileFormula,
        IHasLimit
{
    // The least weight of the tails: see Bend. It leaves about a millionth of log likelihood for each value.
    private const double LeastWeight = 2e-3;

    // The likelihood has no bound as the scale shrinks onto one value, so the bend is kept this gentle.
    private const double SharpestBend = 100;

    public override double Centre => Location - Scale * Math.Sinh(Gamma / Delta);

    public override double Spread => Scale * Math.Cosh(Gamma / Delta) / Delta;

    public override Axis Axis => Axis.Stretched(Location, Scale);

    public bool IsPivotal => !Free[0] && !Free[1];

    private double Gamma => Theta[0];

    private double Delta => Theta[1];

    private double Location => Theta[2];

    private double Scale => Theta[3];

    public double UnitOf(int parameter) => parameter == 0 ? 1 : Spread;

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Axis.To(x, levels.P);
        Simd.Map(levels.P, levels.P, new Affine(Gamma, Delta));
        // The vector form gives NaN at the open ends of bins.
        for (int i = 0; i < x.Length; i++)
            levels.P[i] = double.IsInfinity(x[i]) ? x[i] : levels.P[i];
        StandardNormal.Complete(levels);
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        Simd.Map(levels.NormalScores, x, new Standardise(Gamma, Delta));
        Axis.From(x, x);
    }

    public double MeanLogDensity(in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        Axis.To(data.Values, buffer.Span);
        double squares = data.With(buffer.Span).Mean(new SquaredDistance(-Gamma / Delta, 1 / Delta));
        return Math.Log(Delta / Scale) - Special.LogSqrtTwoPi - (squares + StudentLaw.MeanLogKernel(data, Location, Scale)) / 2;
    }

    public bool Estimate(in FitData data)
    {
        if (FreeCount == 4)
            return data.Min < data.Max && EstimateAll(data);
        if (!data.IsRefit)
        {
            double middle = this.Offer(0, 0) / this.Offer(1, 2);
            double scale = this.Offer(3, 1.5 * data.Spread * Delta / Math.Cosh(middle));
            this.Offer(2, data.Quantile(0.5) + scale * Math.Sinh(middle));
        }
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    // The median, the width there, and the bend in units of that width.
    public Placement? Coordinates(Span<double> point)
    {
        if (FreeCount < 4)
            return null;
        double median = Centre;
        double unit = Spread;
        point.Clear();
        point[2] = -Math.Tanh(Gamma / Delta) / Delta;
        point[3] = Math.Max(0.05, 1 / (Delta * Math.Cosh(Gamma / Delta)));
        return at =>
        {
            Bend bend = Bend.At(at[2..]);
            Theta[1] = 1 / bend.Sharpness;
            Theta[0] = -Delta * Math.Asinh(bend.Lean / bend.Weight);
            double radius = unit * Math.Exp(at[1]) * Delta * Delta;
            Theta[2] = median + unit * at[0] - radius * bend.Lean;
            Theta[3] = radius * bend.Weight;
        };
    }

    public string? Limit(ReadOnlySpan<bool> estimated)
    {
        if (!estimated[3])
            return null;
        if (estimated[1] && Delta > 50)
            return "delta grows without end, which gives a normal distribution. The data's tails are no heavier than that";
        if (estimated[0] && Delta * Math.Cosh(Gamma / Delta) > 0.2 / LeastWeight)
        {
            string ends = Gamma < 0 ? "starts" : "is mirrored and ends";
            return $"the scale shrinks to 0, which gives a lognormal distribution that {ends} "
                + $"at {Text.Number(Location, 5)}. The data's tails are no heavier than that";
        }
        bool isSpike = estimated[1] && double.Hypot(Scale, Centre - Location) < 2.2 * InterquartileRange / SharpestBend;
        return isSpike ? $"the scale shrinks onto the values near {Text.Number(Location, 5)}" : null;
    }

    protected override double LogDensityInside(double x)
    {
        double z = Score(x);
        return Math.Log(Delta / double.Hypot(Scale, x - Location)) - z * z / 2 - Special.LogSqrtTwoPi;
    }

    protected override Tails TailsInside(double x) => StandardNormal.At(Score(x));

    protected override double QuantileInside(Tails level) => Axis.From((StandardNormal.Quantile(level) - Gamma) / Delta);

    private double Score(double x) => Gamma + Delta * Axis.To(x);

    private bool EstimateAll(in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        var profile = new BendProfile(data, buffer.Span);
        Span<double> point = [0, 0.4];
        if (!Minimiser.Minimise(ref profile, point, 1e-11))
            return false;
        // On tied values a spike is no estimate at all.
        if (Bend.At(point).Sharpness > SharpestBend / 2 && HasTies(data))
            return false;
        return double.IsFinite(profile.FitAt(point, Theta));
    }

    private static bool HasTies(in FitData data)
    {
        for (int i = 1; i < data.Values.Length; i++)
        {
            if (data.Values[i] == data.Values[i - 1])
                return true;
        }
        return !data.Weights.IsEmpty;
    }

    /// <summary>
    /// The location and scale, in terms that make the family's limits ordinary points. At d widths from the data's middle,
    /// the transformation's slope is in proportion to 1/√((1 + lean·d)² + (weight·d)²). A weight of 0 gives a lognormal
    /// law, and with no lean a normal one.
    /// </summary>
    private readonly record struct Bend(double Lean, double Weight)
    {
        public double Sharpness => double.Hypot(Lean, Weight);

        public static Bend At(ReadOnlySpan<double> point) => new(point[0], double.Hypot(point[1], LeastWeight));
    }

    /// <summary>Given the location and scale, gamma and delta standardise the transformed values.</summary>
    private readonly ref struct BendProfile(FitData data, Span<double> room) : IObjective
    {
        private readonly FitData _data = data;
        private readonly Span<double> _room = room;
        private readonly double _middle = data.Quantile(0.5);
        private readonly double _width = 1.5 * data.Spread;

        public double At(scoped ReadOnlySpan<double> point) => FitAt(point, stackalloc double[4]);

        /// <summary>Writes the parameters, and returns their loss.</summary>
        [MethodImpl(Simd.Hot)]
        public double FitAt(scoped ReadOnlySpan<double> point, scoped Span<double> theta)
        {
            Bend bend = Bend.At(point);
            double radius = _width / (bend.Sharpness * bend.Sharpness);
            double location = _middle - radius * bend.Lean;
            double scale = radius * bend.Weight;
            Axis.Stretched(location, scale).To(_data.Values, _room);
            FitData transformed = _data.With(_room);
            double mean = transformed.Average;
            double sd = transformed.RootMeanSquareAbout(mean);
            theta[0] = -mean / sd;
            theta[1] = 1 / sd;
            theta[2] = location;
            theta[3] = scale;
            double loss = Math.Log(sd * scale / _width) + StudentLaw.MeanLogKernel(_data, location, scale) / 2;
            return double.IsFinite(loss) && bend.Sharpness <= SharpestBend ? loss : double.PositiveInfinity;
        }
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law moved up by a threshold.</summary>
internal sealed class ShiftedLaw(Distribution inner, double? by)
    : WrappingLaw("shifted", inner, Parameter.Real("shift") with { IsWhole = inner.IsDiscrete }, by),
        IEstimable,
        IFastLikelihood,
        IManyPeaks,
        IOwnClimb,
        IMovableSupport,
        IParameterUnits,
        IQuantileFormula,
        IHasLimit
{
    private Threshold _found;

    public override double Lower => Inner.Lower + Shift;

    public override double Upper => Inner.Upper + Shift;

    public (double Lower, double Upper) Reach =>
        Free[^1] ? (double.NegativeInfinity, double.PositiveInfinity) : (Inner.Reach.Lower + Shift, Inner.Reach.Upper + Shift);

    public bool FitsToExtremes => Inner.FitsToExtremes;

    public override double Centre => Inner.Centre + Shift;

    public bool HasManyPeaks => Free[^1];

    /// <summary>Where the law starts before it is moved.</summary>
    public double InnerLower => Inner.Reach.Lower;

    private double Shift => Theta[^1];

    public double UnitOf(int parameter) =>
        parameter == Theta.Length - 1 ? Inner.InterquartileRange / 10 : Inner.UnitOf(parameter);

    public string? Limit(ReadOnlySpan<bool> estimated) =>
        (estimated[^1], _found) switch
        {
            (true, Threshold.FarOff) => "the likelihood goes on rising as the threshold falls, so the data shows none",
            (true, Threshold.ByLeastValue) =>
                "the likelihood rises up to the least value, so the threshold gives that value the probability 1/(n + 1)",
            _ => null,
        };

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        using var moved = new RentedBuffer(x.Length);
        Simd.Map(x, moved.Span, new Affine(-Shift, 1));
        Inner.Evaluate(moved.Span, levels);
    }

    public double MeanLogDensity(in FitData data)
    {
        if (data.Min - Shift < Inner.Lower || data.Max - Shift > Inner.Upper)
            return double.NegativeInfinity;
        using var moved = new RentedBuffer(data.Values.Length);
        Simd.Map(data.Values, moved.Span, new Affine(-Shift, 1));
        return Inner.MeanLogDensity(data.With(moved.Span));
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        LawSampler.Quantiles(Inner, levels, x);
        Simd.Map(x, x, new Affine(Shift, 1));
    }

    public bool Estimate(in FitData data) =>
        Free[^1] ? Search(data, (data.Min, data.Max), null) : double.IsFinite(FitAt(Shift, data));

    public bool Explore(ILoss loss, Observations seen, in FitData standIns)
    {
        if (!SearchRecorded(loss, seen, standIns))
            return false;
        Distribution polished = Clone();
        if (_found == Threshold.AtPeak && ParameterSearch.Polish(polished, loss) && loss.Of(polished) <= loss.Of(this))
            CopyParameters(polished);
        return true;
    }

    // Most replicates have a smooth peak near the law that they came from. The others are searched as the data was.
    public bool Climb(ILoss loss, Observations seen, double tolerance)
    {
        if (!Free[^1])
            return ParameterSearch.Minimise(this, loss, tolerance);
        (double low, double high) = StandIns.Anchors(seen);
        bool isAtPeak =
            ParameterSearch.Polish(this, loss, tolerance)
            && Math.Log((low - Lower) / (high - low)) is > ThresholdSearch.Nearest and < ThresholdSearch.Farthest;
        return isAtPeak || SearchRecorded(loss, seen, StandIns.Of(this, seen, seen.TotalMass));
    }

    /// <summary>Fits the other parameters to exact values for one shift, and returns the mean log density.</summary>
    public double FitAt(double shift, in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        Theta[^1] = shift;
        Simd.Map(data.Values, buffer.Span, new Affine(-shift, 1));
        FitData moved = data.With(buffer.Span) with { IsRefit = false };
        return FitInner(moved) && Inner.MeanLogDensity(moved) is var height && double.IsFinite(height)
            ? height
            : double.NegativeInfinity;
    }

    protected override double LogDensityInside(double x) => Inner.LogDensity(x - Shift);

    protected override Tails TailsInside(double x) => Inner.At(x - Shift);

    protected override double QuantileInside(Tails level) => Inner.Quantile(level) + Shift;

    private bool SearchRecorded(ILoss loss, Observations seen, in FitData standIns) =>
        Search(standIns, (StandIns.Anchors(seen).Low, standIns.Max), loss);

    private bool Search(in FitData data, (double Least, double Most) ends, ILoss? loss)
    {
        _found = new ThresholdSearch(this, data, ends, loss).Run();
        return _found != Threshold.NotFound;
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law moved up by a threshold.</summary>
internal sealed class ShiftedLaw(Distribution inner, double? by)
    : WrappingLaw("shifted", inner, Parameter.Real("shift") with { IsWhole = inner.IsDiscrete }, by),
        IEstimable,
        IMovableSupport,
        IParameterUnits,
        IQuantileFormula,
        IHasLimit
{
    // The gap between the threshold and the least value is sought between these logs of a share of the data's range.
    private const double Nearest = -16;
    private const double Farthest = 5;

    private bool _isAtLimit;

    public override double Lower => Inner.Lower + Shift;

    public override double Upper => Inner.Upper + Shift;

    public (double Lower, double Upper) Reach =>
        Free[^1] ? (double.NegativeInfinity, double.PositiveInfinity) : (Inner.Reach.Lower + Shift, Inner.Reach.Upper + Shift);

    public bool FitsToExtremes => Inner.FitsToExtremes;

    public override double Centre => Inner.Centre + Shift;

    private double Shift => Theta[^1];

    public double UnitOf(int parameter) =>
        parameter == Theta.Length - 1 ? Inner.InterquartileRange / 10 : Inner.UnitOf(parameter);

    public string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[^1] && _isAtLimit ? "the likelihood goes on rising as the threshold falls, so the data shows none" : null;

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        using var moved = new RentedBuffer(x.Length);
        Simd.Map(x, moved.Span, new Affine(-Shift, 1));
        Inner.Evaluate(moved.Span, levels);
    }

    public void Quantiles(Levels levels, Span<double> x)
    {
        LawSampler.Quantiles(Inner, levels, x);
        Simd.Map(x, x, new Affine(Shift, 1));
    }

    // Where the density is infinite or highest at the threshold, the likelihood rises all the way to the least value. There
    // the threshold is put where that value gets the probability that it has on average, 1/(n + 1): Cohen and Whitten's rule.
    public bool Estimate(in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        if (!Free[^1])
            return double.IsFinite(Profile(data, buffer.Span, Shift));
        if (!(data.Max > data.Min))
            return false;

        double peak = double.NaN;
        double highest = double.NegativeInfinity;
        double outer = double.NegativeInfinity;
        double middle = AtGap(data, buffer.Span, Farthest);
        for (double gap = Farthest - 1; gap >= Nearest; gap--)
        {
            double inner = AtGap(data, buffer.Span, gap);
            if (middle >= outer && middle > inner && middle > highest)
            {
                highest = middle;
                peak = gap + 1;
            }
            outer = middle;
            middle = inner;
        }
        _isAtLimit = peak == Farthest;
        double found = double.IsNaN(peak) ? ByLeastValue(data, buffer.Span) : Refined(data, buffer.Span, peak);
        return double.IsFinite(AtGap(data, buffer.Span, found));
    }

    protected override double LogDensityInside(double x) => Inner.LogDensity(x - Shift);

    protected override Tails TailsInside(double x) => Inner.At(x - Shift);

    protected override double QuantileInside(Tails level) => Inner.Quantile(level) + Shift;

    // By golden sections.
    private double Refined(in FitData data, Span<double> buffer, double peak)
    {
        const double Ratio = 0.618033988749895;
        double low = peak - 1;
        double high = Math.Min(Farthest, peak + 1);
        double kept = double.Lerp(low, high, Ratio);
        double height = AtGap(data, buffer, kept);
        for (int step = 0; step < 24; step++)
        {
            double probe = low + high - kept;
            double probeHeight = AtGap(data, buffer, probe);
            double worse = probeHeight > height ? kept : probe;
            kept = probeHeight > height ? probe : kept;
            height = Math.Max(height, probeHeight);
            if (worse < kept)
                low = worse;
            else
                high = worse;
        }
        return kept;
    }

    private double ByLeastValue(in FitData data, Span<double> buffer)
    {
        double low = 2 * Nearest;
        double high = 0;
        for (int step = 0; step < 24; step++)
        {
            double gap = (low + high) / 2;
            if (double.IsFinite(AtGap(data, buffer, gap)) && Inner.At(buffer[0]).P > 1 / (data.Size + 1))
                high = gap;
            else
                low = gap;
        }
        return high;
    }

    private double AtGap(in FitData data, Span<double> buffer, double logShare) =>
        Profile(data, buffer, data.Min - Inner.Reach.Lower - (data.Max - data.Min) * Math.Exp(logShare));

    // Fits the other parameters for one shift, and returns the mean log density.
    private double Profile(in FitData data, Span<double> buffer, double shift)
    {
        Theta[^1] = shift;
        Simd.Map(data.Values, buffer, new Affine(-shift, 1));
        FitData moved = data.With(buffer) with { IsRefit = false };
        return FitInner(moved) && Inner.MeanLogDensity(moved) is var height && double.IsFinite(height)
            ? height
            : double.NegativeInfinity;
    }
}

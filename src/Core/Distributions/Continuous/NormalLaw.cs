using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class NormalLaw() : LocationScale("normal", "mean", "sd"), IFastLikelihood, IQuantileFormula, IFastDraw, INormal
{
    /// <summary>Fits a mean and a standard deviation, which has the n − 1 divisor when the mean is estimated with it.</summary>
    public static void EstimateMoments(in FitData data, ReadOnlySpan<bool> free, Span<double> theta)
    {
        if (free[0])
            theta[0] = data.Average;
        if (free[1])
            theta[1] = data.RootMeanSquareAbout(theta[0]) * (free[0] ? Math.Sqrt(data.Size / (data.Size - 1)) : 1);
    }

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.P, Standard);
        StandardNormal.Complete(levels);
    }

    public void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.NormalScores, x, new Affine(Centre, Spread));

    // Most normal quantiles need no logarithm, so the levels are not completed.
    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream random, Levels scratch, Span<double> x)
    {
        scratch.Reset(x.Length);
        SortedUniforms.Draw(random, scratch.P);
        StandardNormal.Quantiles(scratch.P, x);
        Simd.Map(x, x, new Affine(Centre, Spread));
    }

    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        Simd.Map(x, result, new SquaredDistance(Centre, Spread));
        Simd.Map(result, result, new Affine(LogDensityInside(Centre), -0.5));
    }

    public double MeanLogDensity(in FitData data) =>
        LogDensityInside(Centre) - data.Mean(new SquaredDistance(Centre, Spread)) / 2;

    public override bool Estimate(in FitData data)
    {
        EstimateMoments(data, Free, Theta);
        return true;
    }

    protected override double StandardLogDensity(double z) => -z * z / 2 - Special.LogSqrtTwoPi;

    protected override Tails StandardTails(double z) => StandardNormal.At(z);

    protected override double StandardQuantile(Tails level) => StandardNormal.Quantile(level);
}

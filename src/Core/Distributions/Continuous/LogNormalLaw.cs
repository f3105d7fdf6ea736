using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class LogNormalLaw()
    : Distribution("lognormal", Parameter.Real("meanlog"), Parameter.Positive("sdlog")),
        IEstimable,
        IParameterUnits,
        IQuantileFormula,
        INormal,
        ILocationScale
{
    public override Trade Trade => Trade.Lifetimes;

    public bool IsOfLogs => true;

    public override double Lower => 0;

    public override double Centre => Math.Exp(MeanLog);

    private double MeanLog => Theta[0];

    private double SdLog => Theta[1];

    public double UnitOf(int parameter) => SdLog;

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Simd.Map(x, levels.P, new LogOf(0, 1));
        Simd.Map(levels.P, levels.P, new Standardise(MeanLog, SdLog));
        StandardNormal.Complete(levels);
    }

    public void Quantiles(Levels levels, Span<double> x) => Simd.Map(levels.NormalScores, x, new ExpOf(MeanLog, SdLog));

    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        // As a function of log x, the log density is a parabola with its peak at the mode.
        double logMode = MeanLog - SdLog * SdLog;
        double peak = SdLog * SdLog / 2 - MeanLog - Math.Log(SdLog) - Special.LogSqrtTwoPi;
        Simd.Map(x, result, new LogOf(0, 1));
        Simd.Map(result, result, new SquaredDistance(logMode, SdLog));
        Simd.Map(result, result, new Affine(peak, -0.5));
    }

    public bool Estimate(in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        Span<double> logs = buffer.Span;
        Simd.Map(data.Values, logs, new LogOf(0, 1));
        NormalLaw.EstimateMoments(data.With(logs), Free, Theta);
        return data.Min > 0;
    }

    protected override double LogDensityInside(double x)
    {
        double z = (Math.Log(x) - MeanLog) / SdLog;
        return x == 0 ? double.NegativeInfinity : -z * z / 2 - Special.LogSqrtTwoPi - Math.Log(SdLog * x);
    }

    protected override Tails TailsInside(double x) => StandardNormal.At((Math.Log(x) - MeanLog) / SdLog);

    protected override double QuantileInside(Tails level) => Math.Exp(MeanLog + SdLog * StandardNormal.Quantile(level));
}

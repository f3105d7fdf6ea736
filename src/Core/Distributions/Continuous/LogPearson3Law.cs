using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>The law of a value whose base-10 logarithm follows Pearson's type III. Its parameters are the logs'.</summary>
internal sealed class LogPearson3Law
    : Distribution,
        IEstimable,
        IMovableSupport,
        IParameterUnits,
        IFastLikelihood,
        INarrowsEstimates
{
    private const double Log10 = 2.302585092994045684;

    // An upper end so many powers of ten away is no use as the end of an axis.
    private const double FarEnd = 100;

    private Pearson3Law _logs;

    public LogPearson3Law()
        : base("logpearson3", Parameter.Real("mean"), Parameter.Positive("sd"), Parameter.Real("skew")) =>
        _logs = new Pearson3Law(Parameters);

    public override Trade Trade => Trade.Extremes;

    public override double Lower => double.Exp10(_logs.Lower);

    public override double Upper => _logs.Upper - Theta[0] < FarEnd ? double.Exp10(_logs.Upper) : double.PositiveInfinity;

    public override double Centre => double.Exp10(Theta[0]);

    public override string Constraint => _logs.Constraint;

    public (double Lower, double Upper) Reach => FreeCount > 0 ? (0, double.PositiveInfinity) : (Lower, Upper);

    public double UnitOf(int parameter) => Theta[1];

    public Parameter WhenEstimated(int parameter) => _logs.WhenEstimated(parameter);

    public override Distribution Clone()
    {
        var copy = (LogPearson3Law)base.Clone();
        copy._logs = (Pearson3Law)_logs.Clone();
        return copy;
    }

    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        using var buffer = new RentedBuffer(x.Length);
        _logs.Evaluate(Logs(x, buffer.Span), levels);
    }

    public double MeanLogDensity(in FitData data)
    {
        if (data.Min <= 0)
            return double.NegativeInfinity;
        using var buffer = new RentedBuffer(data.Values.Length);
        FitData logs = data.With(Logs(data.Values, buffer.Span));
        return _logs.MeanLogDensity(logs) - Log10 * logs.Average - Math.Log(Log10);
    }

    public bool Estimate(in FitData data)
    {
        using var buffer = new RentedBuffer(data.Values.Length);
        Free.CopyTo(_logs.Free, 0);
        Theta.CopyTo(_logs.Theta, 0);
        if (!(data.Min > 0) || !_logs.Estimate(data.With(Logs(data.Values, buffer.Span))))
            return false;
        _logs.Theta.CopyTo(Theta, 0);
        return true;
    }

    protected override bool Prepare() => _logs.CopyParameters(this);

    protected override double LogDensityInside(double x) =>
        x == 0 ? double.NegativeInfinity : _logs.LogDensity(Math.Log10(x)) - Math.Log(Log10 * x);

    protected override Tails TailsInside(double x) => _logs.At(Math.Log10(x));

    protected override double QuantileInside(Tails level) => double.Exp10(_logs.Quantile(level));

    private static Span<double> Logs(ReadOnlySpan<double> x, Span<double> logs)
    {
        Simd.Map(x, logs, new LogOf(0, 1));
        Simd.Map(logs, logs, new Affine(0, 1 / Log10));
        return logs;
    }
}

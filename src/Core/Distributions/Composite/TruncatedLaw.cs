using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law conditioned on lying from one bound to another, both included.</summary>
internal sealed class TruncatedLaw : Distribution, IComposite, IEstimable, IMovableSupport, IFastLikelihood,
    IParameterUnits, IHasLimit
{
    // A fit that leaves less than this between the bounds is running off to a limit.
    private const double LeastMass = 1e-5;

    private readonly double _from;
    private readonly double _to;
    private Distribution _inner;
    private Tails _start;
    private Tails _end;
    private double _logMass;

    public TruncatedLaw(Distribution inner, double from, double to)
        : base("truncated", inner.Parameters)
    {
        _inner = inner.Clone();
        (_from, _to) = inner.IsDiscrete ? (Math.Ceiling(from), Math.Floor(to)) : (from, to);
        inner.Theta.CopyTo(Theta, 0);
        inner.Free.CopyTo(Free, 0);
    }

    public override bool IsDiscrete => _inner.IsDiscrete;

    public override double Lower => Math.Max(_from, _inner.Lower);

    public override double Upper => Math.Min(_to, _inner.Upper);

    public (double Lower, double Upper) Reach => (Math.Max(_from, _inner.Reach.Lower), Math.Min(_to, _inner.Reach.Upper));

    public bool FitsToExtremes => _inner.FitsToExtremes;

    public override bool IsBuiltIn => _inner.IsBuiltIn;

    public override bool IsSmooth => _inner.IsSmooth;

    public override double Centre => Math.Clamp(_inner.Centre, Lower, Upper);

    public override double Spread => _inner.Spread;

    public override string Constraint => "the distribution has no probability between these bounds";

    public double UnitOf(int parameter) => _inner.UnitOf(parameter);

    public override double QuantileOn(Axis axis, Tails level, double guess) => axis.To(QuantileInside(level));

    public double MeanLogDensity(in FitData data) =>
        data.Min < _from || data.Max > _to ? double.NegativeInfinity : _inner.MeanLogDensity(data) - _logMass;

    public override Distribution Clone()
    {
        var copy = (TruncatedLaw)base.Clone();
        copy._inner = _inner.Clone();
        return copy;
    }

    public override string Describe(Func<int, string> value) =>
        $"truncated({_inner.Describe(value)}, {Text.Exact(_from)}, {Text.Exact(_to)})";

    public bool Estimate(in FitData data)
    {
        // The estimate that ignores the bounds is the start.
        if (!data.IsRefit || FitsToExtremes)
        {
            if (!_inner.Fit(data))
                return false;
            _inner.Theta.CopyTo(Theta, 0);
        }
        return ParameterSearch.MaximiseLikelihood(this, data);
    }

    public string? Limit(ReadOnlySpan<bool> estimated)
    {
        if (_inner is IHasLimit inner && inner.Limit(estimated) is { } limit)
            return limit;
        return _logMass < Math.Log(LeastMass)
            ? $"the likelihood goes on rising as {_inner.Name} moves out of the bounds. The shape between them is fitted, but the parameters mean little"
            : null;
    }

    protected override bool Prepare()
    {
        if (!_inner.CopyParameters(this))
            return false;
        _start = _inner.At(IsDiscrete ? _from - 1 : _from);
        _end = _inner.At(_to);
        _logMass = Tails.LogBetween(_start, _end);
        return double.IsFinite(_logMass);
    }

    protected override double LogDensityInside(double x) => _inner.LogDensity(x) - _logMass;

    protected override Tails TailsInside(double x)
    {
        Tails here = _inner.At(x);
        double logP = Tails.LogBetween(_start, here) - _logMass;
        return logP < -Special.Log2 ? Tails.FromLogLower(logP) : Tails.FromLogUpper(Tails.LogBetween(here, _end) - _logMass);
    }

    protected override double QuantileInside(Tails level)
    {
        if (IsDiscrete)
            return QuantileSearch.Discrete(this, level);
        double logP = Special.LogAdd(_start.LogP, level.LogP + _logMass);
        return _inner.Quantile(
            logP < -Special.Log2 ? Tails.FromLogLower(logP) : Tails.FromLogUpper(Special.LogAdd(_end.LogQ, level.LogQ + _logMass))
        );
    }
}

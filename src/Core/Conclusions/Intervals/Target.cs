using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>
/// Something about a fitted law that gets an interval. Its position is the same thing on a scale that is continuous in the
/// parameters, and on which their likelihood is nearer a parabola.
/// </summary>
internal abstract class Target
{
    /// <summary>The values that it can take at all.</summary>
    public abstract (double Least, double Most) Range { get; }

    public abstract double Of(Distribution law);

    public abstract double Position(Distribution law);

    /// <summary>The value, in the data's units, that it is about. A parameter has none.</summary>
    public virtual double? Place(Distribution law) => null;

    /// <summary>The end of an interval at a position. The side is −1 for the lower end and 1 for the upper.</summary>
    public abstract double EndAt(double position, int side);
}

internal sealed class ParameterTarget(Distribution fitted, int index) : Target
{
    // An estimate this near a bound, as a share of the parameter's range, is on it.
    private const double OnBound = 1e-6;

    private readonly Parameter _parameter = fitted.Parameters[index];
    private readonly Axis _stretched = Axis.Stretched(fitted.Theta[index], fitted.UnitOf(index));

    public int Index => index;

    public override (double Least, double Most) Range => (_parameter.Min, _parameter.Max);

    private bool IsOnLogs => _parameter.ExcludesMin && double.IsInfinity(_parameter.Max);

    public override double Of(Distribution law) => law.Theta[index];

    public override double Position(Distribution law)
    {
        double value = law.Theta[index];
        if (IsOnLogs)
            return Math.Log(value - _parameter.Min);
        return double.IsFinite(_parameter.Max) ? value : _stretched.To(value);
    }

    public override double EndAt(double position, int side)
    {
        double value = ValueAt(position);
        if (_parameter.IsWhole)
            return WholeEnd(Math.Round(value), side);
        double near = double.IsFinite(_parameter.Max) ? OnBound * (_parameter.Max - _parameter.Min) : 0;
        // A cap stands for the limit beyond it.
        if (side > 0 && (value > _parameter.Cap / 2 || value > _parameter.Max - near))
            return _parameter.Max;
        if (side < 0 && value < _parameter.Min + near)
            return _parameter.Min;
        return value;
    }

    private double WholeEnd(double value, int side)
    {
        if (Math.Abs(value - fitted.Theta[index]) < Peaks.Farthest(fitted, index))
            return value;
        return side < 0 ? _parameter.Min : _parameter.Max;
    }

    private double ValueAt(double position)
    {
        if (IsOnLogs)
            return _parameter.Min + Math.Exp(position);
        return double.IsFinite(_parameter.Max) ? position : _stretched.From(position);
    }
}

internal sealed class QuantileTarget : Target
{
    private readonly bool _isDiscrete;
    private readonly double _unit;
    private readonly Axis _axis;

    public QuantileTarget(Distribution fitted, double level)
    {
        Level = Tails.FromLower(level);
        (double least, double most) = fitted.Reach;
        Range = (fitted is IExtraZeros ? 0 : least, most);
        _isDiscrete = fitted.IsDiscrete;
        double spread = fitted.InterquartileRange;
        _unit = spread > 0 ? spread : fitted.Spread;
        bool hasFixedEnd = Range == (fitted.Lower, fitted.Upper) && double.IsFinite(least) && !_isDiscrete;
        _axis = hasFixedEnd ? Axis.Over(fitted) : Axis.Stretched(fitted.Quantile(Tails.FromLower(0.5)), _unit);
    }

    public Tails Level { get; }

    public override (double Least, double Most) Range { get; }

    public override double Of(Distribution law) => law.Quantile(Level);

    public override double? Place(Distribution law) => Of(law);

    // A value with a mass of its own is the quantile of many levels, which are spread over the stretch just below it.
    public override double Position(Distribution law)
    {
        double x = law.Quantile(Level);
        if (_isDiscrete)
            x -= (law.At(x).P - Level.P) / Math.Exp(law.LogDensity(x));
        else if (law is IExtraZeros && x == 0)
            x -= (law.At(0).P - Level.P) * _unit;
        return _axis.To(x);
    }

    public override double EndAt(double position, int side)
    {
        double x = _axis.From(position);
        return Math.Clamp(_isDiscrete ? Math.Ceiling(x - 1e-9) : x, Range.Least, Range.Most);
    }
}

/// <summary>The chance of exceeding a value.</summary>
internal sealed class BeyondTarget(Distribution fitted, double value) : Target
{
    // Where an estimated end of the support may pass the value, chances below this are told apart by their distance alone.
    private static readonly Tails Least = Tails.FromUpper(1e-9);

    private readonly bool _hasMovableEnd = fitted is IMovableSupport && !fitted.IsDiscrete;
    private readonly double _unit = fitted.InterquartileRange;

    public double Value => value;

    public override (double Least, double Most) Range
    {
        get
        {
            (double lower, double upper) = fitted.Reach;
            bool isBelowAll = value < lower || (value == lower && !fitted.IsDiscrete);
            return (isBelowAll ? 1 : 0, value >= upper ? 0 : 1);
        }
    }

    public override double Of(Distribution law) => law.At(value).Q;

    public override double? Place(Distribution law) => value;

    public override double Position(Distribution law)
    {
        double logOdds = -law.At(value).Logit;
        if (!_hasMovableEnd || Math.Abs(logOdds) <= Least.Logit)
            return Math.Asinh(logOdds);
        double edge = law.Quantile(logOdds < 0 ? Least : Least.Mirror());
        return Math.Sign(logOdds) * Math.Asinh(Least.Logit) + Math.Asinh((edge - value) / _unit);
    }

    public override double EndAt(double position, int side)
    {
        double logOdds = Math.Sinh(position);
        if (_hasMovableEnd && Math.Abs(logOdds) > Least.Logit)
            logOdds = side * logOdds > 0 ? side * double.PositiveInfinity : -side * Least.Logit;
        return 1 / (1 + Math.Exp(-logOdds));
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law made of a user's functions.</summary>
internal sealed class CustomLaw(LawDefinition definition)
    : Distribution(definition.Name, [.. definition.Parameters.Select(Parameter.Real)]),
        IEstimable,
        IParameterUnits,
        IOwnSampler
{
    private const int MostExpanded = 1_000_000;

    private (double Centre, double Spread) _scale;

    public override bool IsDiscrete => definition.IsDiscrete;

    public override double Lower => definition.Lower;

    public override double Upper => definition.Upper;

    public bool HasSampler => definition.Sample is not null && !IsDiscrete;

    public override bool IsBuiltIn => false;

    public override double Centre => _scale.Centre;

    public override double Spread => _scale.Spread;

    public override string Constraint => "its CDF must rise from 0 to 1";

    public double UnitOf(int parameter) => Theta[parameter] == 0 ? 1 : Math.Abs(Theta[parameter]);

    public override double QuantileOn(Axis axis, Tails level, double guess) =>
        definition.Quantile is null ? base.QuantileOn(axis, level, guess) : axis.To(QuantileInside(level));

    public double DrawOne(Random random)
    {
        double value = Call(definition.Sample!, random);
        return double.IsFinite(value)
            ? value
            : throw new InputException(
                $"The sampler of distribution '{Name}' returned {Text.Number(value)}; it must return finite numbers."
            );
    }

    public bool Estimate(in FitData data)
    {
        // The estimator takes raw values. Where the data cannot be written out as such, its quantiles give a start.
        bool exact = data.Weights.IsEmpty || (data.Size == data.Total && data.Total <= MostExpanded);
        int size = exact ? (int)data.Total : 2000;
        double[] values = data.Weights.IsEmpty ? data.Values.ToArray() : Expand(data, size);
        double[] estimates;
        try
        {
            estimates = definition.Estimate!(values);
        }
        catch (Exception e) when (UserCode.Blame(e, "estimator of distribution", Name))
        {
            throw;
        }
        if (estimates?.Length != Theta.Length)
            throw new InputException(
                $"The estimator of distribution '{Name}' must return {Text.Count(Theta.Length, "number")}, one for each parameter."
            );
        for (int i = 0; i < Theta.Length; i++)
            this.Offer(i, estimates[i]);
        return exact || ParameterSearch.MaximiseLikelihood(this, data);
    }

    // The quartiles give searches and numerical derivatives their scale.
    protected override bool Prepare()
    {
        _scale = (Math.Clamp(0, Lower, Upper), 1);
        if (IsDiscrete)
            return true;
        double first = RoughQuantile(0.25);
        double third = RoughQuantile(0.75);
        _scale = ((first + third) / 2, third > first ? third - first : 1);
        return double.IsFinite(first + third);
    }

    protected override double LogDensityInside(double x)
    {
        if (IsDiscrete && !double.IsInteger(x))
            return double.NegativeInfinity;
        if (definition.Density is not null)
            return Math.Log(Call(definition.Density, x));
        if (IsDiscrete)
            return Tails.LogBetween(At(x - 1), At(x));
        double step = 1e-5 * Math.Min(Spread + Math.Abs(x - Centre), Math.Max(Axis.Slope(x), 1e-6 * Spread));
        double from = Math.Max(Lower, x - step);
        double to = Math.Min(Upper, x + step);
        return Tails.LogBetween(At(from), At(to)) - Math.Log(to - from);
    }

    protected override Tails TailsInside(double x)
    {
        double p = Probability(definition.Cdf, x, "CDF");
        if (p > 0.5 && definition.Survival is not null)
            return Tails.FromUpper(Probability(definition.Survival, x, "survival function"));
        // A CDF has few digits left in the upper tail, and some have none in the lower: add up the density there.
        if (definition.Density is not null && Math.Min(p, 1 - p) < 1e-9)
            return p < 0.5 ? Tails.FromLower(FarTail(x, -1)) : Tails.FromUpper(FarTail(x, 1));
        return Tails.FromLower(p);
    }

    protected override double QuantileInside(Tails level)
    {
        if (definition.Quantile is not null && level.P < 1)
            return Call(definition.Quantile, level.P);
        if (IsDiscrete)
            return QuantileSearch.Discrete(this, level);
        return base.QuantileInside(level);
    }

    private static double[] Expand(in FitData data, int count)
    {
        var values = new double[count];
        double running = data.Weights[0];
        int j = 0;
        for (int i = 0; i < count; i++)
        {
            while (running < (i + 0.5) / count * data.Total && j < data.Values.Length - 1)
                running += data.Weights[++j];
            values[i] = data.Values[j];
        }
        return values;
    }

    private double RoughQuantile(double level)
    {
        if (definition.Quantile is not null)
            return Call(definition.Quantile, level);
        // Bisection over the exponent as well as the digits finds a law of any scale.
        Axis axis = double.IsFinite(Lower) || double.IsFinite(Upper) ? Axis.Over(this) : Axis.Stretched(0, 1e-100);
        bool Reaches(double y) => axis.From(y) is var x && x > Lower && (x >= Upper || Call(definition.Cdf, x) >= level);
        double low = -350;
        double high = 350;
        if ((double.IsInfinity(Lower) && Reaches(low)) || !Reaches(high))
            return double.NaN;
        while (high - low > 1e-11)
        {
            if (Reaches((low + high) / 2))
                high = (low + high) / 2;
            else
                low = (low + high) / 2;
        }
        return axis.From(high);
    }

    // The trapezoid rule in the log of the distance along the axis, where the integrand dies away at both ends.
    private double FarTail(double x, int direction)
    {
        const double Step = 0.25;
        double sum = 0;
        if (IsDiscrete)
        {
            double k = direction > 0 ? x + 1 : x;
            for (double term = 1; term > 1e-17 * sum && Math.Abs(k - x) < MostExpanded; k += direction)
            {
                term = Math.Exp(LogDensity(k));
                sum += term;
            }
            return sum;
        }
        Axis axis = Axis;
        for (double t = -30; t < 30; t += Step)
        {
            double at = axis.From(axis.To(x) + direction * Math.Exp(t));
            double term = at > Lower && at < Upper ? Math.Exp(LogDensity(at) + t) * axis.Slope(at) : 0;
            if (!(term > 1e-17 * sum))
                break;
            sum += term;
        }
        return sum * Step;
    }

    private double Probability(Func<double, double[], double> function, double x, string what)
    {
        double p = Call(function, x);
        return p >= -1e-9 && p <= 1 + 1e-9
            ? Math.Clamp(p, 0, 1)
            : throw new InputException(
                $"The {what} of distribution '{Name}' returned {Text.Number(p)} at {Text.Number(x)}; it must lie from 0 to 1. "
                    + "If the distribution has a bounded support, give its lower and upper ends."
            );
    }

    private double Call<T>(Func<T, double[], double> function, T argument)
    {
        try
        {
            return function(argument, Theta);
        }
        catch (Exception e) when (UserCode.Blame(e, "distribution", Name))
        {
            throw;
        }
    }
}

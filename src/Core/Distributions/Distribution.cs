using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions;

/// <summary>
/// A law with values for its parameters, and its evaluation: density, tails and quantiles. <see cref="LawSampler"/> draws
/// from it and <see cref="LawFitting"/> fits it, each helped by the traits that a law chooses to have. It is mutable so that
/// a replicate can refit it without allocating: each worker owns a <see cref="Clone"/>. Only the single-point methods may
/// be called from several threads at once.
/// </summary>
internal abstract class Distribution(string name, params Parameter[] parameters)
{
    private static readonly Tails Quartile = Tails.FromLower(0.25);

    public string Name => name;

    public Parameter[] Parameters => parameters;

    public double[] Theta { get; private set; } = new double[parameters.Length];

    /// <summary>Which parameters are left to be estimated.</summary>
    public bool[] Free { get; private set; } = new bool[parameters.Length];

    public int FreeCount => Free.AsSpan().Count(true);

    /// <summary>The data of its fit, which a constraint may depend on. It goes wherever the parameters are copied.</summary>
    public DataScale FittedTo { get; set; }

    public virtual bool IsDiscrete => false;

    /// <summary>Where it is mostly used.</summary>
    public virtual Trade Trade => Trade.None;

    public virtual double Lower => double.NegativeInfinity;

    public virtual double Upper => double.PositiveInfinity;

    /// <summary>Whether the law is its own mirror image about 0 on its axis, which halves the work of interpolation.</summary>
    public virtual bool IsSymmetric => false;

    /// <summary>Whether the density is known to have no narrow part, and the likelihood no kink, that a thousand quantiles would miss.</summary>
    public virtual bool IsSmooth => IsBuiltIn;

    /// <summary>Whether <see cref="Describe"/> tells the law whole, as it cannot for a user's functions.</summary>
    public virtual bool IsBuiltIn => true;

    /// <summary>Whether its bare name asks for every parameter to be estimated, even those that have a default.</summary>
    public virtual bool EstimatesAllWhenBare => false;

    /// <summary>Roughly where the mass is and how wide: searches start here.</summary>
    public virtual double Centre => Axis.From(0);

    public virtual double Spread => 1;

    public virtual Axis Axis => Axis.Over(this);

    public double InterquartileRange => Quantile(Quartile.Mirror()) - Quantile(Quartile);

    /// <summary>What <see cref="Prepare"/> demands of the parameters together.</summary>
    public virtual string Constraint => "these parameters do not give a distribution";

    /// <summary>log of the density, or of the mass for a discrete law.</summary>
    public double LogDensity(double x) =>
        x < Lower || x > Upper || double.IsInfinity(x) ? double.NegativeInfinity : LogDensityInside(x);

    [MethodImpl(Simd.Hot)]
    public Tails At(double x)
    {
        if (IsDiscrete)
            return DiscreteAt(x);
        if (x <= Lower)
            return Tails.Below;
        if (x >= Upper)
            return Tails.Above;
        return TailsInside(x);
    }

    public double Quantile(Tails level)
    {
        if (double.IsNegativeInfinity(level.LogP))
            return Lower;
        if (double.IsNegativeInfinity(level.LogQ))
            return Upper;
        return Math.Clamp(QuantileInside(level), Lower, Upper);
    }

    /// <summary>The quantile as a position on <paramref name="axis"/>, given a guess at it or NaN.</summary>
    public virtual double QuantileOn(Axis axis, Tails level, double guess) => QuantileSearch.Continuous(this, axis, level, guess);

    /// <summary>The tails at ascending values.</summary>
    public virtual void Evaluate(ReadOnlySpan<double> x, Levels levels) => Interpolation.Evaluate(this, x, levels);

    public virtual void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int i = 0; i < x.Length; i++)
            result[i] = LogDensity(x[i]);
    }

    /// <summary>For a discrete law, the masses of consecutive whole numbers.</summary>
    public virtual void Masses(double first, Span<double> masses)
    {
        for (int i = 0; i < masses.Length; i++)
            masses[i] = Math.Exp(LogDensity(first + i));
    }

    /// <summary>Takes up changes made to <see cref="Theta"/>; false if they are impossible.</summary>
    public bool Update()
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!parameters[i].Allows(Theta[i]))
                return false;
        }
        return Prepare();
    }

    public bool IsOfFamily(Distribution other) => name.Equals(other.Name, StringComparison.Ordinal);

    public bool CopyParameters(Distribution source)
    {
        source.Theta.CopyTo(Theta, 0);
        FittedTo = source.FittedTo;
        return Update();
    }

    /// <summary>A measure of the law at each of these sets of parameters, leaving out those at which it is undefined.</summary>
    public double[] AtEach(IEnumerable<double[]> parameterSets, Func<Distribution, double> measure)
    {
        Distribution law = Clone();
        double At(double[] theta)
        {
            theta.CopyTo(law.Theta, 0);
            return law.Update() ? measure(law) : double.NaN;
        }
        return [.. parameterSets.Select(At).Where(value => !double.IsNaN(value))];
    }

    public virtual Distribution Clone()
    {
        var copy = (Distribution)MemberwiseClone();
        copy.Theta = [.. Theta];
        copy.Free = [.. Free];

        return copy;
    }

    /// <summary>The law as an expression that names its parameters. <paramref name="value"/> writes the i-th of them.</summary>
    public virtual string Describe(Func<int, string> value) =>
        parameters.Length == 0 ? name : $"{name}({string.Join(", ", parameters.Select((p, i) => $"{p.Name}={value(i)}"))})";

    /// <summary>Checks the parameters together and derives constants from them.</summary>
    protected virtual bool Prepare() => true;

    /// <summary>Outside the support, and where a tail underflows, only the single-point formula holds.</summary>
    [MethodImpl(Simd.Hot)]
    protected void MendEnds(ReadOnlySpan<double> x, Levels levels)
    {
        const double Least = 1e-300;
        for (int i = 0; i < x.Length && !(levels.P[i] > Least && levels.Q[i] > Least); i++)
            levels[i] = At(x[i]);
        for (int i = x.Length - 1; i >= 0 && !(levels.P[i] > Least && levels.Q[i] > Least); i--)
            levels[i] = At(x[i]);
    }

    protected abstract double LogDensityInside(double x);

    protected abstract Tails TailsInside(double x);

    protected virtual double QuantileInside(Tails level) => Axis.From(QuantileSearch.Continuous(this, Axis, level, double.NaN));

    private Tails DiscreteAt(double x)
    {
        if (x < Lower || double.IsNegativeInfinity(x))
            return Tails.Below;
        return x >= Upper ? Tails.Above : TailsInside(Math.Floor(x));
    }
}

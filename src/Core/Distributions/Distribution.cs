namespace GofNotebooks.Distributions;

/// <summary>
/// A law with values for its parameters. It is mutable so that a replicate can refit it without allocating: each worker
/// owns a <see cref="Clone"/>. Only the single-point methods may be called from several threads at once.
/// </summary>
internal abstract class Distribution(string name, params Parameter[] parameters)
{
    private double[] _scratch = [];
    private QuantileTable? _table;

    public string Name => name;

    public Parameter[] Parameters => parameters;

    public double[] Theta { get; private set; } = new double[parameters.Length];

    /// <summary>Which parameters <see cref="Fit"/> estimates.</summary>
    public bool[] Free { get; private set; } = new bool[parameters.Length];

    public int FreeCount => Free.AsSpan().Count(true);

    public virtual bool IsDiscrete => false;

    public virtual double Lower => double.NegativeInfinity;

    public virtual double Upper => double.PositiveInfinity;

    /// <summary>The widest support that estimating the free parameters can give.</summary>
    public virtual (double Lower, double Upper) Reach => (Lower, Upper);

    /// <summary>Whether an estimate is the smallest or largest value, which then has a tail probability of zero.</summary>
    public virtual bool FitsToExtremes => false;

    /// <summary>Whether only location and scale are estimated, so that null distributions do not depend on their values.</summary>
    public virtual bool IsPivotal => FreeCount == 0;

    /// <summary>Whether the law is its own mirror image about 0 on its axis, which halves the work of interpolation.</summary>
    public virtual bool IsSymmetric => false;

    /// <summary>Whether samples come from <see cref="Draw"/> and not from the quantile function.</summary>
    public virtual bool HasOwnSampler => false;

    /// <summary>Whether <see cref="Describe"/> tells the law whole, as it cannot for a user's functions.</summary>
    public virtual bool IsBuiltIn => true;

    /// <summary>Roughly where the mass is and how wide: searches start here.</summary>
    public virtual double Centre => Axis.From(0);

    public virtual double Spread => 1;

    public virtual Axis Axis => Axis.Over(this);

    /// <summary>What <see cref="Prepare"/> demands of the parameters together.</summary>
    public virtual string Constraint => "these parameters do not give a law";

    /// <summary>log of the density, or of the mass for a discrete law.</summary>
    public double LogDensity(double x) =>
        x < Lower || x > Upper || double.IsInfinity(x) ? double.NegativeInfinity : LogDensityInside(x);

    [MethodImpl(Simd.Hot)]
    public Tails At(double x)
    {
        if (IsDiscrete)
        {
            if (x < Lower || double.IsNegativeInfinity(x))
                return Tails.Below;
            if (x >= Upper)
                return Tails.Above;
            return TailsInside(Math.Floor(x));
        }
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

    /// <summary>The quantiles of ascending levels.</summary>
    public virtual void Quantiles(Levels levels, Span<double> x) => Interpolation.Quantiles(this, _table, levels, x);

    public virtual void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int i = 0; i < x.Length; i++)
            result[i] = LogDensity(x[i]);
    }

    public virtual double MeanLogDensity(in FitData data)
    {
        Span<double> logs = Scratch(data.Values.Length);
        LogDensities(data.Values, logs);
        return data.With(logs).Mean(new Affine(0, 1));
    }

    /// <summary>Readies the law for many samples under its present parameters.</summary>
    public void PrepareToSample() => _table = IsDiscrete || HasOwnSampler ? null : new QuantileTable(this);

    /// <summary>Fills <paramref name="x"/> with an ascending sample, using <paramref name="scratch"/> as it likes.</summary>
    public virtual void Draw(RandomStream random, Levels scratch, Span<double> x) => DrawWithLevels(random, scratch, x);

    /// <summary>Draws through the quantile function, so that the uniforms behind the sample are its levels.</summary>
    [MethodImpl(Simd.Hot)]
    public void DrawWithLevels(RandomStream random, Levels levels, Span<double> x)
    {
        SortedUniforms.Draw(random, x.Length, levels);
        Quantiles(levels, x);
        // A draw that rounds onto the edge of the support could not be refitted.
        if (!IsDiscrete && x.Length > 0 && !(x[0] > Lower && x[^1] < Upper))
            Simd.Map(x, x, new Clamp(Math.BitIncrement(Lower), Math.BitDecrement(Upper)));
    }

    /// <summary>Estimates the free parameters by maximum likelihood. After a failure the parameters are meaningless.</summary>
    public bool Fit(in FitData data) => FreeCount == 0 || (data.Values.Length > 0 && Estimate(data) && Update());

    /// <summary>Takes up changes made to <see cref="Theta"/>; false if they are impossible.</summary>
    public bool Update()
    {
        _table = null;
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!parameters[i].Allows(Theta[i]))
                return false;
        }
        return Prepare();
    }

    public bool CopyParameters(Distribution source)
    {
        source.Theta.CopyTo(Theta, 0);
        return Update();
    }

    /// <summary>The natural size of a change in an unbounded parameter.</summary>
    public virtual double UnitOf(int parameter) => Spread;

    public virtual Distribution Clone()
    {
        var copy = (Distribution)MemberwiseClone();
        copy.Theta = [.. Theta];
        copy.Free = [.. Free];
        copy._scratch = [];
        return copy;
    }

    /// <summary>The law as an expression that names its parameters. <paramref name="value"/> writes the i-th of them.</summary>
    public virtual string Describe(Func<int, string> value) =>
        parameters.Length == 0 ? name : $"{name}({string.Join(", ", parameters.Select((p, i) => $"{p.Name}={value(i)}"))})";

    /// <summary>Checks the parameters together and derives constants from them.</summary>
    protected virtual bool Prepare() => true;

    protected abstract double LogDensityInside(double x);

    protected abstract Tails TailsInside(double x);

    protected virtual double QuantileInside(Tails level) => Axis.From(QuantileSearch.Continuous(this, Axis, level, double.NaN));

    /// <summary>Writes estimates of the free parameters into <see cref="Theta"/>.</summary>
    protected abstract bool Estimate(in FitData data);

    /// <summary>Sets a parameter if it is free, and returns its value either way.</summary>
    protected double Offer(int parameter, double estimate) => Free[parameter] ? Theta[parameter] = estimate : Theta[parameter];

    protected Span<double> Scratch(int length) => Buffers.Take(ref _scratch, length);
}

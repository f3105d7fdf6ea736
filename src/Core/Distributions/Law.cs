using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;

namespace GofNotebooks;

/// <summary>An immutable probability law, some of whose parameters may be left to be estimated. See <see cref="Laws"/>.</summary>
public sealed class Law
{
    private readonly Distribution _distribution;

    internal Law(Distribution distribution) => _distribution = distribution;

    /// <summary>The family's name, such as "normal" or "mixture".</summary>
    public string Name => _distribution.Name;

    /// <summary>Whether the law lives on the whole numbers.</summary>
    public bool IsDiscrete => _distribution.IsDiscrete;

    /// <summary>Whether no parameter is left to be estimated.</summary>
    public bool IsFullySpecified => _distribution.FreeCount == 0;

    /// <summary>The parameters by name, in order. One that is to be estimated is NaN.</summary>
    public IReadOnlyDictionary<string, double> Parameters =>
        _distribution
            .Parameters.Index()
            .ToDictionary(p => p.Item.Name, p => _distribution.Free[p.Index] ? double.NaN : _distribution.Theta[p.Index]);

    /// <summary>The shared instance: read it, and clone it to do more.</summary>
    internal Distribution Prototype => _distribution;

    internal Distribution Specified =>
        IsFullySpecified
            ? _distribution
            : throw new InputException($"{this} has parameters to be estimated, but here every parameter needs a value.");

    /// <summary>P(X ≤ x).</summary>
    public double Cdf(double x) => At(x).P;

    /// <summary>P(X &gt; x).</summary>
    public double Survival(double x) => At(x).Q;

    /// <summary>log P(X ≤ x), accurate far into the tail.</summary>
    public double LogCdf(double x) => At(x).LogP;

    /// <summary>log P(X &gt; x), accurate far into the tail.</summary>
    public double LogSurvival(double x) => At(x).LogQ;

    /// <summary>The density, or the probability of x under a discrete law.</summary>
    public double Density(double x) => double.IsNaN(x) ? x : Math.Exp(Specified.LogDensity(x));

    /// <summary>The smallest x at which the CDF reaches p.</summary>
    public double Quantile(double p) =>
        p is >= 0 and <= 1
            ? Specified.Quantile(Tails.FromLower(p))
            : throw new InputException($"A quantile needs a probability from 0 to 1, not {Text.Exact(p)}.");

    /// <summary>Independent draws, the same for the same seed.</summary>
    public double[] Sample(int count, long seed) => Draw(count, new RandomStream(RandomStream.Branch(seed, -1)));

    /// <summary>Independent draws from the given generator.</summary>
    public double[] Sample(int count, Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return Draw(count, random as RandomStream ?? new RandomStream(random.NextInt64()));
    }

    /// <summary>The law with its open parameters estimated from the data, as a test of exact values would estimate them.</summary>
    public Law Fit(Sample data) => UpwardCalls.Fit(this, data);

    /// <summary>The law as an expression that names its parameters, such as <c>gamma(shape=2, rate=?)</c>.</summary>
    public override string ToString() => Describe(6);

    /// <summary>A fully specified law with the present parameters of a worker's distribution.</summary>
    internal static Law Snapshot(Distribution distribution)
    {
        Distribution copy = distribution.Clone();
        Array.Clear(copy.Free);
        return new Law(copy);
    }

    internal bool SameAs(Law other) =>
        this == other || (_distribution.IsBuiltIn && other._distribution.IsBuiltIn && Describe(17) == other.Describe(17));

    internal string Describe(int digits) =>
        _distribution.Describe(i => _distribution.Free[i] ? "?" : Text.Number(_distribution.Theta[i], digits));

    private Tails At(double x) => double.IsNaN(x) ? new Tails(x, x, x, x) : Specified.At(x);

    private double[] Draw(int count, RandomStream random)
    {
        const int Block = 1 << 16;
        Limits.Check(count, 0, Limits.Values, "The number of draws");
        LawSampler sampler = LawSampler.Following(Specified);
        var values = new double[count];
        var levels = new Levels();
        for (int start = 0; start < count; start += Block)
        {
            Span<double> block = values.AsSpan(start, Math.Min(Block, count - start));
            sampler.Draw(random, levels, block);
            random.Shuffle(block);
        }
        return values;
    }
}

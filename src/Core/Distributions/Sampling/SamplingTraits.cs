using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Sampling;

/// <summary>A law with a vectorised formula for its quantiles, which therefore needs no interpolation.</summary>
internal interface IQuantileFormula
{
    /// <summary>The quantiles of ascending levels.</summary>
    void Quantiles(Levels levels, Span<double> x);
}

/// <summary>A law that can be drawn from faster when the sample's levels are not wanted.</summary>
internal interface IFastDraw
{
    /// <summary>Fills <paramref name="x"/> with an ascending sample, using <paramref name="scratch"/> as it likes.</summary>
    void Draw(RandomStream random, Levels scratch, Span<double> x);
}

/// <summary>A law that may come with a sampler, which then takes the place of its quantile function.</summary>
internal interface IOwnSampler
{
    bool HasSampler { get; }

    double DrawOne(Random random);
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Sampling;

/// <summary>Draws ascending samples from a law. Threads may share one while the law's parameters stay as they are.</summary>
internal sealed class LawSampler
{
    private readonly Distribution _law;
    private readonly IOwnSampler? _own;
    private readonly QuantileTable? _table;

    private LawSampler(Distribution law, bool tabulated)
    {
        _law = law;
        _own = law is IOwnSampler { HasSampler: true } own ? own : null;
        if (tabulated && _own is null && !law.IsDiscrete && law is not IQuantileFormula)
            _table = new QuantileTable(law);
    }

    /// <summary>Whether <see cref="DrawWithLevels"/> may be used.</summary>
    public bool KnowsLevels => _own is null;

    /// <summary>A sampler that follows the law through changes of its parameters.</summary>
    public static LawSampler Following(Distribution law) => new(law, tabulated: false);

    /// <summary>A sampler that is faster over many samples, and holds for the law's present parameters only.</summary>
    public static LawSampler Tabulated(Distribution law) => new(law, tabulated: true);

    /// <summary>Fills <paramref name="x"/> with an ascending sample, using <paramref name="scratch"/> as it likes.</summary>
    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream random, Levels scratch, Span<double> x)
    {
        if (_own is not null)
        {
            for (int i = 0; i < x.Length; i++)
                x[i] = _own.DrawOne(random);
            x.Sort();
        }
        else if (_law is IFastDraw fast)
        {
            fast.Draw(random, scratch, x);
        }
        else
        {
            DrawWithLevels(random, scratch, x);
        }
    }

    /// <summary>Draws through the quantile function, so that the uniforms behind the sample are its levels.</summary>
    [MethodImpl(Simd.Hot)]
    public void DrawWithLevels(RandomStream random, Levels levels, Span<double> x)
    {
        SortedUniforms.Draw(random, x.Length, levels);
        ValuesAt(levels, x);
    }

    /// <summary>The sample that has these levels.</summary>
    public void ValuesAt(Levels levels, Span<double> x)
    {
        Quantiles(levels, x);
        // A draw that rounds onto the edge of the support could not be refitted.
        if (!_law.IsDiscrete && x.Length > 0 && !(x[0] > _law.Lower && x[^1] < _law.Upper))
            Simd.Map(x, x, new Clamp(Math.BitIncrement(_law.Lower), Math.BitDecrement(_law.Upper)));
    }

    /// <summary>The quantiles of ascending levels.</summary>
    public void Quantiles(Levels levels, Span<double> x) => Quantiles(_law, levels, x, _table);

    public static void Quantiles(Distribution law, Levels levels, Span<double> x, QuantileTable? table = null)
    {
        if (law is IQuantileFormula formula)
            formula.Quantiles(levels, x);
        else
            Interpolation.Quantiles(law, table, levels, x);
    }
}

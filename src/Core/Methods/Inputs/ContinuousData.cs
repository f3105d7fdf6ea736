using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Raw values and the continuous law that they are tested against.</summary>
internal sealed class ContinuousData : TestData
{
    private readonly ContinuousOmnibus _omnibus;
    private readonly OmnibusValues _components = new();
    private readonly double? _rate;
    private ReadOnlyMemory<double> _values;
    private AlignedBuffer _quantiles;
    private (int Size, int Start) _quantilesOf;
    private LevelSums _sums;

    public ContinuousData(Distribution prototype, ChiSquareRules rules)
    {
        Law = prototype;
        _rate = rules.Rate;
        _omnibus = new ContinuousOmnibus(hasFixedSize: _rate is null);
        IsFitted = prototype.FreeCount > 0;
        Classes = new(rule => new FitClasses(rule, rules, prototype), classes => classes.Form(Values, Levels, Ranks, Law));
    }

    /// <summary>Ascending. For a method that <see cref="Method.SuitsSparseRanks"/>, they may be only those at <see cref="Ranks"/>.</summary>
    public ReadOnlySpan<double> Values => _values.Span;

    public int Size => Ranks.Size;

    /// <summary>The law as fitted to these values.</summary>
    public Distribution Law { get; private set; }

    /// <summary>Whether any of its parameters were estimated.</summary>
    public bool IsFitted { get; }

    /// <summary>The law's tails at the values.</summary>
    public Levels Levels { get; } = new();

    public RankTables Ranks { get; } = new();

    public ref readonly LevelSums Sums => ref _sums;

    public ClassSets<FitClasses> Classes { get; }

    /// <summary>Takes new values, whose <see cref="Levels"/> the caller has filled.</summary>
    [MethodImpl(Simd.Hot)]
    public void Take(ReadOnlyMemory<double> values, Distribution law, SparseRanks? sparse = null)
    {
        _values = values;
        Law = law;
        Ranks.Prepare(sparse?.Size ?? values.Length, sparse);
        _sums = sparse is null ? ContinuousEdf.Compute(Levels, Ranks) : SparseEdf.Compute(Levels, Ranks);
        Classes.Forget();
    }

    /// <summary>The law's quantiles at the plotting positions of the block that starts at an entry. A specified law's are kept.</summary>
    public ReadOnlySpan<double> PlottingQuantiles(int start)
    {
        Ranks.Seek(start);
        Span<double> quantiles = _quantiles.Take(Ranks.Positions.Count);
        if (IsFitted && Law is IHasParts)
            QuantileSearch.Near(Law, Values.Slice(start, quantiles.Length), Ranks.Positions, Workspace<Levels>(), quantiles);
        else if (IsFitted || _quantilesOf != (Size, start))
            LawSampler.Quantiles(Law, Ranks.Positions, quantiles);
        _quantilesOf = (Size, start);
        return quantiles;
    }

    public override Distribution FittedLaw => Law;

    public override ILoss Loss() => new Likelihood(Observations.Exactly(new SampleView(Values)));

    public override OmnibusValues Omnibus()
    {
        _omnibus.Compute(Levels, Ranks, Sums, _components);
        _components.SetSize(Size, _rate);
        return _components;
    }

    public override double LargestDivergence() =>
        Size * (Law.FitsToExtremes ? ContinuousEdf.LargestFiniteDivergence(Levels, Ranks) : Sums.LargestDivergence);
}

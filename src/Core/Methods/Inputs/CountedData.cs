using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Counts on the classes of a law: its values, or the bins of a histogram.</summary>
internal sealed class CountedData : GapData
{
    private readonly CountedOmnibus _omnibus = new();
    private readonly OmnibusValues _components = new();
    private readonly double? _rate;
    private (ClassTable Table, int Version)? _prepared;
    private ReadOnlyMemory<double> _counts;
    private ClassFitter _fit;

    public CountedData(ClassFitter fit, ChiSquareRules rules, DataKind kind)
    {
        _fit = fit;
        _rate = rules.Rate;
        Kind = kind;
        Classes = new(rule => new FitClasses(rule, rules, Law), classes => classes.Form(Counts, Size, Table, Law, Kind));
    }

    public DataKind Kind { get; }

    public ReadOnlySpan<double> Counts => _counts.Span;

    public double Size { get; private set; }

    /// <summary>The law as fitted to these counts.</summary>
    public Distribution Law => _fit.Law;

    public ClassTable Table => _fit.Table;

    public ClassSets<FitClasses> Classes { get; }

    [MethodImpl(Simd.Hot)]
    public void Take(ReadOnlyMemory<double> counts, double size, ClassFitter fit, bool isImpossible)
    {
        _counts = counts;
        _fit = fit;
        Size = size;
        IsImpossible = isImpossible;
        Gaps = DiscreteEdf.Compute(Counts, size, size, Table);
        Classes.Forget();
    }

    public override Distribution FittedLaw => Law;

    public override ILoss Loss() =>
        _fit.FitsValues ? new Likelihood(Observations.Exactly(new SampleView(Table.Values, Counts))) : _fit;

    public override OmnibusValues Omnibus()
    {
        if (_prepared != (Table, Table.Version))
            _omnibus.Prepare(Table);
        _prepared = (Table, Table.Version);
        _omnibus.Compute(Counts, _components);
        _components.SetSize(Size, _rate);
        // An impossible class between possible ones is in no tail, and must reject all the same.
        if (IsImpossible)
            _components.Fine = double.PositiveInfinity;
        return _components;
    }

    public override double LargestDivergence() => DiscreteEdf.LargestDivergence(Counts, Table);
}

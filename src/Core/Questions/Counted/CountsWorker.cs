using GofNotebooks.Distributions;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Counted;

/// <summary>Draws counts on the fitted law's classes, and fits them again. The cost depends on the classes, not on n.</summary>
internal sealed class CountsWorker : FitWorker
{
    private readonly ClassFitter _loaded;
    private readonly ClassFitter _refit;
    private readonly CountedData _data;
    private readonly double? _rate;
    private double[] _drawn = [];
    private double _size;

    public CountsWorker(Func<ClassFitter> newFitter, DataKind kind, ChiSquareRules rules)
    {
        _loaded = newFitter();
        _refit = newFitter();
        _data = new CountedData(_loaded, rules, kind);
        _rate = rules.Rate;
    }

    /// <summary>An estimate for the data that will be loaded, from which its fit starts.</summary>
    public Distribution? Start { get; init; }

    public override Distribution Fitted => _loaded.Law;

    public override ClassTable Classes => _loaded.Table;

    public override bool Load(in SampleView x, in SampleView y)
    {
        _size = x.Size;
        return _loaded.Fit(x, Start);
    }

    public override TestData Observe()
    {
        _data.Take(_loaded.Masses, _size, _loaded, DiscreteEdf.FindImpossible(_loaded.Masses.Span, Classes, Fitted) >= 0);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData? Replicate(int index, RandomStream random)
    {
        double size = _rate is { } rate ? CountDraws.Poisson(random, rate) : _size;
        if (size == 0)
            return null;
        Span<double> counts = Buffers.Take(ref _drawn, Classes.Count);
        Classes.Draw(random, size, counts);
        if (Fitted.FreeCount == 0)
            _data.Take(_drawn.AsMemory(0, counts.Length), size, _loaded, isImpossible: false);
        else if (_refit.Fit(new SampleView(Classes.Values, counts), Fitted))
            _data.Take(_refit.Masses, size, _refit, isImpossible: false);
        else
            return null;
        return _data;
    }

    public override Gap LargestGap() => DiscreteEdf.LargestGap(_loaded.Masses.Span, Classes);
}

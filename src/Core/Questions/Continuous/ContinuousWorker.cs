using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Continuous;

/// <summary>Draws samples from the fitted law, and fits each again.</summary>
internal sealed class ContinuousWorker : FitWorker
{
    private readonly Distribution _refitted;
    private readonly ContinuousData _data;
    private readonly LawSampler _following;
    private readonly ChiSquareRules _rules;
    private LawSampler _sampler;
    private ReadOnlyMemory<double> _loaded;
    private AlignedBuffer _copy;
    private AlignedBuffer _drawn;
    private int _size;

    // Whether the levels are still those of the loaded data.
    private bool _isObserved;

    public ContinuousWorker(Distribution prototype, ChiSquareRules rules)
    {
        Fitted = prototype.Clone();
        _refitted = prototype.Clone();
        _data = new ContinuousData(prototype, rules);
        _rules = rules;
        _following = LawSampler.Following(Fitted);
        _sampler = _following;
    }

    public override Distribution Fitted { get; }

    /// <summary>Set if the data is rounded.</summary>
    public RoundedSource? Rounded { get; init; }

    private ReadOnlySpan<double> Loaded => _loaded.Span;

    public override bool Load(in SampleView x, in SampleView y)
    {
        _size = x.Length;
        _sampler = _following;
        _isObserved = false;
        if (x.Lasting is null)
            x.Values.CopyTo(_copy.Take(_size));
        _loaded = x.Lasting ?? _copy.AsMemory(_size);
        return _size > 0 && Fitted.Fit(new FitData(Loaded));
    }

    /// <summary>Another thread's replicates of the same fit.</summary>
    public IReplicates Twin(RoundedSource? rounded) => new ContinuousWorker(Fitted, _rules) { _size = _size, Rounded = rounded };

    /// <summary>The same, drawn at few ranks.</summary>
    public IReplicates SparseTwin() => new SparseWorker(Fitted, _size, _rules);

    public override void PrepareToRepeat() => _sampler = LawSampler.Tabulated(Fitted);

    public override TestData Observe()
    {
        Fitted.Evaluate(Loaded, _data.Levels);
        _data.Take(_loaded, Fitted);
        _isObserved = true;
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData? Replicate(int index, RandomStream random)
    {
        _isObserved = false;
        Span<double> x = _drawn.Take(_rules.Rate is { } rate ? (int)CountDraws.Poisson(random, rate) : _size);
        if (x.IsEmpty)
            return null;
        Distribution law = _data.IsFitted ? _refitted : Fitted;
        if (!_data.IsFitted && _sampler.KnowsLevels && Rounded is null)
        {
            _sampler.DrawWithLevels(random, _data.Levels, x);
        }
        else
        {
            if (Rounded is null)
                _sampler.Draw(random, _data.Levels, x);
            else
                Rounded.Draw(random, _data.Levels, x);
            if (_data.IsFitted && !(law.CopyParameters(Fitted) && law.Fit(new FitData(x) { IsRefit = true })))
                return null;
            law.Evaluate(x, _data.Levels);
        }
        _data.Take(_drawn.AsMemory(x.Length), law);
        return _data;
    }

    public override Gap LargestGap()
    {
        if (!_isObserved)
            Fitted.Evaluate(Loaded, _data.Levels);
        return WeightedEdf.LargestGap(new SampleView(Loaded), _data.Levels);
    }
}

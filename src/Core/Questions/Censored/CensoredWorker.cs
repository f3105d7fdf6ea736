using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Censored;

/// <summary>Draws samples from the fitted law, records them as the data was, and fits each again.</summary>
internal sealed class CensoredWorker : FitWorker
{
    private const int MostDraws = 50;

    private readonly Observations _loaded;
    private readonly Observations _drawn = new();
    private readonly Condenser? _condenser;
    private readonly Likelihood _likelihood;
    private readonly IObservedDraws _draws;
    private readonly CensoredData _data;
    private readonly Distribution _refitted;
    private readonly Levels _levels = new();
    private readonly double _size;
    private Distribution _fitted;
    private LawSampler? _sampler;

    public CensoredWorker(Observations loaded, IObservedDraws draws, Distribution prototype)
    {
        _loaded = loaded;
        _draws = draws;
        _size = loaded.TotalMass;
        _condenser = _size >= Condenser.FewestValues && loaded is { Cells.IsEmpty: true, Entries.Count: 0 } ? new() : null;
        _likelihood = new Likelihood(_condenser?.Condensed ?? _drawn);
        _fitted = prototype;
        _refitted = prototype.Clone();
        _data = new CensoredData(Fitted);
    }

    public override Distribution Fitted => _fitted;

    /// <summary>The sample is given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y)
    {
        _fitted = FirstEstimate.Of(_fitted, _loaded, _size) ?? _fitted.Clone();
        var likelihood = new Likelihood(_loaded);
        if (_condenser is null)
            return likelihood.Fit(_fitted, _size);
        _condenser.Take(_loaded);
        return _likelihood.Fit(_fitted, _size) && likelihood.Maximise(_fitted);
    }

    public override TestData Observe()
    {
        _data.Take(Fitted, _loaded, _levels);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData? Replicate(int index, RandomStream random)
    {
        _sampler ??= LawSampler.Tabulated(Fitted);

        // Data with too few values in view is refused, so such a replicate is no rival of the data, and is drawn again.
        int draws = 0;
        do
        {
            _draws.Draw(_sampler, Fitted, random, _drawn);
            _condenser?.Take(_drawn);
        } while (!_likelihood.AreEnoughFor(_refitted) && ++draws < MostDraws);

        // A step that promises this little log likelihood is the last, and leaves an error of about its square.
        double tolerance = 0.02 / _size;
        if (!_refitted.CopyParameters(Fitted) || !_likelihood.Maximise(_refitted, tolerance))
            return null;
        _data.Take(_refitted, _drawn, _levels, _condenser?.Condensed);
        return _data;
    }
}

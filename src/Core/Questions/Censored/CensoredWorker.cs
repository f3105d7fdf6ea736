using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Censored;

/// <summary>Draws samples from the fitted law, records them as the data was, and fits each again.</summary>
internal sealed class CensoredWorker : FitWorker
{
    private const int MostDraws = 50;

    private readonly Sample _sample;
    private readonly Observations _loaded;
    private readonly Observations _drawn = new();
    private readonly Condenser? _condenser;
    private readonly Likelihood _likelihood;
    private readonly IRecording _recording;
    private readonly CensoredData _data;
    private readonly Distribution _refitted;
    private readonly Levels _levels = new();
    private readonly double[] _values;
    private Distribution _fitted;
    private LawSampler? _sampler;

    public CensoredWorker(Sample sample, IRecording recording, Distribution prototype)
    {
        _sample = sample;
        _loaded = Observations.Of(sample, ExactRecording.Instance);
        _recording = recording;
        _condenser = sample.Values.Length < Condenser.FewestValues ? null : new();
        _likelihood = new Likelihood(_condenser?.Condensed ?? _drawn);
        _fitted = prototype;
        _refitted = prototype.Clone();
        _data = new CensoredData(Fitted);
        _values = new double[sample.Values.Length];
    }

    public override Distribution Fitted => _fitted;

    /// <summary>The sample is given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y)
    {
        _fitted = FirstEstimate.Of(_fitted, _loaded, _sample.Size) ?? _fitted.Clone();
        var likelihood = new Likelihood(_loaded);
        if (_condenser is null)
            return likelihood.Fit(_fitted, _sample.Size);
        _condenser.Take(_loaded);
        return _likelihood.Fit(_fitted, _sample.Size) && likelihood.Maximise(_fitted);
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
            _sampler.Draw(random, _levels, _values);
            _drawn.Clear();
            _recording.Record(new SampleView(_values), random, _drawn);
            _condenser?.Take(_drawn);
        } while (!_likelihood.AreEnoughFor(_refitted) && ++draws < MostDraws);
        // A step that promises this little log likelihood is the last, and leaves an error of about its square.
        double tolerance = 0.02 / _values.Length;
        if (!_refitted.CopyParameters(Fitted) || !_likelihood.Maximise(_refitted, tolerance))
            return null;
        _data.Take(_refitted, _drawn, _levels, _condenser?.Condensed);
        return _data;
    }

    public override Gap LargestGap()
    {
        double[] shares = ProductLimit.Shares(_sample);
        int first = Math.Max(0, Array.LastIndexOf(_sample.Censoring!, Censoring.Below));
        var gap = new Gap(0, _sample.Values[^1]);
        for (int i = first; i < shares.Length; i++)
        {
            if (i == shares.Length - 1 || _sample.Values[i + 1] > _sample.Values[i])
                gap = gap.Widen(shares[i] - Fitted.At(_sample.Values[i]).P, _sample.Values[i]);
        }
        return gap;
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Inference.Data;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Problems;

/// <summary>A censored sample against a continuous law. Replicates are censored at limits drawn from their estimated law.</summary>
internal sealed class CensoredFit : FitProblem
{
    private readonly Sample _sample;
    private readonly CensoredValues _loaded;
    private readonly CensoredValues _drawn;
    private readonly CensoredData _data;
    private readonly Distribution _refitted;
    private readonly Levels _levels = new();
    private readonly Censor _above;
    private readonly Censor _below;
    private readonly double[] _values;
    private LawSampler? _sampler;

    private CensoredFit(Sample sample, Distribution prototype)
    {
        _sample = sample;
        _loaded = CensoredValues.Of(sample);
        Fitted = prototype.Clone();
        _refitted = prototype.Clone();
        _data = new CensoredData(Fitted);
        _drawn = new CensoredValues(sample.Values.Length);
        _above = new Censor(sample, Censoring.Above);
        _below = new Censor(sample, Censoring.Below);
        _values = new double[sample.Values.Length];
    }

    public override Distribution Fitted { get; }

    /// <summary>With the law fitted; null if it cannot be.</summary>
    public static CensoredFit? Of(Sample sample, Distribution prototype)
    {
        var problem = new CensoredFit(sample, prototype);
        return problem.Load(sample.View, default) ? problem : null;
    }

    // The search starts from the estimate that takes limits for values, or the observed values alone.
    public override bool Load(in SampleView x, in SampleView y) =>
        Fitted.FreeCount == 0
        || (
            (Fitted.Fit(new FitData(x.Values)) || Fitted.Fit(new FitData(_loaded.Observed)))
            && Fit(Fitted, _loaded, Minimiser.Rounding)
        );

    public override TestData Observe()
    {
        _data.Take(Fitted, _loaded, _levels);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData? Replicate(int index, RandomStream random)
    {
        _sampler ??= LawSampler.Tabulated(Fitted);
        _sampler.Draw(random, _levels, _values);
        _drawn.Clear();
        foreach (double value in _values)
        {
            if (!_above.Hides(value, random) && !_below.Hides(value, random))
                _drawn.Observe(value);
        }
        _above.MoveTo(_drawn.Above);
        _below.MoveTo(_drawn.Below);

        // A step that promises this little log likelihood is the last, and leaves an error of about its square.
        double tolerance = 0.02 / _values.Length;
        if (!_refitted.CopyParameters(Fitted) || (Fitted.FreeCount > 0 && !Fit(_refitted, _drawn, tolerance)))
            return null;
        _data.Take(_refitted, _drawn, _levels);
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

    // With fewer observed values than parameters the likelihood has no maximum.
    private static bool Fit(Distribution law, CensoredValues values, double tolerance) =>
        values.Observed.Length >= law.FreeCount && ParameterSearch.Minimise(law, values, tolerance);
}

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
    private readonly CensoredValues _drawn = new();
    private readonly CensoredData _data;
    private readonly Distribution _refitted;
    private readonly Levels _levels = new();
    private readonly (double[] Limits, double[] UpTo) _above;
    private readonly (double[] Limits, double[] UpTo) _below;
    private readonly double[] _values;
    private LawSampler? _sampler;

    private CensoredFit(Sample sample, Distribution prototype)
    {
        _sample = sample;
        _loaded = CensoredValues.Of(sample);
        Fitted = prototype.Clone();
        _refitted = prototype.Clone();
        _data = new CensoredData(Fitted);
        _above = ProductLimit.Limits(sample, Censoring.Above);
        _below = ProductLimit.Limits(sample, Censoring.Below);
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
        || ((Fitted.Fit(new FitData(x.Values)) || Fitted.Fit(new FitData(_loaded.Observed.Span))) && Fit(Fitted, _loaded));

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
            double ceiling = Draw(_above, random) ?? double.PositiveInfinity;
            double floor = Draw(_below, random) ?? double.NegativeInfinity;
            if (value > ceiling)
                _drawn.Add(ceiling, Censoring.Above);
            else if (value < floor)
                _drawn.Add(floor, Censoring.Below);
            else
                _drawn.Add(value, Censoring.None);
        }
        Sorted.Sort(_drawn.Above.Span);
        Sorted.Sort(_drawn.Below.Span);
        if (!_refitted.CopyParameters(Fitted) || (Fitted.FreeCount > 0 && !Fit(_refitted, _drawn)))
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
    private static bool Fit(Distribution law, CensoredValues values) =>
        values.Observed.Span.Length >= law.FreeCount && ParameterSearch.Minimise(law, values);

    // Null for the share that is never censored on this side.
    private static double? Draw((double[] Limits, double[] UpTo) side, RandomStream random)
    {
        int at = side.Limits.Length == 0 ? 0 : Sorted.CountBelow(side.UpTo, random.Uniform());
        return at < side.Limits.Length ? side.Limits[at] : null;
    }
}

using System.Numerics;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>Two samples, continuous, tied or counted. The pool is sorted once; a replicate only moves labels.</summary>
internal sealed class Permutation(DataKind kind, ChiSquareRules rules, Func<Random, (Sample X, Sample Y)>? generator = null)
    : Worker
{
    private readonly PairData _data = new(rules, kind);
    private readonly Labels _labels = new();
    private readonly Permutation? _generated = generator is null ? null : new(kind, rules);
    private AlignedBuffer _first;
    private long _ways;
    private long _stride;

    public Pool Pool => _data.Pool;

    public override int? Ways => _ways > 0 ? (int)_ways : null;

    public override bool Load(in SampleView x, in SampleView y) => _data.Load(x, y);

    /// <summary>Makes replicates 0 … ways − 1 visit every permutation once.</summary>
    public void EnumerateAll(long ways)
    {
        // A stride near the golden section scatters them, so that a run cut short is still a fair sample.
        _ways = ways;
        _stride = (long)(0.618034 * ways);
        while (BigInteger.GreatestCommonDivisor(_stride, ways) != 1)
            _stride++;
    }

    public override TestData Observe()
    {
        _data.Deal(Pool.First);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData? Replicate(int index, RandomStream random)
    {
        if (_generated is not null)
            return Generate(_generated, random);
        Span<double> first = _first.Take(Pool.Count);
        if (_ways > 0)
        {
            _labels.Enumerate(index * _stride % _ways, _ways, (int)Pool.Total, (int)Pool.N);
            _labels.CountUpTo(Pool.UpTo, first);
        }
        else if (Pool.IsSparse)
        {
            _labels.Draw(random, (int)Pool.Total, (int)Pool.N);
            _labels.CountUpTo(Pool.UpTo, first);
        }
        else
        {
            CountDraws.RunningHypergeometric(random, Pool.Ties[..^1], Pool.Total, Pool.N, first);
        }
        _data.Deal(_first.AsMemory(first.Length));
        return _data;
    }

    public override Gap LargestGap() => Pool.LargestGap();

    private TestData? Generate(Permutation generated, RandomStream random)
    {
        (Sample x, Sample y) = UserCode.Call(generator!, random, "NullGenerator");
        if (x.Weights is not null || y.Weights is not null)
            throw new InputException("NullGenerator must return samples without weights.");
        return generated.Load(x.View, y.View) ? generated.Observe() : null;
    }
}

using GofNotebooks.Inference.Data;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Inference.Problems;

/// <summary>Several samples, whose pooled values are dealt out again to one group after another.</summary>
internal sealed class GroupPermutation(Sample[] samples) : Problem
{
    private readonly GroupData _dealt = new(samples);
    private double[] _left = [];

    /// <summary>The samples are given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y) => true;

    public override TestData Observe() => new GroupData(samples);

    [MethodImpl(Simd.Hot)]
    public override TestData Replicate(int index, RandomStream random)
    {
        Span<double> left = Buffers.Take(ref _left, _dealt.Pool.Count);
        _dealt.Pool.Ties[..^1].CopyTo(left);
        double total = _dealt.Pool.Total;
        for (int i = 0; i < _dealt.Sizes.Length; i++)
        {
            double[] running = _dealt.Running[i];
            CountDraws.RunningHypergeometric(random, left, total, _dealt.Sizes[i], running);
            for (int j = 0; j < left.Length; j++)
                left[j] -= running[j] - (j == 0 ? 0 : running[j - 1]);
            total -= _dealt.Sizes[i];
        }
        _dealt.Forget();
        return _dealt;
    }

    public override Gap LargestGap() => new(double.NaN, double.NaN);
}

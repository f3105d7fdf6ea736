using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Groups;

/// <summary>Several samples, whose pooled values are dealt out again to one group after another.</summary>
internal sealed class GroupPermutation(Sample[] samples) : Worker
{
    private const double MostShuffledPerValue = 8;

    private readonly GroupData _dealt = new(samples);
    private double[] _left = [];
    private byte[] _groups = [];

    /// <summary>The samples are given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y) => true;

    public override TestData Observe() => new GroupData(samples);

    [MethodImpl(Simd.Hot)]
    public override TestData Replicate(int index, RandomStream random)
    {
        if (_dealt.Pool.Total <= MostShuffledPerValue * _dealt.Pool.Count)
            Shuffle(random);
        else
            DealCounts(random);
        _dealt.Forget();
        return _dealt;
    }

    [MethodImpl(Simd.Hot)]
    private void Shuffle(RandomStream random)
    {
        Span<byte> groups = Buffers.Take(ref _groups, (int)_dealt.Pool.Total);
        double[][] running = _dealt.Running;
        int placed = 0;
        for (int group = 0; group < running.Length; group++)
        {
            Array.Clear(running[group]);
            for (int end = placed + (int)_dealt.Sizes[group]; placed < end; placed++)
            {
                int other = (int)random.Below((ulong)placed + 1);
                groups[placed] = groups[other];
                groups[other] = (byte)group;
            }
        }

        ReadOnlySpan<double> upTo = _dealt.Pool.UpTo;
        int next = 0;
        for (int j = 0; j < upTo.Length; j++)
        {
            for (; next < upTo[j]; next++)
                running[groups[next]][j]++;
        }
        foreach (double[] counts in running)
            Simd.Accumulate(counts);
    }

    [MethodImpl(Simd.Hot)]
    private void DealCounts(RandomStream random)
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
    }
}

using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Pairs;

/// <summary>Paired samples, permuted within the pairs. With few enough pairs, replicate b swaps those in the binary digits of b.</summary>
internal sealed class PairedPermutation(double[] x, double[] y, int replicates) : Worker
{
    private readonly PairedData _data = new(x, y);

    public override int? Ways => Math.Pow(2, _data.Signs.Length) <= replicates ? 1 << _data.Signs.Length : null;

    /// <summary>The samples are given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y) => true;

    public override TestData Observe()
    {
        Array.Fill(_data.Signs, 1);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData Replicate(int index, RandomStream random)
    {
        double[] signs = _data.Signs;
        ulong bits = 0;
        for (int i = 0; i < signs.Length; i++)
        {
            // An odd multiplier scatters the permutations, so that a run cut short is still a fair sample.
            if (i % 64 == 0)
                bits = Ways is null ? random.NextWord() : (ulong)index * 0x9E3779B1;
            signs[i] = 1 - 2 * (int)((bits >> i) & 1);
        }
        return _data;
    }
}

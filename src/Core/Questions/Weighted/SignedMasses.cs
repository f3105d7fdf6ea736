using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Weighted;

/// <summary>A weighted sample laid over ascending cells, for the multiplier bootstrap. Its weights sum to 1.</summary>
internal sealed class SignedMasses
{
    private readonly SampleBuffer _sample = new();
    private int[] _cells = [];
    private double _total;

    /// <summary>The observations that have any weight.</summary>
    public SampleView View => _sample.View;

    public double EffectiveSize { get; private set; }

    public bool Load(in SampleView sample)
    {
        _sample.CopyOccupied(sample);
        _total = View.TotalMass;
        EffectiveSize = View.EffectiveSize;
        return double.IsFinite(EffectiveSize);
    }

    /// <summary>Finds each observation's place among the cells' values.</summary>
    public void Place(ReadOnlySpan<double> cells)
    {
        Span<int> places = Buffers.Take(ref _cells, View.Length);
        int j = 0;
        for (int i = 0; i < places.Length; i++)
        {
            while (cells[j] < View.Values[i])
                j++;
            places[i] = j;
        }
    }

    /// <summary>Adds each cell's total weight, times the factor.</summary>
    public void AddTo(Span<double> masses, double factor)
    {
        SampleView sample = View;
        for (int i = 0; i < sample.Length; i++)
            masses[_cells[i]] += factor * sample.MassAt(i) / _total;
    }

    /// <summary>Adds the weights with a random sign for each observation. The signs of a count sum to 2·binomial − count.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddSignedTo(Span<double> masses, RandomStream random)
    {
        SampleView sample = View;
        double scale = 1 / _total;
        ulong coins = 0;
        for (int i = 0; i < sample.Length; i++, coins >>= 1)
        {
            coins = i % 64 == 0 ? random.NextWord() : coins;
            double count = sample.CountAt(i);
            double heads = count == 1 ? (int)(coins & 1) : CountDraws.Binomial(random, count, 0.5);
            masses[_cells[i]] += (2 * heads - count) * sample.WeightAt(i) * scale;
        }
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Weighted;

/// <summary>Weighted data against a law: by simulation from its source if that is known, else by the multiplier bootstrap.</summary>
internal sealed class WeightedWorker(Distribution prototype, Bins? bins, WeightedSource? source) : FitWorker
{
    private readonly Distribution _law = prototype.Clone();
    private readonly ClassFitter? _classes = bins is not null || prototype.IsDiscrete ? new(prototype, bins) : null;
    private readonly WeightedWorker? _replicate = source is null ? null : new(prototype, bins, null);
    private readonly SignedMasses _data = new();
    private readonly WeightedData _measured = new();
    private readonly SampleBuffer _drawn = new();
    private readonly Levels _levels = new();
    private double[] _values = [];
    private double[] _masses = [];
    private double[] _signed = [];
    private int _cells;
    private int _size;

    public override Distribution Fitted => _classes?.Law ?? _law;

    public override ClassTable? Classes => _classes?.Table;

    private ReadOnlySpan<double> Masses => _masses.AsSpan(0, _cells);

    public override bool Load(in SampleView x, in SampleView y) => Load(x, drawnFrom: null);

    public override TestData Observe()
    {
        _measured.Gaps = GapsOf(Masses);
        _measured.IsImpossible = Classes is null
            ? double.IsInfinity(_levels.LogP[0] + _levels.LogQ[^1])
            : DiscreteEdf.FindImpossible(Masses, Classes, Fitted) >= 0;
        return _measured;
    }

    public override TestData? Replicate(int index, RandomStream random)
    {
        if (_replicate is null)
        {
            Span<double> signed = Buffers.Take(ref _signed, _cells);
            signed.Clear();
            _data.AddSignedTo(signed, random);
            _measured.Gaps = GapsOf(signed);
            _measured.IsImpossible = false;
            return _measured;
        }
        source!.Draw(random, _size, Fitted, _drawn);
        bins?.Condition(_drawn);
        return _replicate.Load(_drawn.View, Fitted) ? _replicate.Observe() : null;
    }

    public override Gap LargestGap() =>
        Classes is null
            ? WeightedEdf.LargestGap(new SampleView(_values.AsSpan(0, _cells), [], Masses), _levels)
            : DiscreteEdf.LargestGap(Masses, Classes);

    private bool Load(in SampleView x, Distribution? drawnFrom)
    {
        _size = (int)Math.Min(x.Size, Limits.Values);
        if (!_data.Load(x) || _classes?.Fit(_data.View, drawnFrom) == false)
            return false;
        ReadOnlySpan<double> cells = Classes is null ? Distinct(_data.View.Values) : Classes.Values;
        _cells = cells.Length;
        Span<double> masses = Buffers.Take(ref _masses, _cells);
        masses.Clear();
        _data.Place(cells);
        _data.AddTo(masses, 1);
        if (Classes is not null)
            return true;

        var data = new FitData(cells, masses, _data.EffectiveSize) { IsRefit = drawnFrom is not null };
        if (!((drawnFrom is null || _law.CopyParameters(drawnFrom)) && _law.Fit(data)))
            return false;
        _law.Evaluate(cells, _levels);
        return true;
    }

    private ReadOnlySpan<double> Distinct(ReadOnlySpan<double> sorted)
    {
        Span<double> values = Buffers.Take(ref _values, sorted.Length);
        int count = 0;
        foreach (double value in sorted)
        {
            if (count == 0 || value != values[count - 1])
                values[count++] = value;
        }
        return values[..count];
    }

    private EdfGaps GapsOf(ReadOnlySpan<double> masses) =>
        Classes is null
            ? WeightedEdf.Compute(masses, _data.EffectiveSize, _levels)
            : DiscreteEdf.Compute(masses, 1, _data.EffectiveSize, Classes);
}

using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Weighted;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Experiments;

/// <summary>Draws samples from a <see cref="Source"/> for one worker. Counts are drawn as such, at a cost independent of n.</summary>
internal sealed class Sampler
{
    private readonly Source _source;
    private readonly Bins? _bins;
    private readonly bool _mustBeWhole;
    private readonly Distribution[] _laws;
    private readonly LawSampler[] _samplers;
    private readonly ClassTable[]? _tables;
    private readonly WeightedSource? _weighted;
    private readonly Levels _levels = new();
    private double[] _extra = [];

    /// <summary><paramref name="prepared"/> draw from the source's laws, and are shared by the workers.</summary>
    public Sampler(Source source, LawSampler[] prepared, Design design)
    {
        _source = source;
        _bins = design.Bins;
        _samplers = prepared;
        _laws = Array.ConvertAll(source.Parts, part => part.Law.Specified.Clone());
        _mustBeWhole = design is { Null.IsDiscrete: true, Bins: null };
        _weighted = source.DrawnFrom is null ? null : new WeightedSource(source.DrawnFrom.Specified);
        if (
            _weighted is null
            && design.Recording is null
            && _laws.Length > 0
            && (_bins is not null || (source.IsDiscrete && design.HasClasses))
        )
            _tables = Array.ConvertAll(_laws, Tabulate);
    }

    public SampleBuffer Sample { get; } = new();

    public static LawSampler[] Prepare(Source? source) =>
        Array.ConvertAll(source?.Parts ?? [], part => LawSampler.Tabulated(part.Law.Specified));

    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream random)
    {
        if (_tables is not null)
        {
            DrawCounts(random, _tables);
            return;
        }
        if (_weighted is not null)
            _weighted.Draw(random, _source.Size, _laws[0], Sample);
        else if (_source.Function is not null)
            DrawFromFunction(random);
        else
            DrawValues(random);
        _bins?.Condition(Sample);
    }

    [MethodImpl(Simd.Hot)]
    private void DrawValues(RandomStream random)
    {
        Sample.Reset(_source.Size);
        int filled = _source.Parts[0].Count;
        _samplers[0].Draw(random, _levels, Sample.Values[..filled]);
        for (int part = 1; part < _laws.Length; part++)
        {
            Span<double> extra = Buffers.Take(ref _extra, _source.Parts[part].Count);
            _samplers[part].Draw(random, _levels, extra);
            filled += extra.Length;
            Sorted.MergeInto(Sample.Values[..filled], extra);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void DrawCounts(RandomStream random, ClassTable[] tables)
    {
        Sample.Reset(tables[0].Count, counted: true);
        tables[0].Values.CopyTo(Sample.Values);
        tables[0].Draw(random, _source.Parts[0].Count, Sample.Counts);
        for (int part = 1; part < tables.Length; part++)
        {
            Span<double> extra = Buffers.Take(ref _extra, tables[part].Count);
            Span<double> counts = Sample.Counts;
            tables[part].Draw(random, _source.Parts[part].Count, extra);
            for (int i = 0; i < extra.Length; i++)
                counts[i] += extra[i];
        }
    }

    private void DrawFromFunction(RandomStream random)
    {
        double[]? values = UserCode.Call(r => _source.Function!(r, _source.Size), random, "data");
        if (values?.Length != _source.Size)
            throw new InputException(
                $"The data function was asked for {Text.Count(_source.Size, "value")} but returned {values?.Length ?? 0}."
            );
        int bad = Array.FindIndex(values, value => _mustBeWhole ? !double.IsInteger(value) : !double.IsFinite(value));
        if (bad >= 0)
            throw new InputException(
                $"The data function returned {Text.Exact(values[bad])}, which is not a {(_mustBeWhole ? "whole" : "finite")} number."
            );
        Sample.Reset(values.Length);
        values.CopyTo(Sample.Values);
        Sorted.Sort(Sample.Values);
    }

    private ClassTable Tabulate(Distribution law)
    {
        var table = new ClassTable(_bins);
        if (table.Tabulate(law, double.PositiveInfinity, double.NegativeInfinity))
            return table;
        throw new InputException(
            _bins is null
                ? $"{new Law(law)} spans more than {Text.Count(Limits.Classes)} whole numbers. Give bins for it."
                : $"{new Law(law)} gives no probability to the bins."
        );
    }
}

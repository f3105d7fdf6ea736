using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Statistics;

/// <summary>Moves the estimated parameters to where a chi-square statistic is least, its classes staying fixed.</summary>
internal sealed class MinimumChiSquare(Distribution law) : ILoss
{
    private readonly Levels _levels = new();
    private double[] _cuts = [];
    private double[] _cells = [];
    private double[] _expected = [];
    private ClassMerger _classes = new();
    private Bins? _bins;
    private double _size;
    private Divergence _divergence;

    public Distribution Law => law;

    /// <summary>The classes are runs of the bins, or else of the cells whose upper ends are <paramref name="cuts"/>.</summary>
    public double Find(
        Distribution start,
        ClassMerger classes,
        ReadOnlySpan<double> cuts,
        Bins? bins,
        double size,
        Divergence divergence
    )
    {
        _classes = classes;
        _bins = bins;
        _size = size;
        _divergence = divergence;
        Span<double> kept = Buffers.Take(ref _cuts, classes.Count - 1);
        for (int j = 0; j < kept.Length; j++)
            kept[j] = cuts[classes.Ends[j] - 1];

        law.CopyParameters(start);
        double atStart = Of(law);
        if (!ParameterSearch.Minimise(law, this) && !(law.Update() && Of(law) < atStart))
            law.CopyParameters(start);
        return size * Of(law);
    }

    public double Of(Distribution candidate)
    {
        Span<double> expected = Buffers.Take(ref _expected, _classes.Count);
        Span<double> cells = Buffers.Take(ref _cells, _bins?.Count ?? 0);
        if (_bins is null)
        {
            candidate.Evaluate(_cuts.AsSpan(0, expected.Length - 1), _levels);
            _levels.Masses().CopyTo(expected);
        }
        else
        {
            _bins.Probabilities(candidate, _levels, cells);
            int start = 0;
            for (int j = 0; j < expected.Length; j++)
            {
                expected[j] = Simd.Sum(cells[start.._classes.Ends[j]], [], new Affine(0, 1));
                start = _classes.Ends[j];
            }
        }
        Simd.Map(expected, expected, new Affine(0, _size));
        return FitClasses.Statistic(_classes.Observed, expected, _divergence) / _size;
    }
}

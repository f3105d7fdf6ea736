using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Statistics;

/// <summary>A law fitted to masses on classes, with its probabilities over them.</summary>
internal class ClassFitter(Distribution prototype, Bins? bins) : ILoss, IClassModel
{
    private readonly SampleBuffer _occupied = new();
    private readonly Levels _levels = new();
    private double[] _masses = [];
    private double[] _weights = [];
    private double[] _probabilities = [];
    private double _total;
    private bool _isTabulated;

    public Distribution Law { get; } = prototype.Clone();

    public ClassTable Table { get; } = new(bins);

    /// <summary>The data's count, or weight, in each class of the table.</summary>
    public ReadOnlyMemory<double> Masses => _masses.AsMemory(0, Table.Count);

    public ReadOnlySpan<double> Observed => _masses.AsSpan(0, bins!.Count);

    public ReadOnlySpan<double> Expected => _probabilities.AsSpan(0, bins!.Count);

    /// <summary>Fits the law and lays the data over its classes. A replicate names the law it was drawn from.</summary>
    [MethodImpl(Simd.Hot)]
    public bool Fit(in SampleView data, Distribution? drawnFrom = null)
    {
        _total = data.TotalMass;
        if (!(_total > 0))
            return false;
        if (bins is not null)
            data.Tally(bins.Middle, Buffers.Take(ref _masses, bins.Count));
        if (Law.FreeCount > 0 && !Estimate(data, drawnFrom))
            return false;
        if (bins is not null)
        {
            if (!_isTabulated || Law.FreeCount > 0)
                _isTabulated = Table.Tabulate(Law, 0, 0);
            return _isTabulated;
        }

        (double min, double max) = data.Range();
        if (!Table.Tabulate(Law, min, max))
            return false;
        data.Tally(Table.Values, Buffers.Take(ref _masses, Table.Count));
        return true;
    }

    /// <summary>The grouped likelihood, as a deviance so that it keeps its digits near the optimum.</summary>
    [MethodImpl(Simd.Hot)]
    public double Of(Distribution law)
    {
        Span<double> p = Buffers.Take(ref _probabilities, bins!.Count);
        // A law may run off until the bins lie far out in its tail. It must stop before they underflow.
        if (bins.Probabilities(law, _levels, p) < 1e-200)
            return double.PositiveInfinity;
        Simd.Map(p, p, new Affine(0, _total));
        // A wild value's cell may be too unlikely for a double, which must not make every fit impossible.
        for (int i = 0; bins.Grid is not null && i < p.Length; i++)
        {
            if (p[i] < Special.Tiny && _masses[i] > 0 && !Table.IsRuledOut(law, i))
                p[i] = Special.Tiny;
        }
        return FitClasses.Statistic(_masses.AsSpan(0, p.Length), p, Divergence.LikelihoodRatio) / (2 * _total);
    }

    /// <summary>Whether its estimates take each class for its one value, rather than for a range.</summary>
    public virtual bool FitsValues => bins is null;

    /// <summary>Estimates the parameters as if the values were exact.</summary>
    public bool EstimateFromValues(in SampleView data, bool isRefit = false)
    {
        _occupied.CopyOccupied(data);
        Span<double> weights = Buffers.Take(ref _weights, _occupied.Values.Length);
        for (int i = 0; i < weights.Length; i++)
            weights[i] = _occupied.View.MassAt(i);
        return Law.Fit(new FitData(_occupied.Values, weights, data.EffectiveSize) { IsRefit = isRefit });
    }

    /// <summary>Estimates the parameters from counts in the bins, by their grouped likelihood.</summary>
    protected virtual bool EstimateFromBins(in SampleView data, bool isRefit)
    {
        int occupied = bins!.Count - _masses.AsSpan(0, bins.Count).Count(0.0);
        if (occupied < 2)
            return false;
        if (isRefit && Refit())
            return true;
        if (isRefit)
            return StartFromBins() && ParameterSearch.Minimise(Law, this);
        StartFromBins();
        return RecordedFit.Search(Law, this, Occupied(), data.EffectiveSize);
    }

    // An open bin is a limit.
    private Observations Occupied()
    {
        var seen = new Observations();
        foreach (int i in Enumerable.Range(0, bins!.Count).Where(i => _masses[i] > 0))
        {
            if (double.IsInfinity(bins.Lower[i]))
                seen.Below.Add(bins.Upper[i], _masses[i]);
            else if (double.IsInfinity(bins.Upper[i]))
                seen.Above.Add(bins.Lower[i], _masses[i]);
            else
                seen.AddCell(bins.Middle[i], bins.Lower[i], bins.Upper[i], _masses[i]);
        }
        return seen;
    }

    private bool Estimate(in SampleView data, Distribution? drawnFrom)
    {
        bool isRefit = drawnFrom is not null;
        if (drawnFrom is not null && !Law.CopyParameters(drawnFrom))
            return false;
        return bins is null ? EstimateFromValues(data, isRefit) : EstimateFromBins(data, isRefit);
    }

    // A grid has many classes, so its search is made no more precise than a test can tell. Scoring needs a fixed support.
    private bool Refit()
    {
        if (bins!.Grid is null)
            return ParameterSearch.Minimise(Law, this);
        return ParameterSearch.Minimise(Law, this, 1e-3 / _total, Law.Reach == (Law.Lower, Law.Upper) ? this : null);
    }

    // The raw estimate from points spread through each bin, where it meets the support, is the search's start.
    private bool StartFromBins()
    {
        const int PointsPerBin = 2;
        (double least, double most) = Law.Reach;
        _occupied.Reset(PointsPerBin * bins!.Count, counted: true);
        int count = 0;
        for (int i = 0; i < bins.Count; i++)
        {
            double from = Math.Max(bins.Middle[i] - bins.Width(i) / 2, least);
            double to = Math.Min(bins.Middle[i] + bins.Width(i) / 2, most);
            for (int point = 0; point < PointsPerBin && _masses[i] > 0; point++, count++)
            {
                double x = double.Lerp(from, to, (point + 0.5) / PointsPerBin);
                _occupied.Values[count] = Law.IsDiscrete ? Math.Round(x) : x;
                _occupied.Counts[count] = _masses[i];
            }
        }
        return Law.Fit(new FitData(_occupied.Values[..count], _occupied.Counts[..count], Math.Max(2, 2 * _total)));
    }
}

/// <summary>Estimates from the bins' middles, as if those were the values.</summary>
internal sealed class MidpointFitter(Distribution prototype, Bins? bins) : ClassFitter(prototype, bins)
{
    public override bool FitsValues => true;

    protected override bool EstimateFromBins(in SampleView data, bool isRefit) => EstimateFromValues(data, isRefit);
}

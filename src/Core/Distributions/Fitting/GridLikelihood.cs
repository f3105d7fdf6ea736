using GofNotebooks.Distributions.Composite;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>The exact likelihood of rounded data: the product of the probabilities of the cells that it lies in.</summary>
internal sealed class GridLikelihood : ILoss
{
    // In a cell that holds less than this share of its tail, subtraction loses more digits than the midpoint rule does.
    private const double Narrow = 1e-4;

    private readonly Levels _levels = new();
    private readonly double[] _values;
    private readonly double[] _masses;
    private readonly double[] _edges;
    private readonly int[] _upperEdges;
    private readonly double _size;

    public GridLikelihood(Sample data, RoundingGrid grid)
    {
        (_values, _masses) = new Sample(Array.ConvertAll(data.Values, grid.Round), data.Counts, data.Weights).Tally();
        _size = data.EffectiveSize;
        _upperEdges = new int[_values.Length];
        List<double> edges = [];
        for (int i = 0; i < _values.Length; i++)
        {
            if (i == 0 || grid.Lower(_values[i]) > edges[^1])
                edges.Add(grid.Lower(_values[i]));
            _upperEdges[i] = edges.Count;
            edges.Add(grid.Upper(_values[i]));
        }
        _edges = [.. edges];
    }

    /// <summary>The number of cells that hold data.</summary>
    public int Cells => _values.Length;

    /// <summary>Minus the mean log probability of an observation's cell.</summary>
    [MethodImpl(Simd.Hot)]
    public double Of(Distribution law)
    {
        law.Evaluate(_edges, _levels);
        ReadOnlySpan<double> cells = _levels.Masses();
        double sum = 0;
        double total = 0;
        for (int i = 0; i < _values.Length; i++)
        {
            int upper = _upperEdges[i];
            Tails from = _levels[upper - 1];
            Tails to = _levels[upper];
            double logMass = cells[upper] > 1e-290 ? Math.Log(cells[upper]) : Tails.LogBetween(from, to);
            if (logMass < Math.Log(Narrow) + Math.Min(from.LogP, to.LogQ))
                logMass = law.LogDensity(_values[i]) + (law.IsDiscrete ? 0 : Math.Log(_edges[upper] - _edges[upper - 1]));
            sum -= _masses[i] * logMass;
            total += _masses[i];
        }
        return sum / total;
    }

    /// <summary>A first estimate, from the middle of what each cell has of the support. Null if there is none.</summary>
    public Distribution? Start(Distribution prototype) => FromPoints(prototype, [0.5]) ?? FromPoints(prototype, [0.25, 0.75]);

    /// <summary>The maximum that is reached from a first estimate. Null if none is.</summary>
    public Distribution? Maximise(Distribution start)
    {
        Distribution law = start.Clone();
        return law.FreeCount == 0 || (Cells > 1 && ParameterSearch.Minimise(law, this)) ? law : null;
    }

    private Distribution? FromPoints(Distribution prototype, double[] places)
    {
        (double least, double most) = prototype.Reach;
        double[] points =
        [
            .. from upper in _upperEdges
            from place in places
            let isZero = prototype is InflatedLaw && _edges[upper - 1] < 0 && _edges[upper] > 0
            select isZero ? 0 : double.Lerp(Math.Max(least, _edges[upper - 1]), Math.Min(most, _edges[upper]), place),
        ];
        Distribution law = prototype.Clone();
        return law.Fit(new FitData(points, [.. _masses.SelectMany(mass => places.Select(_ => mass))], _size)) ? law : null;
    }
}

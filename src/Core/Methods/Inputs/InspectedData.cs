using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>
/// Rows with intervals of their own, as the excess of their expected counts in equal classes of the law's levels. The excess of a
/// replicate is a sum with random signs.
/// </summary>
internal sealed class InspectedData : GapData
{
    public const int Classes = 32;

    private readonly ClassTable _table = new(Bins.Between(Edges));
    private readonly OmnibusValues _components = new();
    private readonly double[] _normalScores = new double[Classes];
    private double _size;

    public InspectedData()
    {
        _table.Tabulate(Laws.Uniform(0, 1).Specified, 0, 0);
        StandardNormal.Quantiles(_table.Values, _normalScores);
    }

    public static double[] Edges { get; } = Bins.EqualEdges(0, 1, Classes);

    /// <summary>It adds up to 0. A caller that has changed it calls <see cref="Take"/>.</summary>
    public double[] Excess { get; } = new double[Classes];

    public void Take(double size)
    {
        _size = size;
        Gaps = DiscreteEdf.Compute(Excess, size, size, _table);
    }

    public override OmnibusValues Omnibus()
    {
        Span<double> sums = stackalloc double[RankScores.Count];
        RankScores.Sum(_table.Values, _normalScores, Excess, 0, sums);
        RankScores.Standardise(sums, RankScores.UniformVariances, _size, _components);
        if (IsImpossible)
            _components.Smooth = double.PositiveInfinity;
        return _components;
    }
}

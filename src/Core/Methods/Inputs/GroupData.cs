using GofNotebooks.Numerics;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Several samples on their pooled values.</summary>
internal sealed class GroupData : TestData
{
    private const int ChiSquareClasses = 10;

    private readonly PooledOmnibus _omnibus = new();
    private readonly OmnibusValues _one = new();
    private readonly OmnibusValues _all = new();
    private readonly double[][] _surprises;
    private readonly int[] _classEnds;
    private bool _isMeasured;

    public GroupData(Sample[] samples)
    {
        Sample rest = Sample.Counted(
            samples[1..].SelectMany(sample => sample.Tally().Values),
            samples[1..].SelectMany(sample => sample.Tally().Masses)
        );
        Pool.Load(samples[0].View, rest.View);
        _omnibus.Prepare(Pool, hasFixedSize: samples.All(sample => sample.Size == samples[0].Size));
        Sizes = Array.ConvertAll(samples, sample => sample.Size);
        Running = Array.ConvertAll(samples, sample =>
        {
            var counts = new double[Pool.Count];
            sample.View.Tally(Pool.Values[..^1], counts);
            Simd.Accumulate(counts);
            return counts;
        });
        _surprises = [.. Enumerable.Range(0, 5).Select(_ => new double[samples.Length])];
        _classEnds =
            samples[0].Labels is not null || Pool.Count <= ChiSquareClasses
                ? [.. Enumerable.Range(0, Pool.Count)]
                :
                [
                    .. Enumerable
                        .Range(1, ChiSquareClasses)
                        .Select(share => Sorted.CountBelow(Pool.UpTo, Pool.Total * share / ChiSquareClasses))
                        .Distinct(),
                ];
    }

    public Pool Pool { get; } = new();

    public double[] Sizes { get; }

    /// <summary>Each group's count up to each pooled value. A caller that changes them calls <see cref="Forget"/>.</summary>
    public double[][] Running { get; }

    public void Forget() => _isMeasured = false;

    /// <summary>Scholz and Stephens's first statistic, not standardised.</summary>
    [MethodImpl(Simd.Hot)]
    public double TailSquares()
    {
        ReadOnlySpan<double> upTo = Pool.UpTo;
        ReadOnlySpan<double> ties = Pool.Ties;
        double total = Pool.Total;
        double sum = 0;
        for (int i = 0; i < Sizes.Length; i++)
        {
            // The gap is 0 at the last value, and so in spare lanes.
            Vec squares = Vec.Zero;
            for (int j = 0; j < upTo.Length; j += Simd.Width)
            {
                Vec pooled = Simd.Load(upTo, j);
                Vec gap = Simd.Load(Running[i], j) * total - pooled * Sizes[i];
                squares += Simd.Load(ties, j) * gap * gap / Vec.MaxNative(pooled * (Simd.All(total) - pooled), Vec.One);
            }
            sum += Vec.Sum(squares) / Sizes[i];
        }
        return sum / total;
    }

    public double ChiSquare()
    {
        double sum = 0;
        int before = -1;
        foreach (int end in _classEnds)
        {
            double share = (Pool.UpTo[end] - (before < 0 ? 0 : Pool.UpTo[before])) / Pool.Total;
            for (int i = 0; i < Sizes.Length; i++)
                sum +=
                    Math.Pow(Running[i][end] - (before < 0 ? 0 : Running[i][before]) - share * Sizes[i], 2) / (share * Sizes[i]);
            before = end;
        }
        return sum;
    }

    /// <summary>Each group against the rest. Squared scores are summed as in Kruskal and Wallis's test, and likelihood ratios averaged.</summary>
    public override OmnibusValues Omnibus()
    {
        if (_isMeasured)
            return _all;
        _isMeasured = true;
        _all.ClearSums();
        for (int i = 0; i < Sizes.Length; i++)
        {
            _omnibus.Compute(Pool, Running[i], Sizes[i], _one);
            _all.AddSquares(_one, 1 - Sizes[i] / Pool.Total);
            _surprises[0][i] = _one.Local;
            _surprises[1][i] = _one.Low.Excess;
            _surprises[2][i] = _one.Low.Deficit;
            _surprises[3][i] = _one.High.Excess;
            _surprises[4][i] = _one.High.Deficit;
        }
        _all.Local = LogMean(0);
        _all.Low = new(LogMean(1), LogMean(2));
        _all.High = new(LogMean(3), LogMean(4));
        return _all;
    }

    private double LogMean(int component) => RangeSet.LogSumExp(_surprises[component], []) - Math.Log(Sizes.Length);
}

using System.Numerics;

namespace GofNotebooks.Inference;

/// <summary>Two samples, continuous, tied or counted. The pool is sorted once; a replicate only moves labels.</summary>
internal sealed class Permutation(MethodPlan plan, ChiSquareRules rules, Func<Random, (Sample X, Sample Y)>? generator = null)
    : Problem
{
    private readonly PooledZhang _zhang = new();
    private readonly PooledChiSquare _chiSquare = new(rules, plan.Family.Kind);
    private readonly CustomStatistics _customs = new(plan.Customs);
    private readonly Labels _labels = new();
    private readonly Permutation? _generated = generator is null ? null : new(plan, rules);
    private AlignedBuffer _first;
    private double[] _x = [];
    private double[] _y = [];
    private long _ways;
    private long _stride;
    private bool _hasZhang;

    public Pool Pool { get; } = new();

    /// <summary>Whether the statistic reported for LR includes its constant. Permutations share that, so most callers skip it.</summary>
    public bool ReportsStatistics { get; init; }

    public override bool Load(in SampleView x, in SampleView y)
    {
        Pool.Load(x, y);
        _hasZhang = false;
        if (Pool.N == 0 || Pool.M == 0)
            return false;
        _chiSquare.Prepare(Pool, Pool.UpTo, plan.Observed);
        return true;
    }

    /// <summary>Makes replicates 0 … ways − 1 visit every permutation once.</summary>
    public void EnumerateAll(long ways)
    {
        // A stride near the golden section scatters them, so that a run cut short is still a fair sample.
        for (_stride = (long)(0.618034 * (_ways = ways)); BigInteger.GreatestCommonDivisor(_stride, ways) != 1; )
            _stride++;
    }

    public override void Observe(Row row)
    {
        Compute(Pool.First, row);
        if (!ReportsStatistics || !row.Wanted[Slot.LR])
            return;
        row.Set(Slot.LR, row.Score[Slot.LR], PooledEdf.LehmannRosenblattConstant(Pool));
    }

    [MethodImpl(Simd.Hot)]
    public override bool Replicate(int index, RandomStream random, Row row)
    {
        if (_generated is not null)
            return Generate(random, row);
        Span<double> first = _first.Take(Pool.Count);
        if (_ways > 0 || Pool.IsSparse)
        {
            if (_ways > 0)
                _labels.Enumerate(index * _stride % _ways, _ways, (int)Pool.Total, (int)Pool.N);
            else
                _labels.Draw(random, (int)Pool.Total, (int)Pool.N);
            _labels.CountUpTo(Pool.UpTo, first);
        }
        else
        {
            double taken = 0;
            double left = Pool.Total;
            for (int j = 0; j < first.Length; left -= Pool.Ties[j++])
                first[j] = taken += CountDraws.Hypergeometric(random, left, Pool.N - taken, Pool.Ties[j]);
        }
        Compute(first, row);
        return true;
    }

    public override Gap LargestGap() => Pool.LargestGap();

    private bool Generate(RandomStream random, Row row)
    {
        (Sample x, Sample y) = UserCode.Call(generator!, random, "NullGenerator");
        if (x.Weights is not null || y.Weights is not null)
            throw new InputException("NullGenerator must return samples without weights.");
        if (!_generated!.Load(x.View, y.View))
            return false;
        _generated.Compute(_generated.Pool.First, row);
        return true;
    }

    [MethodImpl(Simd.Hot)]
    private void Compute(ReadOnlySpan<double> first, Row row)
    {
        PooledEdf.Compute(Pool, first, row);
        if (row.Wanted[Slot.ZA] || row.Wanted[Slot.ZK] || row.Wanted[Slot.ZC])
        {
            if (!_hasZhang)
                _zhang.Prepare(Pool, plan.Observed[Slot.ZC]);
            _hasZhang = true;
            _zhang.Compute(Pool, first, row);
        }
        _chiSquare.Compute(Pool, first, row);
        if (CustomStatistics.AnyWanted(row))
            ComputeCustom(first, row);
    }

    private void ComputeCustom(ReadOnlySpan<double> first, Row row)
    {
        bool raw = plan.Family.Kind == DataKind.Continuous;
        Span<double> x = Buffers.Take(ref _x, raw ? (int)Pool.N : first.Length);
        Span<double> y = Buffers.Take(ref _y, raw ? (int)Pool.M : first.Length);
        double lastA = 0;
        double lastB = 0;
        for (int j = 0; j < first.Length; j++)
        {
            double a = first[j];
            double b = Pool.UpTo[j] - a;
            if (raw)
            {
                x[(int)lastA..(int)a].Fill(Pool.Values[j]);
                y[(int)lastB..(int)b].Fill(Pool.Values[j]);
            }
            else
            {
                x[j] = a - lastA;
                y[j] = b - lastB;
            }
            lastA = a;
            lastB = b;
        }
        if (raw)
            _customs.Compute(x, y, [], null, row);
        else
            _customs.Compute(Pool.Values[..^1], x, y, null, row);
    }
}

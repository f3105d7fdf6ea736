using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Two samples, as one way of dealing out their pool.</summary>
internal sealed class PairData : GapData
{
    private readonly PooledZhang _zhang = new();
    private readonly PooledOmnibus _omnibus = new();
    private readonly OmnibusValues _components = new();
    private ReadOnlyMemory<double> _first;
    private ZhangSums? _zhangSums;
    private bool _hasZhangTables;
    private bool _hasOmnibusTables;

    public PairData(ChiSquareRules rules, DataKind kind) =>
        Classes = new(rule => new PooledClasses(rule, rules, kind), classes => classes.Form(Pool, Pool.UpTo));

    public Pool Pool { get; } = new();

    /// <summary>The first sample's running count at each pooled value.</summary>
    public ReadOnlySpan<double> First => _first.Span;

    public ClassSets<PooledClasses> Classes { get; }

    public PooledZhang Zhang
    {
        get
        {
            if (!_hasZhangTables)
                _zhang.Prepare(Pool);
            _hasZhangTables = true;
            return _zhang;
        }
    }

    public ZhangSums ZhangSums => _zhangSums ??= Zhang.Compute(Pool, First);

    /// <summary>Pools two samples; false if one is empty.</summary>
    public bool Load(in SampleView x, in SampleView y)
    {
        Pool.Load(x, y);
        _hasZhangTables = false;
        _hasOmnibusTables = false;
        Classes.Forget();
        return Pool.N > 0 && Pool.M > 0;
    }

    [MethodImpl(Simd.Hot)]
    public void Deal(ReadOnlyMemory<double> first)
    {
        _first = first;
        Gaps = PooledEdf.Compute(Pool, First);
        _zhangSums = null;
    }

    public override OmnibusValues Omnibus()
    {
        if (!_hasOmnibusTables)
            _omnibus.Prepare(Pool);
        _hasOmnibusTables = true;
        _omnibus.Compute(Pool, First, Pool.N, _components);
        return _components;
    }
}

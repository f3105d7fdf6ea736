using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Weighted;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.WeightedSamples;

/// <summary>
/// Two weighted samples, by the multiplier bootstrap. Permuting (value, weight) pairs would be wrong: when the samples were
/// drawn from different laws, the pairs are not exchangeable even though the null hypothesis is true.
/// </summary>
internal sealed class MultiplierWorker : Worker
{
    private readonly SignedMasses _x = new();
    private readonly SignedMasses _y = new();
    private readonly Pool _pool = new();
    private readonly WeightedPairData _data;
    private double[] _pooled = [];
    private double[] _below = [];
    private double[] _beyond = [];
    private double[] _adWeight = [];
    private double[] _sizes = [];
    private double[] _process = [];
    private double _scale;

    public MultiplierWorker(DataKind kind, ChiSquareRules rules) =>
        _data = new(
            new(rule => new PooledClasses(rule, rules, kind), classes => classes.Form(_pool, _sizes.AsSpan(0, _pool.Count)))
        );

    public override bool Load(in SampleView x, in SampleView y)
    {
        if (!_x.Load(x) || !_y.Load(y))
            return false;
        _pool.Load(_x.View, _y.View);
        _x.Place(_pool.Values);
        _y.Place(_pool.Values);

        int k = _pool.Count;
        double n = _x.EffectiveSize;
        double m = _y.EffectiveSize;
        double before = 0;
        double after = 0;
        Span<double> pooled = Cleared(ref _pooled);
        Span<double> sizes = Buffers.Take(ref _sizes, k);
        Span<double> below = Buffers.Take(ref _below, k);
        Span<double> beyond = Buffers.Take(ref _beyond, k);
        Span<double> adWeight = Buffers.Take(ref _adWeight, k);
        _x.AddTo(pooled, n / (n + m));
        _y.AddTo(pooled, m / (n + m));
        for (int j = 0; j < k; j++)
        {
            before += pooled[j];
            below[j] = before;
        }
        for (int j = k - 1; j >= 0; j--)
        {
            adWeight[j] = after > 0 && below[j] > 0 ? pooled[j] / below[j] / after : 0;
            beyond[j] = after;
            after += pooled[j];
        }
        Simd.Map(below, sizes, new Affine(0, n + m));
        _data.Classes.Forget();
        _data.SizeProduct = n * m;
        _scale = n * m / (n + m);
        return true;
    }

    public override TestData Observe() => Compute(Difference());

    public override TestData Replicate(int index, RandomStream random)
    {
        Span<double> masses = Cleared(ref _process);
        _x.AddSignedTo(masses, random);
        _y.AddSignedTo(masses, random);
        return Compute(masses);
    }

    public override Gap LargestGap()
    {
        var gap = new Gap(0, _pool.Values[0]);
        Span<double> masses = Difference();
        double running = 0;
        for (int j = 0; j < masses.Length - 1; j++)
        {
            running += masses[j];
            gap = gap.Widen(running, _pool.Values[j]);
        }
        return gap;
    }

    private Span<double> Difference()
    {
        Span<double> masses = Cleared(ref _process);
        _x.AddTo(masses, 1);
        _y.AddTo(masses, -1);
        return masses;
    }

    // Turns the masses into the process C − C(∞)H, in place, and measures it.
    [MethodImpl(Simd.Hot)]
    private WeightedPairData Compute(Span<double> process)
    {
        int k = process.Length;
        DiscreteEdf.Centre(process, _below.AsSpan(0, k), _beyond.AsSpan(0, k), process);
        double highest = 0;
        double lowest = 0;
        double cvm = 0;
        double ad = 0;
        for (int j = 0; j < process.Length - 1; j++)
        {
            double d = process[j];
            highest = double.MaxNative(highest, d);
            lowest = double.MinNative(lowest, d);
            cvm += _pooled[j] * d * d;
            ad += _adWeight[j] * d * d;
        }
        _data.Process = _process.AsMemory(0, process.Length);
        _data.Gaps = new EdfGaps(highest, -lowest, _scale * cvm, _scale * ad);
        return _data;
    }

    private Span<double> Cleared(ref double[] buffer)
    {
        Span<double> span = Buffers.Take(ref buffer, _pool.Count);
        span.Clear();
        return span;
    }
}

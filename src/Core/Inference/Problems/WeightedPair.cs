namespace GofNotebooks.Inference;

/// <summary>
/// Two weighted samples, by the multiplier bootstrap. Permuting (value, weight) pairs would be wrong: when the samples were
/// drawn from different laws, the pairs are not exchangeable even though the null hypothesis is true.
/// </summary>
internal sealed class WeightedPair(MethodPlan plan, ChiSquareRules rules) : Problem
{
    private readonly SignedMasses _x = new();
    private readonly SignedMasses _y = new();
    private readonly Pool _pool = new();
    private readonly PooledChiSquare _classes = new(rules, plan.Family.Kind);
    private double[] _pooled = [];
    private double[] _below = [];
    private double[] _adWeight = [];
    private double[] _sizes = [];
    private double[] _process = [];
    private double _scale;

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
        Span<double> adWeight = Buffers.Take(ref _adWeight, k);
        _x.AddTo(pooled, n / (n + m));
        _y.AddTo(pooled, m / (n + m));
        for (int j = 0; j < k; j++)
            below[j] = before += pooled[j];
        for (int j = k - 1; j >= 0; after += pooled[j--])
            adWeight[j] = after > 0 && below[j] > 0 ? pooled[j] / below[j] / after : 0;
        Simd.Map(below, sizes, new Affine(0, n + m));
        _classes.Prepare(_pool, sizes, plan.Observed);
        _scale = n * m / (n + m);
        return true;
    }

    public override void Observe(Row row) => Compute(Difference(), row);

    public override bool Replicate(int index, RandomStream random, Row row)
    {
        Span<double> masses = Cleared(ref _process);
        _x.AddSignedTo(masses, random);
        _y.AddSignedTo(masses, random);
        Compute(masses, row);
        return true;
    }

    public override Gap LargestGap()
    {
        var gap = new Gap(0, _pool.Values[0]);
        Span<double> masses = Difference();
        double running = 0;
        for (int j = 0; j < masses.Length - 1; j++)
            gap = gap.Widen(running += masses[j], _pool.Values[j]);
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
    private void Compute(Span<double> process, Row row)
    {
        double all = Simd.Sum(process, [], new Affine(0, 1));
        double running = 0;
        double highest = 0;
        double lowest = 0;
        double cvm = 0;
        double ad = 0;
        for (int j = 0; j < process.Length - 1; j++)
        {
            double d = process[j] = (running += process[j]) - all * _below[j];
            highest = double.MaxNative(highest, d);
            lowest = double.MinNative(lowest, d);
            cvm += _pooled[j] * d * d;
            ad += _adWeight[j] * d * d;
        }
        process[^1] = 0;
        row.Set(Slot.KS, Math.Max(highest, -lowest));
        row.Set(Slot.Kuiper, highest - lowest);
        row.Set(Slot.CvM, _scale * cvm);
        row.Set(Slot.AD, _scale * ad);
        for (int variant = 0; variant < PooledChiSquare.Variants; variant++)
        {
            if (row.Wanted[Slot.FirstChiSquare + variant])
                row.Set(Slot.FirstChiSquare + variant, ChiSquare(process, _classes.Ends(variant), _classes.Sizes(variant)));
        }
    }

    // Each squared difference is divided by the class's pooled mass, as in Pearson's statistic. Dividing by the sum of squared
    // weights would reject a true null most of the time wherever one sample has many light values and the other none.
    [MethodImpl(Simd.Hot)]
    private double ChiSquare(ReadOnlySpan<double> process, ReadOnlySpan<int> ends, ReadOnlySpan<double> sizes)
    {
        double sum = 0;
        double before = 0;
        for (int c = 0; c < ends.Length; before = process[ends[c++] - 1])
        {
            double gap = process[ends[c] - 1] - before;
            sum += sizes[c] > 0 ? gap * gap / sizes[c] : 0;
        }
        return _x.EffectiveSize * _y.EffectiveSize * sum;
    }

    private Span<double> Cleared(ref double[] buffer)
    {
        Span<double> span = Buffers.Take(ref buffer, _pool.Count);
        span.Clear();
        return span;
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>Observed values and the limits of censored ones, and their likelihood. It holds at most <paramref name="size"/>.</summary>
internal sealed class CensoredValues(int size) : ILoss
{
    private readonly double[] _observed = new double[size];
    private readonly Levels _levels = new();
    private int _observedCount;

    public ReadOnlySpan<double> Observed => _observed.AsSpan(0, _observedCount);

    public LimitTally Above { get; } = new(size);

    public LimitTally Below { get; } = new(size);

    public int Count => size;

    public static CensoredValues Of(Sample data)
    {
        var values = new CensoredValues(data.Values.Length);
        foreach ((double value, Censoring kind) in data.Values.Zip(data.Censoring!))
        {
            if (kind == Censoring.None)
                values.Observe(value);
            else
                (kind == Censoring.Above ? values.Above : values.Below).Add(value, 1);
        }
        return values;
    }

    public void Clear()
    {
        _observedCount = 0;
        Above.Clear();
        Below.Clear();
    }

    /// <summary>Adds a value that is at least the last.</summary>
    [MethodImpl(Simd.Inline)]
    public void Observe(double value) => _observed[_observedCount++] = value;

    /// <summary>Minus the mean log likelihood.</summary>
    public double Of(Distribution law)
    {
        double sum = Observed.IsEmpty ? 0 : Observed.Length * law.MeanLogDensity(new FitData(Observed));
        if (!Above.Limits.IsEmpty)
        {
            law.Evaluate(Above.Limits, _levels);
            sum += Simd.Sum(_levels.LogQ, Above.Counts, new Affine(0, 1));
        }
        if (!Below.Limits.IsEmpty)
        {
            law.Evaluate(Below.Limits, _levels);
            sum += Simd.Sum(_levels.LogP, Below.Counts, new Affine(0, 1));
        }
        return -sum / Count;
    }

    /// <summary>The distinct limits on one side, ascending, and how many values each has.</summary>
    internal sealed class LimitTally(int size)
    {
        private readonly double[] _limits = new double[size];
        private readonly double[] _counts = new double[size];
        private int _length;

        public ReadOnlySpan<double> Limits => _limits.AsSpan(0, _length);

        public ReadOnlySpan<double> Counts => _counts.AsSpan(0, _length);

        public void Clear() => _length = 0;

        [MethodImpl(Simd.Inline)]
        public void Add(double limit, double count)
        {
            if (_length > 0 && _limits[_length - 1] == limit)
            {
                _counts[_length - 1] += count;
                return;
            }
            _limits[_length] = limit;
            _counts[_length++] = count;
        }
    }
}

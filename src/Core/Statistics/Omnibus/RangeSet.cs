using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>Ranges of values, each with its null mass p and the count k that it holds, and their surprises D(k, n, p).</summary>
internal sealed class RangeSet(bool hasFractions = false)
{
    // Up to this size the logarithms of counts are looked up. Beyond it that form of the surprise would lose digits.
    private const int LargestTabulated = 4096;

    // x log x at every half.
    private static readonly double[] XLogX =
    [
        .. Enumerable.Range(0, 2 * LargestTabulated + 1).Select(i => Special.TimesLog(i / 2.0, i / 2.0)),
    ];

    private double[] _masses = [];
    private double[] _rests = [];
    private double[] _logMasses = [];
    private double[] _logRests = [];
    private double[] _counts = [];
    private double[] _others = [];
    private double[] _surprises = [];
    private bool _hasLogs;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Masses => _masses.AsSpan(0, Count);

    /// <summary>For the caller to fill, with whole numbers or halves unless it has said that there are fractions.</summary>
    public Span<double> Counts => _counts.AsSpan(0, Count);

    /// <summary>Makes room for new ranges, whose masses the caller then sets.</summary>
    public void Reset(int count)
    {
        Count = count;
        _hasLogs = false;
        Buffers.Take(ref _masses, count);
        Buffers.Take(ref _rests, count);
        Buffers.Take(ref _counts, count);
    }

    /// <summary>Sets a range's mass and that of everything else, which the caller knows better than a subtraction would.</summary>
    [MethodImpl(Simd.Inline)]
    public void SetMass(int range, double mass, double rest)
    {
        _masses[range] = mass;
        _rests[range] = rest;
    }

    /// <summary>The surprises in a sample of n. With a second sample of m, the masses are pooled shares and its surprises are added.</summary>
    [MethodImpl(Simd.Hot)]
    public Span<double> Surprises(double n, double m)
    {
        Span<double> surprises = Buffers.Take(ref _surprises, Count);
        surprises.Clear();
        Add(Counts, n, surprises);
        if (m > 0)
        {
            Span<double> others = Buffers.Take(ref _others, Count);
            for (int i = 0; i < Count; i += Simd.Width)
                Simd.Store(Vec.Round(Simd.Load(Masses, i) * (n + m)) - Simd.Load(Counts, i), others, i);
            Add(others, m, surprises);
        }
        return surprises;
    }

    /// <summary>log Σ weight·exp(value), with unit weights if there are none.</summary>
    public static double LogSumExp(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        double largest = Simd.Max(values);
        return largest + Math.Log(Simd.Sum(values, weights, new ExpOf(-largest, 1)));
    }

    private void Add(ReadOnlySpan<double> counts, double size, Span<double> surprises)
    {
        if (size <= LargestTabulated && !hasFractions)
            LookUp(counts, size, surprises);
        else
            Calculate(counts, size, surprises);
    }

    [MethodImpl(Simd.Hot)]
    private void LookUp(ReadOnlySpan<double> counts, double size, Span<double> surprises)
    {
        Span<double> logMasses = Buffers.Take(ref _logMasses, Count);
        Span<double> logRests = Buffers.Take(ref _logRests, Count);
        if (!_hasLogs)
        {
            Simd.Map(Masses, logMasses, default(FiniteLog));
            Simd.Map(_rests.AsSpan(0, Count), logRests, default(FiniteLog));
            _hasLogs = true;
        }
        double[] table = XLogX;
        int all = 2 * (int)size;
        for (int i = 0; i < counts.Length; i++)
        {
            if (_masses[i] <= 0 || _rests[i] <= 0)
                continue;
            double k = counts[i];
            int halves = double.ConvertToIntegerNative<int>(2 * k);
            surprises[i] += table[halves] + table[all - halves] - table[all] - k * logMasses[i] - (size - k) * logRests[i];
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Calculate(ReadOnlySpan<double> counts, double size, Span<double> surprises)
    {
        for (int i = 0; i < counts.Length; i += Simd.Width)
        {
            // An empty range's count is a difference of running sums, which rounding can leave just below 0.
            Vec k = Vec.MaxNative(Simd.Load(counts, i), Vec.Zero);
            Vec mass = Simd.Load(Masses, i);
            Vec rest = Simd.Load(_rests.AsSpan(0, Count), i);
            Vec surprise = Special.Deviances(k, mass * size, Vec.MaxNative(Simd.All(size) - k, Vec.Zero), rest * size);
            Vec isProper = Vec.GreaterThan(Vec.MinNative(mass, rest), Vec.Zero);
            Simd.Store(Simd.Load(surprises, i) + (surprise & isProper), surprises, i);
        }
    }

    private readonly struct FiniteLog : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x) => VectorMath.Log(Vec.MaxNative(x, Simd.All(Special.Tiny)));
    }
}

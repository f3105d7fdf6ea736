using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>What the omnibus components of counts against a law, and of two samples, have in common: ascending classes.</summary>
internal abstract class ClassOmnibus(bool hasFractions = false)
{
    private const int Cells = LocalScan.Cells;

    private readonly LocalScan _local = new(hasFractions);
    private readonly double[] _variances = new double[RankScores.Count];
    private readonly int[] _classesBelow = new int[Cells + 1];
    private AlignedBuffer _masses;
    private AlignedBuffer _levels;
    private AlignedBuffer _upperLevels;
    private AlignedBuffer _normalScores;
    private AlignedBuffer _residuals;
    private int _count;

    /// <summary>Whether every class holds one value, and one size of sample will be met again and again.</summary>
    protected bool RepeatsUntied { get; set; }

    /// <summary>Each class's mid level.</summary>
    protected ReadOnlySpan<double> Levels => _levels.First(_count);

    /// <summary>The same, from the top.</summary>
    protected ReadOnlySpan<double> UpperLevels => _upperLevels.First(_count);

    /// <summary>Takes the classes' masses, with the mass up to and including each and the mass beyond it, all in units of the total.</summary>
    [MethodImpl(Simd.Hot)]
    protected void SetClasses(ReadOnlySpan<double> masses, ReadOnlySpan<double> upTo, ReadOnlySpan<double> beyond, double total)
    {
        _count = masses.Length;
        Span<double> p = _masses.Take(_count);
        Span<double> u = _levels.Take(_count);
        Span<double> v = _upperLevels.Take(_count);
        Vec least = Simd.All(OmnibusValues.LeastTail);
        for (int j = 0; j < _count; j += Simd.Width)
        {
            Vec mass = Simd.Load(masses, j);
            Simd.Store(mass / total, p, j);
            Simd.Store(Vec.MaxNative((Simd.Load(upTo, j) - mass * 0.5) / total, least), u, j);
            Simd.Store(Vec.MaxNative((Simd.Load(beyond, j) + mass * 0.5) / total, least), v, j);
        }
        Span<double> z = _normalScores.Take(_count);
        StandardNormal.Quantiles(u, v, z);
        RankScores.Variances(u, z, p, _variances);

        Span<double> below = stackalloc double[Cells + 1];
        Span<double> above = stackalloc double[Cells + 1];
        Sorted.CountAtMost(u, LocalScan.Edges[1..^1], -LocalScan.Slack, _classesBelow.AsSpan(1..^1));
        _classesBelow[Cells] = _count;
        for (int edge = 0; edge <= Cells; edge++)
        {
            int last = _classesBelow[edge] - 1;
            below[edge] = last < 0 ? 0 : upTo[last] / total;
            above[edge] = last < 0 ? 1 : beyond[last] / total;
        }
        _local.SetMasses(below, above);
    }

    /// <summary>All but the tails, from the running counts of a sample of n. A second sample has the size m.</summary>
    [MethodImpl(Simd.Hot)]
    protected void ComputeBody(ReadOnlySpan<double> running, double n, double m, OmnibusValues values)
    {
        double size = m > 0 ? n * m / (n + m - 1) : n;
        Span<double> sums = stackalloc double[RankScores.Count];
        if (RepeatsUntied && _count >= MirroredPowers.FewestValues)
        {
            // Without ties, Fine is the same however the pool is dealt.
            values.Fine = n * m / (size + n + m);
            RankScores.SumUntied(Levels, _normalScores.First(_count), running, sums);
        }
        else
        {
            Span<double> residuals = _residuals.Take(_count);
            values.Fine = Residuals(running, n, size, residuals);
            RankScores.Sum(Levels, _normalScores.First(_count), residuals, 0, sums);
        }
        RankScores.Standardise(sums, _variances, size, values);

        Span<double> below = stackalloc double[Cells + 1];
        for (int edge = 0; edge <= Cells; edge++)
            below[edge] = CountIn(running, _classesBelow[edge]);
        values.Local = RepeatsUntied ? _local.LookUp(below, n, m) : _local.Of(below, n, m);
    }

    /// <summary>The count in the first so many classes.</summary>
    [MethodImpl(Simd.Inline)]
    protected static double CountIn(ReadOnlySpan<double> running, int classes) => classes == 0 ? 0 : running[classes - 1];

    // Observed less expected counts, which centre the scores without cancelling in huge samples. Returns Fine.
    [MethodImpl(Simd.Hot)]
    private double Residuals(ReadOnlySpan<double> running, double n, double size, Span<double> residuals)
    {
        ReadOnlySpan<double> p = _masses.First(_count);
        residuals[0] = running[0] - n * p[0];
        ReadOnlySpan<double> later = p[1..];
        ReadOnlySpan<double> through = running[1..];
        Span<double> rest = residuals[1..];
        Vec fine = Vec.Zero;

        for (int j = 0; j < later.Length; j += Simd.Width)
        {
            Vec mass = Simd.Load(later, j);
            Vec residual = Simd.Load(through, j) - Simd.Load(running, j) - mass * n;
            Simd.Store(residual, rest, j);
            fine += (residual * residual / Simd.Fma(mass, Simd.All(size), 1)) & Simd.Live(j, later.Length);
        }
        return Vec.Sum(fine) + residuals[0] * residuals[0] / (size * p[0] + 1);
    }
}

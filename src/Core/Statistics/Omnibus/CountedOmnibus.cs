using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The omnibus components of counts on the classes of a law.</summary>
internal sealed class CountedOmnibus(bool hasFractions = false) : ClassOmnibus(hasFractions)
{
    // The shares of censored values add up to a whole rank only within rounding.
    private const double Slack = 1e-9;

    private readonly TailScan _tail = new(hasFractions);
    private AlignedBuffer _running;

    private bool _isOnGrid;

    private bool HasFractions { get; } = hasFractions;

    public void Prepare(ClassTable table)
    {
        _isOnGrid = table.Bins?.Grid is not null || HasFractions;
        SetClasses(table.P, table.UpTo, table.Beyond, 1);
    }

    [MethodImpl(Simd.Hot)]
    public void Compute(ReadOnlySpan<double> counts, OmnibusValues values)
    {
        Span<double> running = _running.Take(counts.Length);
        counts.CopyTo(running);
        double n = Simd.Accumulate(running);
        ComputeBody(running, n, 0, values);
        if (_isOnGrid)
            values.ZA = TiedZA(counts, running, n);

        // A sample of random size may have only one value.
        ReadOnlySpan<double> ranks = n < 2 ? [1] : TailScan.Ranks(n);
        RangeSet ranges = _tail.Ranges;
        ranges.Reset(ranks.Length);
        int j = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            while (running[j] < ranks[i] - Slack)
                j++;
            ranges.SetMass(i, Levels[j], UpperLevels[j]);
            ranges.Counts[i] = running[j] - counts[j] / 2;
        }
        values.Low = _tail.Of(n, 0);

        ranges.Reset(ranks.Length);
        j = counts.Length - 1;
        for (int i = 0; i < ranks.Length; i++)
        {
            while (n - CountIn(running, j) < ranks[i] - Slack)
                j--;
            ranges.SetMass(i, UpperLevels[j], Levels[j]);
            ranges.Counts[i] = n - running[j] + counts[j] / 2;
        }
        values.High = _tail.Of(n, 0);
    }

    // Each value counts at its class's mid rank and mid level. Without ties this is n times ZA, less a constant.
    [MethodImpl(Simd.Hot)]
    private double TiedZA(ReadOnlySpan<double> counts, ReadOnlySpan<double> running, double n)
    {
        Vec sum = Vec.Zero;
        for (int j = 0; j < counts.Length; j += Simd.Width)
        {
            Vec count = Simd.Load(counts, j) & Simd.Live(j, counts.Length);
            Vec below = Simd.Load(running, j) - count * 0.5;
            Vec above = Vec.MaxNative(Simd.All(n) - below, Vec.Zero);
            Vec divergence = Special.Deviances(below, Simd.Load(Levels, j) * n, above, Simd.Load(UpperLevels, j) * n);
            // No whole value lies nearer an end than half a rank, and no fraction of one may count as if it did.
            Vec ranks = Vec.MaxNative(below, Simd.All(0.5)) * Vec.MaxNative(above, Simd.All(0.5));
            sum += (count * n / ranks * divergence) & Vec.GreaterThan(count, Vec.Zero) & Vec.IsFinite(divergence);
        }
        return Vec.Sum(sum);
    }
}

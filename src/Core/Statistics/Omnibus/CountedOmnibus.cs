using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The omnibus components of counts on the classes of a law.</summary>
internal sealed class CountedOmnibus : ClassOmnibus
{
    private readonly TailScan _tail = new();
    private AlignedBuffer _running;

    public void Prepare(ClassTable table) => SetClasses(table.P, table.UpTo, table.Beyond, 1);

    [MethodImpl(Simd.Hot)]
    public void Compute(ReadOnlySpan<double> counts, OmnibusValues values)
    {
        Span<double> running = _running.Take(counts.Length);
        counts.CopyTo(running);
        double n = Simd.Accumulate(running);
        ComputeBody(running, n, 0, values);

        // A sample of random size may have only one value.
        ReadOnlySpan<double> ranks = n < 2 ? [1] : TailScan.Ranks(n);
        RangeSet ranges = _tail.Ranges;
        ranges.Reset(ranks.Length);
        int j = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            while (running[j] < ranks[i])
                j++;
            ranges.SetMass(i, Levels[j], UpperLevels[j]);
            ranges.Counts[i] = running[j] - counts[j] / 2;
        }
        values.Low = _tail.Of(n, 0);

        ranges.Reset(ranks.Length);
        j = counts.Length - 1;
        for (int i = 0; i < ranks.Length; i++)
        {
            while (n - CountIn(running, j) < ranks[i])
                j--;
            ranges.SetMass(i, UpperLevels[j], Levels[j]);
            ranges.Counts[i] = n - running[j] + counts[j] / 2;
        }
        values.High = _tail.Of(n, 0);
    }
}

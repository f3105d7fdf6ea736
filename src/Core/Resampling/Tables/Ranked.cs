using System.Buffers;
using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>
/// A column's finite entries by rank, without the cost of a sort. They are dealt into buckets of equal width, and a bucket is
/// sorted only when a rank in it is asked for.
/// </summary>
internal sealed class Ranked(int capacity) : IDisposable
{
    // An entry beyond this is as good as infinite, and its square would overflow.
    private const double Largest = 1e150;
    private const int PerBucket = 8;
    private const int Sampled = 64;

    private readonly double[] _entries = ArrayPool<double>.Shared.Rent(capacity);
    private readonly int[] _buckets = ArrayPool<int>.Shared.Rent(capacity);
    private readonly int[] _starts = ArrayPool<int>.Shared.Rent(capacity / PerBucket + 3);
    private Buckets _grid;

    public int Count { get; private set; }

    /// <summary>The entries' standard deviation.</summary>
    public double Deviation { get; private set; }

    /// <summary>Takes the next column. An infinite score must not stretch the scale that it is measured on.</summary>
    public void Load(ReadOnlySpan<double> scores)
    {
        Deviation = DeviationOf(scores);
        if (!(Deviation < Largest))
        {
            scores = Array.FindAll(scores.ToArray(), score => Math.Abs(score) < Largest);
            Deviation = DeviationOf(scores);
        }
        Count = scores.Length;
        if (Count > 0)
            Deal(scores);
    }

    /// <summary>The entry of this rank from the top, counted from 1, when all are multiplied by the sign.</summary>
    [MethodImpl(Simd.Hot)]
    public double FromTop(int rank, double sign)
    {
        int index = sign > 0 ? Count - rank : rank - 1;
        Sorted.Sort(Bucket(_grid.Of(_entries[index])));
        return sign * _entries[index];
    }

    /// <summary>The mean excess of so many largest entries over the next.</summary>
    public double MeanExcess(int count, double sign)
    {
        double next = FromTop(count + 1, sign);
        return Simd.Sum(_entries.AsSpan(sign > 0 ? Count - count : 0, count), [], new Affine(-next, sign)) / count;
    }

    [MethodImpl(Simd.Hot)]
    public int CountAtLeast(double least, double sign)
    {
        double bound = sign > 0 ? least : Math.BitIncrement(-least);
        int bucket = _grid.Of(bound);
        int fromBound = Count - _starts[bucket + 1] + Simd.CountAtLeast(Bucket(bucket), bound);
        return sign > 0 ? fromBound : Count - fromBound;
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_entries);
        ArrayPool<int>.Shared.Return(_buckets);
        ArrayPool<int>.Shared.Return(_starts);
    }

    private static double DeviationOf(ReadOnlySpan<double> scores)
    {
        double mean = Simd.Sum(scores, [], new Affine(0, 1)) / scores.Length;
        return Math.Sqrt(Simd.Sum(scores, [], new SquaredDistance(mean, 1)) / scores.Length);
    }

    private Span<double> Bucket(int bucket) => _entries.AsSpan(_starts[bucket].._starts[bucket + 1]);

    // A counting sort by bucket. Each bucket's start is kept one place on, and moves to its end as the bucket fills.
    [MethodImpl(Simd.Hot)]
    private void Deal(ReadOnlySpan<double> scores)
    {
        Buckets grid = Buckets.Over(scores);
        Span<double> entries = _entries;
        Span<int> buckets = _buckets.AsSpan(0, scores.Length);
        Span<int> starts = _starts.AsSpan(0, (int)grid.Last + 3);
        starts.Clear();
        for (int i = 0; i < scores.Length; i++)
        {
            buckets[i] = grid.Of(scores[i]);
            starts[buckets[i] + 2]++;
        }
        for (int bucket = 2; bucket < starts.Length; bucket++)
            starts[bucket] += starts[bucket - 1];
        for (int i = 0; i < scores.Length; i++)
            entries[starts[buckets[i] + 1]++] = scores[i];
        _grid = grid;
    }

    private readonly record struct Buckets(double Low, double PerUnit, double Last)
    {
        // The range of a few entries leaves little to the two open buckets, and is seldom stretched by an outlier.
        [MethodImpl(Simd.Hot)]
        public static Buckets Over(ReadOnlySpan<double> scores)
        {
            double low = scores[0];
            double high = low;
            for (int i = 0; i < scores.Length; i += 1 + scores.Length / Sampled)
            {
                low = double.MinNative(low, scores[i]);
                high = double.MaxNative(high, scores[i]);
            }
            int last = scores.Length / PerBucket;
            return new(low, last / Math.Max(high - low, 1 / Largest), last);
        }

        [MethodImpl(Simd.Inline)]
        public int Of(double score) =>
            double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((score - Low) * PerUnit, 0), Last));
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>One method's scores over the replicates, and how a score ranks among them.</summary>
internal sealed class NullColumn
{
    private const double Tolerance = 1e-10;

    private readonly double[] _scores;
    private readonly int _count;

    public NullColumn(double[] scores, int count)
    {
        _scores = scores;
        _count = count;
        double[] sizes = Array.ConvertAll(scores[..Math.Min(count, 31)], score => double.IsFinite(score) ? Math.Abs(score) : 0);
        Array.Sort(sizes);
        Scale = sizes[sizes.Length / 2];
    }

    /// <summary>The size of a typical score.</summary>
    public double Scale { get; }

    public ReadOnlySpan<double> Scores => _scores.AsSpan(0, _count);

    /// <summary>
    /// The least score that counts as equal to this one, so that rounding does not split ties. The slack is relative to the
    /// score, or to a typical score if that is larger, since a true 0 may be computed as 1e-17.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static double Floor(double score, double scale) =>
        double.IsFinite(score) ? score - Tolerance * double.MaxNative(Math.Abs(score), scale) : score;

    public double Floor(double score) => Floor(score, Scale);

    [MethodImpl(Simd.Hot)]
    public int CountAtLeast(double score) => Simd.CountAtLeast(Scores, Floor(score));

    /// <summary>A score has at most <paramref name="count"/> others at least as large exactly if its floor exceeds this.</summary>
    public double Threshold(int count) =>
        count >= _count ? double.NegativeInfinity : Sorted.Select(Scores.ToArray(), _count - count - 1);

    /// <summary>Marks the scores that exceed the threshold by more than rounding, and leaves other marks as they are.</summary>
    [MethodImpl(Simd.Hot)]
    public void MarkBeyond(double threshold, ReadOnlySpan<double> scores, Span<bool> marks)
    {
        for (int i = 0; i < scores.Length; i++)
            marks[i] |= Floor(scores[i]) > threshold;
    }

    /// <summary>
    /// The combined p-value: the share of rows whose best rank in any column is as good as the observed scores' best.
    /// The observed row must be among the rows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double Combine(NullColumn[] columns, double[] observed)
    {
        int best = int.MaxValue;
        for (int c = 0; c < columns.Length; c++)
            best = Math.Min(best, columns[c].CountAtLeast(observed[c]));
        var extreme = new bool[columns[0]._count];
        if (best >= extreme.Length)
            return 1;
        foreach (NullColumn column in columns)
            column.MarkBeyond(column.Threshold(best), column.Scores, extreme);
        return (double)Math.Max(1, extreme.AsSpan().Count(true)) / extreme.Length;
    }
}

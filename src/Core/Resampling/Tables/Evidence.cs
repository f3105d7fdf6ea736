using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>A column of a table that adds to the evidence, with its weight. A signed one counts in both directions. Below the least scale it is taken as constant.</summary>
internal readonly record struct EvidenceColumn(double Weight, bool IsSigned, double LeastScale);

/// <summary>
/// Adds up a row's scores as evidence against the null hypothesis. An exponential tail is fitted to the top twentieth of
/// each column of null rows, which turns a score into about 0.05 over its p-value. Unlike a rank, that has no floor.
/// </summary>
internal sealed record Evidence(Evidence.Summand[] Summands)
{
    /// <summary>Evidence within this share of another's counts as equal, so that rounding does not split ties.</summary>
    public const double Tolerance = 1e-8;

    private const double LargestExponent = 600;

    /// <summary>The columns are the first of the table.</summary>
    public static Evidence Fit(ScoreTable nulls, IEnumerable<EvidenceColumn> columns)
    {
        List<Summand> summands = [];
        using var top = new RentedBuffer(nulls.Count + 1);
        foreach ((int index, EvidenceColumn column) in columns.Index())
        {
            double[] signs = column.IsSigned ? [1, -1] : [1];
            foreach (double sign in signs)
            {
                (double threshold, double scale) = FitTail(nulls.Scores(index), sign, top.Span);

                // A constant column, such as the mean under a fitted normal law, says nothing.
                if (scale >= column.LeastScale)
                    summands.Add(new Summand(index, sign, column.Weight / signs.Length, threshold, scale));
            }
        }
        return new([.. summands]);
    }

    /// <summary>The evidence of one row.</summary>
    public double Of(ReadOnlySpan<double> row)
    {
        Span<double> sum = [0];
        foreach (Summand summand in Summands)
            summand.AddTo(sum, row.Slice(summand.Column, 1));
        return sum[0];
    }

    /// <summary>The evidence of each row of a table.</summary>
    public double[] Of(ScoreTable table)
    {
        var sums = new double[table.Count];
        foreach (Summand summand in Summands)
            summand.AddTo(sums, table.Scores(summand.Column));
        return sums;
    }

    /// <summary>How many of a table's rows have at least the evidence of this one.</summary>
    public int CountAtLeast(ScoreTable table, ReadOnlySpan<double> row) => Simd.CountAtLeast(Of(table), Floor(row));

    /// <summary>The least evidence that counts as equal to a row's.</summary>
    public double Floor(ReadOnlySpan<double> row) => Of(row) * (1 - Tolerance);

    // The (K + 1)-th largest entry, and the mean excess of the K largest over it.
    private static (double Threshold, double Scale) FitTail(ReadOnlySpan<double> scores, double sign, Span<double> room)
    {
        int k = Math.Max(1, scores.Length / 20);
        Span<double> top = Collect(scores, sign, RoughThreshold(scores, sign), room);
        if (top.Length <= k)
            top = Collect(scores, sign, double.MinValue, room);
        if (top.Length <= k)
            return (0, 0);
        double threshold = Sorted.Select(top, top.Length - k - 1);
        return (threshold, Simd.Sum(top[^k..], [], new Affine(-threshold, 1)) / k);
    }

    // About a tenth of a long column lies above this, so only that much needs searching.
    private static double RoughThreshold(ReadOnlySpan<double> scores, double sign)
    {
        const int Sampled = 200;
        if (scores.Length < 2 * Sampled)
            return double.MinValue;
        Span<double> sample = stackalloc double[Sampled];
        for (int i = 0; i < Sampled; i++)
            sample[i] = sign * scores[scores.Length / Sampled * i];
        return Math.Max(double.MinValue, Sorted.Select(sample, Sampled - Sampled / 10));
    }

    // An infinite score, which only impossible data has, must not stretch the scale that it is measured on.
    [MethodImpl(Simd.Hot)]
    private static Span<double> Collect(ReadOnlySpan<double> scores, double sign, double least, Span<double> room)
    {
        // Every score is written, and kept by moving on: a branch would be mispredicted.
        int count = 0;
        foreach (double score in scores)
        {
            room[count] = sign * score;
            count += sign * score >= least & sign * score <= double.MaxValue ? 1 : 0;
        }
        return room[..count];
    }

    internal readonly record struct Summand(int Column, double Sign, double Weight, double Threshold, double Scale)
    {
        [MethodImpl(Simd.Hot)]
        public void AddTo(Span<double> sums, ReadOnlySpan<double> scores)
        {
            var exponent = new Standardise(Sign * Threshold, Sign * Scale);
            var capped = new Clamp(-LargestExponent, LargestExponent);
            for (int i = 0; i < scores.Length; i += Simd.Width)
            {
                Vec ratio = VectorMath.Exp(capped.Apply(exponent.Apply(Simd.Load(scores, i))));
                Simd.Store(Simd.Fma(ratio, Simd.All(Weight), Simd.Load(sums, i)), sums, i);
            }
        }
    }
}

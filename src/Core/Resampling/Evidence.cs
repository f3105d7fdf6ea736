using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling;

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
        List<double> top = new(nulls.Count / 5);
        foreach ((int index, EvidenceColumn column) in columns.Index())
        {
            double[] signs = column.IsSigned ? [1, -1] : [1];
            foreach (double sign in signs)
            {
                (double threshold, double scale) = FitTail(nulls.Scores(index), sign, top);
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

    /// <summary>The least evidence that counts as equal to a row's.</summary>
    public double Floor(ReadOnlySpan<double> row) => Of(row) * (1 - Tolerance);

    // The (K + 1)-th largest entry, and the mean excess of the K largest over it.
    private static (double Threshold, double Scale) FitTail(ReadOnlySpan<double> scores, double sign, List<double> top)
    {
        int k = Math.Max(1, scores.Length / 20);
        Collect(scores, sign, RoughThreshold(scores, sign), top);
        if (top.Count <= k)
            Collect(scores, sign, double.NegativeInfinity, top);
        if (top.Count <= k)
            return (0, 0);
        top.Sort();
        double threshold = top[^(k + 1)];
        double excess = 0;
        for (int i = 1; i <= k; i++)
            excess += top[^i] - threshold;
        return (threshold, excess / k);
    }

    // About a tenth of a long column lies above this, so only that much needs sorting.
    private static double RoughThreshold(ReadOnlySpan<double> scores, double sign)
    {
        const int Sampled = 200;
        if (scores.Length < 2 * Sampled)
            return double.NegativeInfinity;
        Span<double> sample = stackalloc double[Sampled];
        for (int i = 0; i < Sampled; i++)
            sample[i] = sign * scores[scores.Length / Sampled * i];
        sample.Sort();
        return sample[Sampled - Sampled / 10];
    }

    // An infinite score, which only impossible data has, must not stretch the scale that it is measured on.
    [MethodImpl(Simd.Hot)]
    private static void Collect(ReadOnlySpan<double> scores, double sign, double least, List<double> top)
    {
        top.Clear();
        foreach (double score in scores)
        {
            if (sign * score >= least && double.IsFinite(score))
                top.Add(sign * score);
        }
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

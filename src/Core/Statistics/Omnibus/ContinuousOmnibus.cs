using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The omnibus components of one continuous sample, from its levels.</summary>
internal sealed class ContinuousOmnibus
{
    private const int Cells = LocalScan.Cells;

    private static readonly double LeastLog = Math.Log(OmnibusValues.LeastTail);

    private readonly LocalScan _local = new();
    private readonly TailScan _tail = new();

    private readonly bool _hasFixedSize;

    public ContinuousOmnibus(bool hasFixedSize)
    {
        _hasFixedSize = hasFixedSize;
        _local.SetMasses(LocalScan.Edges, [.. LocalScan.Edges.ToArray().Select(edge => 1 - edge)]);
    }

    [MethodImpl(Simd.Hot)]
    public void Compute(Levels levels, RankTables ranks, in LevelSums sums, OmnibusValues values)
    {
        int n = ranks.Size;
        Span<double> scores = stackalloc double[RankScores.Count];
        RankScores.Sum(levels.P, levels.NormalScores, ranks.Multiplicities, n, scores);
        for (int score = 0; score < scores.Length; score++)
            scores[score] -= n * RankScores.UniformMeans[score];
        RankScores.Standardise(scores, RankScores.UniformVariances, n, values);

        values.Local = Local(levels.P, ranks);
        values.Low = Tail(levels.P, levels.Q, ranks, fromTop: false);
        values.High = Tail(levels.Q, levels.P, ranks, fromTop: true);
        bool isFarOut = Math.Min(levels.LogP[0], levels.LogQ[^1]) < LeastLog;
        values.ZA = isFarOut ? FiniteZA(levels, ranks) : sums.WeightedDivergence;
        values.ZAConstant = -ranks.WeightedEntropySum;
    }

    private static double FiniteZA(Levels levels, RankTables ranks)
    {
        double sum = 0;
        for (int i = 0; i < levels.Count; i++)
        {
            int at = ranks.Seek(i);
            Tails position = ranks.Positions[at];
            double logLikelihood =
                position.P * Math.Max(levels.LogP[i], LeastLog) + position.Q * Math.Max(levels.LogQ[i], LeastLog);
            double times = ranks.Sparse is null ? 1 : ranks.Multiplicities[i];
            sum += times * ranks.Weight[at] * (ranks.Entropy[at] - logLikelihood);
        }
        return sum;
    }

    [MethodImpl(Simd.Hot)]
    private double Local(ReadOnlySpan<double> u, RankTables ranks)
    {
        Span<int> inner = stackalloc int[Cells - 1];
        ranks.CountAtMost(u, LocalScan.Edges[1..^1], -LocalScan.Slack, inner);
        Span<double> below = stackalloc double[Cells + 1];
        below[0] = 0;
        for (int edge = 1; edge < Cells; edge++)
            below[edge] = inner[edge - 1];
        below[Cells] = ranks.Size;
        return _hasFixedSize ? _local.LookUp(below, ranks.Size, 0) : _local.Of(below, ranks.Size, 0);
    }

    [MethodImpl(Simd.Hot)]
    private TailSurprise Tail(ReadOnlySpan<double> near, ReadOnlySpan<double> far, RankTables tables, bool fromTop)
    {
        int n = tables.Size;
        ReadOnlySpan<double> ranks = TailScan.Ranks(n);
        RangeSet ranges = _tail.Ranges;
        // A sample of random size may have only one value.
        ranges.Reset(Math.Min(ranks.Length, n));
        for (int i = 0; i < ranges.Count; i++)
        {
            int at = tables.IndexOf(fromTop ? n + 1 - ranks[i] : ranks[i]);
            ranges.SetMass(
                i,
                double.MaxNative(near[at], OmnibusValues.LeastTail),
                double.MaxNative(far[at], OmnibusValues.LeastTail)
            );
            ranges.Counts[i] = ranks[i] - 0.5;
        }
        return _tail.Of(n, 0);
    }
}

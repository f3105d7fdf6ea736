using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>What one pass finds in the levels u of a sorted sample, against its plotting positions p.</summary>
internal readonly record struct LevelSums
{
    /// <summary>How far the EDF rises above the law, at most.</summary>
    public required double Above { get; init; }

    /// <summary>How far it falls below.</summary>
    public required double Below { get; init; }

    /// <summary>Σ (u − p).</summary>
    public required double Gaps { get; init; }

    /// <summary>Σ (u − p)².</summary>
    public required double Squares { get; init; }

    /// <summary>The sum of the divergences p log(p/u) + q log(q/(1 − u)), where q = 1 − p.</summary>
    public required double Divergence { get; init; }

    /// <summary>The same with the weights 1/(pq).</summary>
    public required double WeightedDivergence { get; init; }

    public required double LargestDivergence { get; init; }

    /// <summary>The sum of the squared differences between the log odds of u and those of its rank.</summary>
    public required double SquaredLogOdds { get; init; }

    /// <summary>Over these levels and further ones of the same sample.</summary>
    public LevelSums With(in LevelSums more) =>
        new()
        {
            Above = Math.Max(Above, more.Above),
            Below = Math.Max(Below, more.Below),
            Gaps = Gaps + more.Gaps,
            Squares = Squares + more.Squares,
            Divergence = Divergence + more.Divergence,
            WeightedDivergence = WeightedDivergence + more.WeightedDivergence,
            LargestDivergence = Math.Max(LargestDivergence, more.LargestDivergence),
            SquaredLogOdds = SquaredLogOdds + more.SquaredLogOdds,
        };
}

/// <summary>The passes over one continuous sample.</summary>
internal static class ContinuousEdf
{
    [MethodImpl(Simd.Hot)]
    public static LevelSums Compute(Levels levels, RankTables tables)
    {
        LevelSums sums = OfBlock(levels, tables, 0);
        for (int start = RankTables.Block; start < levels.Count; start += RankTables.Block)
            sums = sums.With(OfBlock(levels, tables, start));
        return sums;
    }

    /// <summary>The largest divergence, without the values that an estimated end of the support sits on.</summary>
    public static double LargestFiniteDivergence(Levels levels, RankTables tables)
    {
        double largest = 0;
        for (int i = 0; i < levels.Count; i++)
        {
            int at = tables.Seek(i);
            Tails position = tables.Positions[at];
            double divergence = tables.Entropy[at] - position.P * levels.LogP[i] - position.Q * levels.LogQ[i];
            if (double.IsFinite(divergence))
                largest = Math.Max(largest, divergence);
        }
        return largest;
    }

    /// <summary>What some values add to the sample's mean distance from the law's quantiles at the plotting positions.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Wasserstein(ReadOnlySpan<double> x, ReadOnlySpan<double> quantiles, RankTables tables)
    {
        ReadOnlySpan<double> weights = tables.Multiplicities;
        Vec sum = Vec.Zero;
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec distance = Vec.Abs(Simd.Load(x, i) - Simd.Load(quantiles, i));
            sum += (weights.IsEmpty ? distance : distance * Simd.Load(weights, i)) & Simd.Live(i, x.Length);
        }
        return Vec.Sum(sum) / tables.Size;
    }

    // All the sums come from one loop, because they share its loads and logarithms.
    [MethodImpl(Simd.Hot)]
    private static LevelSums OfBlock(Levels levels, RankTables tables, int start)
    {
        tables.Seek(start);
        int n = tables.Positions.Count;
        ReadOnlySpan<double> us = levels.P.Slice(start, n);
        ReadOnlySpan<double> logUs = levels.LogP.Slice(start, n);
        ReadOnlySpan<double> logVs = levels.LogQ.Slice(start, n);
        ReadOnlySpan<double> ps = tables.Positions.P;
        ReadOnlySpan<double> entropy = tables.Entropy;
        ReadOnlySpan<double> weight = tables.Weight;
        ReadOnlySpan<double> logOdds = tables.LogOdds;
        Vec highest = Simd.All(-1);
        Vec lowest = highest;
        Vec largest = highest;
        Vec gaps = Vec.Zero;
        Vec squares = gaps;
        Vec divergences = gaps;
        Vec weighted = gaps;
        Vec oddsSquares = gaps;
        for (int i = 0; i < n; i += Simd.Width)
        {
            Vec live = Simd.Live(i, n);
            Vec p = Simd.Load(ps, i);
            Vec logU = Simd.Load(logUs, i);
            Vec logV = Simd.Load(logVs, i);
            Vec gap = Simd.Load(us, i) - p;
            Vec divergence = Simd.Load(entropy, i) - Simd.Fma(p, logU, (Vec.One - p) * logV);
            Vec odds = (logV - logU - Simd.Load(logOdds, i)) & live;
            highest = Vec.MaxNative(highest, gap);
            lowest = Vec.MaxNative(lowest, -gap);
            largest = Vec.MaxNative(largest, divergence);
            gap &= live;
            divergence &= live;
            gaps += gap;
            squares = Simd.Fma(gap, gap, squares);
            divergences += divergence;
            weighted = Simd.Fma(divergence, Simd.Load(weight, i), weighted);
            oddsSquares = Simd.Fma(odds, odds, oddsSquares);
        }

        return new LevelSums
        {
            Above = Simd.Max(lowest) + 0.5 / tables.Size,
            Below = Simd.Max(highest) + 0.5 / tables.Size,
            Gaps = Vec.Sum(gaps),
            Squares = Vec.Sum(squares),
            Divergence = Vec.Sum(divergences),
            WeightedDivergence = Vec.Sum(weighted),
            LargestDivergence = Simd.Max(largest),
            SquaredLogOdds = Vec.Sum(oddsSquares),
        };
    }
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>The sums of <see cref="ContinuousEdf"/>, from the levels at <see cref="SparseRanks"/>.</summary>
internal static class SparseEdf
{
    // A random walk's maximum falls short of the continuous one by this many standard deviations of a step: −ζ(½)/√(2π).
    private const double Overshoot = 0.5825971579390107;

    [MethodImpl(Simd.Hot)]
    public static LevelSums Compute(Levels levels, RankTables tables)
    {
        ReadOnlySpan<double> weights = tables.Multiplicities;
        double n = tables.Size;
        Vec highest = Simd.All(-1);
        Vec lowest = highest;
        Vec largestRoot = Vec.Zero;
        Vec gaps = Vec.Zero;
        Vec squares = Vec.Zero;
        Vec divergences = Vec.Zero;
        Vec weighted = Vec.Zero;
        Vec oddsSquares = Vec.Zero;
        for (int i = 0; i < weights.Length; i += Simd.Width)
        {
            Vec weight = Simd.Load(weights, i);
            Vec p = Simd.Load(tables.Positions.P, i);
            Vec q = Simd.Load(tables.Positions.Q, i);
            Vec logU = Simd.Load(levels.LogP, i);
            Vec logV = Simd.Load(levels.LogQ, i);
            Vec gap = Simd.Load(levels.P, i) - p;
            Vec divergence = Simd.Load(tables.Entropy, i) - Simd.Fma(p, logU, q * logV);
            Vec odds = logV - logU - Simd.Load(tables.LogOdds, i);
            Vec tailWeight = Simd.Load(tables.Weight, i);

            // The maxima get what the skipped ranks would add on average. A divergence is about gap²/(2pq).
            Vec missed = (Vec.Sqrt(weight) - Vec.One) * (Overshoot / n);
            highest = Vec.MaxNative(highest, missed + gap);
            lowest = Vec.MaxNative(lowest, missed - gap);
            Vec root = Vec.Sqrt(Vec.MaxNative(divergence, Vec.Zero));
            largestRoot = Vec.MaxNative(largestRoot, Simd.Fma(missed, Vec.Sqrt(tailWeight * 0.5), root));

            Vec live = Simd.Live(i, weights.Length);
            gaps += (weight * gap) & live;
            squares += (weight * gap * gap) & live;
            divergences += (weight * divergence) & live;
            weighted += (weight * divergence * tailWeight) & live;
            oddsSquares += (weight * odds * odds) & live;
        }
        return new LevelSums
        {
            Above = Simd.Max(lowest) + 0.5 / n,
            Below = Simd.Max(highest) + 0.5 / n,
            Gaps = Vec.Sum(gaps),
            Squares = Vec.Sum(squares),
            Divergence = Vec.Sum(divergences),
            WeightedDivergence = Vec.Sum(weighted),
            LargestDivergence = Math.Pow(Simd.Max(largestRoot), 2),
            SquaredLogOdds = Vec.Sum(oddsSquares),
        };
    }
}

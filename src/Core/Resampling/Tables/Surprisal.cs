using System.Numerics;
using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>
/// About −log of a score's p-value in a column of null rows. It is exact at a few knots, linear between them, and 0 below the
/// lowest. Above the highest it goes on rising, so that unlike a rank it has no ceiling.
/// </summary>
/// <param name="Sign">Scores are multiplied by this first.</param>
/// <param name="Knots">Ascending. The last is not an entry, but where the tail reaches the largest surprisal.</param>
/// <param name="Slopes">From each knot to the next.</param>
internal sealed record Surprisal(double Sign, double[] Knots, double[] Slopes)
{
    private const double Largest = 600;

    // Entries this close are the same but for rounding.
    private const double Tie = 1e-9;

    /// <summary>Null for a column that is constant: one whose tail has less than the least scale.</summary>
    [MethodImpl(Simd.Hot)]
    public static Surprisal? Fit(Ranked column, double sign, double leastScale)
    {
        int count = column.Count;
        if (count < 2)
            return null;
        double scale = Math.Max(column.MeanExcess(Math.Max(1, count / 20), sign), column.Deviation / 2);
        if (scale < leastScale)
            return null;

        const int MostKnots = 33;
        Span<double> knots = stackalloc double[MostKnots];
        Span<double> slopes = stackalloc double[MostKnots];
        knots[0] = column.FromTop(count, sign);
        int top = 0;
        double height = 0;
        for (int rank = 1 << BitOperations.Log2((uint)count); rank >= 2; rank /= 2)
        {
            double knot = column.FromTop(rank, sign);
            if (knot - Tie <= knots[top])
                continue;
            double next = Math.Log((double)count / column.CountAtLeast(knot - Tie, sign));
            slopes[top] = (next - height) / (knot - knots[top]);
            knots[++top] = knot;
            height = next;
        }
        slopes[top] = 1 / scale;
        knots[top + 1] = knots[top] + (Largest - height) * scale;
        return new(sign, knots[..(top + 2)].ToArray(), slopes[..(top + 1)].ToArray());
    }

    /// <summary>Adds weight · exp(surprisal) of each score to its sum.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddTo(Span<double> sums, ReadOnlySpan<double> scores, double weight)
    {
        ReadOnlySpan<double> slopes = Slopes;
        ReadOnlySpan<double> ends = Knots.AsSpan(1, slopes.Length);
        for (int i = 0; i < scores.Length; i += Simd.Width)
        {
            // Each piece adds its slope times as much of it as lies below the score.
            Vec score = Simd.Load(scores, i) * Sign;
            Vec start = Simd.All(Knots[0]);
            Vec surprisal = Vec.Zero;
            for (int piece = 0; piece < slopes.Length; piece++)
            {
                Vec end = Simd.All(ends[piece]);
                surprisal = Simd.Fma(Vec.MaxNative(Vec.MinNative(score, end), start) - start, Simd.All(slopes[piece]), surprisal);
                start = end;
            }
            Simd.Store(Simd.Fma(VectorMath.Exp(surprisal), Simd.All(weight), Simd.Load(sums, i)), sums, i);
        }
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions;

/// <summary>
/// A very large sample as counts, on which the omnibus test costs the same at any size. The cells are 512 equal shares, cut
/// finer towards both ends, where every rank that the tail components look at is an edge.
/// </summary>
internal static class FineGrid
{
    private const int EqualCells = 512;

    // Beyond the last rank, cells halve until a value in the outermost would be this unlikely.
    private const double LeastExpected = 1e-9;

    /// <summary>A histogram on the quantiles of a fully specified law.</summary>
    public static Sample Of(Sample data, Law law)
    {
        double n = data.Size;
        List<double> expected = [.. Ranks(n)];
        for (double count = 0.5; count > LeastExpected; count /= 2)
            expected.Add(count);
        IEnumerable<Tails> levels = expected
            .Select(count => Tails.FromLower(count / n))
            .SelectMany(level => new[] { level, level.Mirror() });
        double[] edges =
        [
            double.NegativeInfinity,
            .. levels.Select(law.Specified.Quantile).Where(double.IsFinite).Distinct().Order(),
            double.PositiveInfinity,
        ];

        // Each cell is known by its number, since near an end of the support they may be too narrow to have a middle.
        double[] numbers = [.. Enumerable.Range(0, edges.Length - 1).Select(i => (double)i)];
        int UpTo(double edge) => Sorted.CountAtMost(data.Values, edge);
        double[] counts = [.. edges.Zip(edges[1..], (from, to) => (double)UpTo(to) - UpTo(from))];
        return new Sample(numbers, counts, null, Bins.Between(edges, numbers));
    }

    /// <summary>Both samples' counts between the pool's ranks.</summary>
    public static (Sample X, Sample Y) Of(Pool pool)
    {
        IEnumerable<double> ranks = Ranks(pool.Total).SelectMany(rank => new[] { rank, pool.Total - rank }).Append(pool.Total);
        int[] lasts = [.. ranks.Select(rank => Sorted.CountBelow(pool.UpTo, rank)).Distinct().Order()];
        Sample Counted(Func<int, double> upTo) =>
            new(
                Array.ConvertAll(lasts, j => pool.Values[j]),
                [.. lasts.Select((j, cell) => upTo(j) - (cell == 0 ? 0 : upTo(lasts[cell - 1])))],
                null
            );
        return (Counted(j => pool.First.Span[j]), Counted(j => pool.UpTo[j] - pool.First.Span[j]));
    }

    // The edges in the lower half, as ranks.
    private static IEnumerable<double> Ranks(double size)
    {
        IEnumerable<double> equal = Enumerable.Range(1, EqualCells / 2).Select(cell => size * cell / EqualCells);
        IEnumerable<double> tail = Enumerable.Range(0, 400).Select(i => Math.Pow(2, i / 8.0)).TakeWhile(rank => rank <= size / 4);
        return equal.Concat(tail).Select(rank => Math.Max(1, Math.Round(rank))).Distinct();
    }
}

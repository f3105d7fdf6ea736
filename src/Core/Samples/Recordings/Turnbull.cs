using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Turnbull's estimate from rows with intervals of their own, by rounds that share each row out as the last round would have it.</summary>
internal static class Turnbull
{
    private const int MostRounds = 3000;
    private const double Tolerance = 1e-7;

    /// <summary>All its mass lies in the innermost intervals. The curve has a point at each finite end of one.</summary>
    public static ShareCurve Of(Row[] rows)
    {
        (double Lower, double Upper)[] supports = Innermost(rows);
        double[] uppers = Array.ConvertAll(supports, support => support.Upper);
        (int From, int To) Within(Row row) =>
            (
                row.IsPoint ? Sorted.CountBelow(uppers, row.Lower) : Sorted.CountAtMost(uppers, row.Lower),
                Sorted.CountAtMost(uppers, row.Upper)
            );
        (int From, int To)[] ranges = Array.ConvertAll(rows, Within);
        int[] entered = [.. rows.Select((row, i) => Math.Min(ranges[i].From, Sorted.CountAtMost(uppers, row.Entry)))];
        double[] upTo = [.. Enumerable.Range(0, supports.Length + 1).Select(j => (double)j / supports.Length)];
        for (int round = 0; round < MostRounds && Improve(upTo, ranges, entered) > Tolerance; round++) { }

        (double Value, double Share)[] points =
        [
            .. supports
                .SelectMany(
                    (support, j) => new[] { (Value: support.Lower, Share: upTo[j]), (Value: support.Upper, Share: upTo[j + 1]) }
                )
                .Where(point => double.IsFinite(point.Value)),
        ];
        return new("Turnbull", Array.ConvertAll(points, point => point.Value), Array.ConvertAll(points, point => point.Share))
        {
            From = rows.Min(row => row.Entry),
        };
    }

    // A lower end that an upper one follows at once. An entry acts as an upper end, since mass beyond it costs the rows that enter.
    private static (double Lower, double Upper)[] Innermost(Row[] rows)
    {
        // At one number a point's lower end comes first, then upper ends, which include it, and then lower ends, which do not.
        const int IsUpper = 1;
        (double At, int Order)[] ends =
        [
            .. rows.Select(row => (row.Lower, row.IsPoint ? 0 : 2))
                .Concat(rows.Select(row => (row.Upper, IsUpper)))
                .Concat(rows.Where(row => double.IsFinite(row.Entry)).Select(row => (row.Entry, IsUpper)))
                .Order(),
        ];
        return
        [
            .. ends.Zip(ends[1..])
                .Where(pair => pair is { First.Order: not IsUpper, Second.Order: IsUpper })
                .Select(pair => (pair.First.At, pair.Second.At)),
        ];
    }

    // Each row that entered late also stands for the unseen ones before its entry. Returns the largest change.
    [MethodImpl(Simd.Hot)]
    private static double Improve(double[] upTo, (int From, int To)[] ranges, int[] entered)
    {
        var changes = new double[upTo.Length];
        for (int i = 0; i < ranges.Length; i++)
        {
            double share = 1 / Math.Max(1e-12, upTo[ranges[i].To] - upTo[ranges[i].From]);
            double unseen = 1 / Math.Max(1e-12, 1 - upTo[entered[i]]);
            changes[ranges[i].From] += share;
            changes[ranges[i].To] -= share;
            changes[0] += unseen;
            changes[entered[i]] -= unseen;
        }
        double factor = 0;
        double total = 0;
        for (int j = 0; j < upTo.Length - 1; j++)
        {
            factor += changes[j];
            total += Math.Max(0, factor) * (upTo[j + 1] - upTo[j]);
            changes[j] = total;
        }
        double largest = 0;
        for (int j = 1; j < upTo.Length; j++)
        {
            largest = Math.Max(largest, Math.Abs(changes[j - 1] / total - upTo[j]));
            upTo[j] = changes[j - 1] / total;
        }
        return largest;
    }
}

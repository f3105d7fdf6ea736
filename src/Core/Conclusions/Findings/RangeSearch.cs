using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Ranges that hold too many values or too few: at either end, inside, and single recorded values.</summary>
internal sealed class RangeSearch
{
    private const int Replicates = 199;
    private const int WidestInside = 20;
    private const double LargestShare = 0.35;
    private const double LeastPlainScore = 1.645;

    private readonly Comparison _comparison;
    private readonly Slice[] _slices;
    private readonly Sums _pooled;
    private readonly Lazy<Family[]> _families;

    public RangeSearch(Comparison comparison, long seed)
    {
        _comparison = comparison;
        _slices = comparison.Slices;
        _pooled = new Sums([.. _slices.Select(slice => slice.Pooled)]);
        var expected = new Sums([.. _slices.Select(slice => slice.Expected)]);
        int count = _slices.Length;
        int[] starts = Slice.Starts(expected.Below.AsSpan(1), 150);

        bool IsNarrow((int From, int To) range) =>
            range.To - range.From == 1 || expected.In(range) <= LargestShare * expected.Total;
        (int, int)[] low = [.. starts[1..^1].Select(to => (0, to)).Where(IsNarrow)];
        (int, int)[] high = [.. starts[1..^1].Select(from => (from, count)).Where(IsNarrow)];
        IEnumerable<(int, int)> wide =
            from first in Enumerable.Range(1, Math.Max(0, starts.Length - 2))
            from to in starts[(first + 1)..^1].Take(WidestInside)
            select (starts[first], to);
        IEnumerable<(int, int)> single = Enumerable
            .Range(1, Math.Max(0, count - 2))
            .Where(j => _slices[j].Kind != SliceKind.Interval)
            .Select(j => (j, j + 1));
        (int, int)[] inside = [.. wide.Where(IsNarrow).Union(single)];

        _families = new(() =>
        {
            double endHurdle = Hurdle([.. low, .. high], expected, seed);
            return [new(low, endHurdle), new(high, endHurdle), new(inside, Hurdle(inside, expected, seed))];
        });
    }

    public double EndHurdle => _families.Value[0].Hurdle;

    /// <summary>The best excess and the best deficit of each family.</summary>
    public IEnumerable<Departure> Candidates(Tilt model) =>
        _families.Value.SelectMany(family => new[] { Best(family, model, 1), Best(family, model, -1) }).OfType<Departure>();

    private Departure? Best(Family family, Tilt model, int direction)
    {
        // The neighbours of a range that has been found are part of the same fact.
        var setAside = new Sums([.. model.IsSetAside.ToArray().Select(isSetAside => isSetAside ? 1.0 : 0)]);
        (int From, int To)[] free = Array.FindAll(
            family.Ranges,
            range => setAside.In((Math.Max(0, range.From - 1), Math.Min(_slices.Length, range.To + 1))) == 0
        );
        double[] Kept(IEnumerable<double> counts) => [.. counts.Select((count, j) => model.IsSetAside[j] ? 0 : count)];
        var observed = new Sums(Kept(_slices.Select(slice => slice.Observed)));
        var pooled = new Sums(Kept(_slices.Select(slice => slice.Pooled)));

        // A departure drags the estimates towards itself, so the search is repeated against what is expected without it.
        Departure? best = null;
        double[] means = model.Means;
        for (int round = 0; round < 3; round++)
        {
            var expected = new Sums(Kept(means));
            (int From, int To)[] leaning = Array.FindAll(
                free,
                range => direction * (observed.In(range) - expected.In(range)) > 0
            );
            if (leaning.Length == 0)
                break;
            (int from, int to) = leaning.MaxBy(range => Surprise(range, observed, expected, pooled));
            double[] indicator = [.. _slices.Select((_, j) => j >= from && j < to ? 1.0 : 0)];
            Tilt tilt = model.With(
                indicator,
                _pooled.Total > 0 ? 0 : Math.Log((observed.In((from, to)) + 1e-3) / model.Means[from..to].Sum())
            );
            double gain = model.Misfit - tilt.Misfit;
            if (!(gain > (best?.Gain ?? 0) + 1e-3))
                break;
            Slice plain = Comparison.Join(_slices[from..to]);
            double variance =
                plain.Expected
                * (plain.Pooled > 0 ? 1 - plain.Expected / plain.Pooled : 1)
                * (1 - plain.Expected / _slices.Sum(slice => slice.Expected));

            // It is found against the tilted model, but quoted against the plain one, where it must show too.
            if (direction * (plain.Observed - plain.Expected) > LeastPlainScore * Math.Sqrt(variance))
                best = new Departure(_comparison.OfRange(from, to), gain, family.Hurdle, () => model.Without(from, to));
            means = tilt.Background;
        }
        return best;
    }

    // What the best of these ranges reaches in one null replicate of twenty.
    private double Hurdle((int From, int To)[] ranges, Sums expected, long seed)
    {
        var counts = new double[_slices.Length];
        var largest = new double[Replicates];
        var random = new RandomStream();
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            random.Restart(RandomStream.Branch(seed, -2), replicate);
            _comparison.Draw(random, counts);
            var observed = new Sums(counts);
            foreach ((int From, int To) range in ranges)
                largest[replicate] = Math.Max(largest[replicate], Surprise(range, observed, expected, _pooled));
        }
        Array.Sort(largest);
        return Math.Max(Departure.PlainHurdle, largest[^(Replicates / 20 + 1)]);
    }

    [MethodImpl(Simd.Hot)]
    private static double Surprise((int From, int To) range, Sums observed, Sums expected, Sums pooled)
    {
        static double Deviance(double count, double mean) => Special.Deviance(count, Math.Max(mean, 1e-290));

        double inside = observed.In(range);
        double meanInside = expected.In(range);
        double outside = observed.Total - inside;
        double meanOutside = expected.Total - meanInside;
        double surprise = Deviance(inside, meanInside) + Deviance(outside, meanOutside);
        if (pooled.Total == 0)
            return surprise;
        double both = pooled.In(range);
        return surprise
            + Deviance(both - inside, both - meanInside)
            + Deviance(pooled.Total - both - outside, pooled.Total - both - meanOutside);
    }

    private sealed record Family((int From, int To)[] Ranges, double Hurdle);

    // Running sums from both ends, so that a range far out in either tail keeps its digits.
    private sealed class Sums
    {
        private readonly double[] _above;

        public Sums(double[] counts)
        {
            Below = new double[counts.Length + 1];
            _above = new double[counts.Length + 1];
            for (int j = 1; j <= counts.Length; j++)
            {
                Below[j] = Below[j - 1] + counts[j - 1];
                _above[^(j + 1)] = _above[^j] + counts[^j];
            }
        }

        public double[] Below { get; }

        public double Total => Below[^1];

        public double In((int From, int To) range) =>
            Below[range.From] < _above[range.To] ? Below[range.To] - Below[range.From] : _above[range.From] - _above[range.To];
    }
}

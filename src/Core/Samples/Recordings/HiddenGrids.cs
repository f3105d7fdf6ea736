namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Finds a grid that is coarser than the values are written: one from other units, one with a few finer values among it, or an
/// uneven one. Each needs more evidence than heaping or a gap can give.
/// </summary>
internal sealed class HiddenGrids
{
    // Values that are as fine as they are written are taken for coarser ones about this often, for each step that is tried.
    private const double Luck = 2e-4;

    private const double MostHitsPerValue = 4;

    // Inches, feet, miles, pounds, ounces, US gallons, knots and miles an hour in metric units, and degrees Fahrenheit.
    private static readonly double[] Factors =
    [
        2.54,
        0.3048,
        1.609344,
        0.45359237,
        28.349523125,
        3.785411784,
        1.852,
        1852.0 / 3600,
        0.44704,
        5.0 / 9,
    ];

    private readonly double[] _values;
    private readonly double[] _counts;
    private readonly double _size;
    private readonly EvenGrid? _plain;

    /// <summary><paramref name="plain"/> is the grid of the values as they are written.</summary>
    public HiddenGrids(in SampleView sample, EvenGrid? plain)
    {
        (_values, _counts) = new SampleView(sample.Values, sample.Counts).Distinct();
        _size = sample.Size;
        _plain = plain;
        foreach (double times in _counts)
            Hits += Math.Min(times, MostHitsPerValue);
    }

    private double? WrittenTo => _plain is { IsUniform: true } ? _plain.Step : null;

    // How many values bear a grid out by lying on it. One great heap is no evidence, so each counts only a few times.
    private double Hits { get; }

    private double MostStrays => Math.Min(0.1 * _size, Math.Max(3, 0.03 * _size));

    /// <summary>
    /// Whether so many different values, on no plain grid, rule out a hidden one. A grid with strays has at most a million points,
    /// and an uneven one needs more ties.
    /// </summary>
    public static bool AreTooMany(int distinct, double size) => distinct > Math.Max(2e6, 0.8 * size);

    public RoundingGrid? Find() =>
        _values.Length < 3 ? null : new[] { Converted(), WithStrays() }.MaxBy(grid => grid?.Step) ?? FromSpacing();

    /// <summary>The grid of a step that the caller gave, if the values are such a step's but for a second rounding or a few strays.</summary>
    public EvenGrid? Given(double step)
    {
        double? fine = WrittenTo < step ? WrittenTo : null;
        foreach (double origin in new[] { 0, Phase(step) })
        {
            var grid = new EvenGrid(step, origin);
            if (fine is not null && Fits(grid, fine.Value / 2 + GridSearch.OffGrid * step))
                return grid with { WrittenTo = fine };
            double strays = Strays(grid, GridSearch.OffGrid * step).Sum(i => _counts[i]);
            if (strays <= MostStrays)
                return grid with { Strays = strays };
        }
        return null;
    }

    // A known factor, times any power of ten, from or to metric units.
    private EvenGrid? Converted()
    {
        if (WrittenTo is not { } fine || _values.Length < 4)
            return null;
        IEnumerable<EvenGrid> grids =
            from factor in Factors.Concat(Factors.Select(factor => 1 / factor))
            from power in Enumerable.Range(0, 2)
            let step = factor * double.Exp10(power + Math.Ceiling(Math.Log10(1.2 * fine / factor)))
            from origin in factor == 1 / Factors[^1] ? new double[] { 0, 32 } : [0]
            orderby step descending
            select new EvenGrid(Text.Rounded(step, 15), origin) { WrittenTo = fine };
        return grids.FirstOrDefault(grid => Math.Pow(fine / grid.Step, Hits) < Luck && Fits(grid, 0.501 * fine));
    }

    private EvenGrid? WithStrays()
    {
        int top = (int)Math.Floor(Math.Log10(_values[^1] - _values[0]));
        IEnumerable<double> steps =
            from power in Enumerable.Range(0, 6)
            from digits in new[] { 5, 2.5, 2, 1 }
            select Text.Rounded(digits * double.Exp10(top - power), 2);
        double middle = _values[Commonest()];
        double fine = _plain is null ? 0 : _plain.Upper(middle) - _plain.Lower(middle);
        foreach (double step in steps.TakeWhile(step => step > 1.5 * fine))
        {
            int[] strays = [.. Strays(new EvenGrid(step), 1e-6 * step).Take((int)Math.Min(MostStrays, int.MaxValue - 1) + 1)];
            double count = strays.Sum(i => _counts[i]);
            int onGrid = _values.Length - strays.Length;

            double logChance = (Hits - count) * Math.Log(Math.Max(1e-3, fine / step)) + strays.Length * Math.Log(_values.Length);
            if (count > 0 && count <= MostStrays && onGrid >= 4 && logChance < Math.Log(Luck))
                return new EvenGrid(step) { Strays = count };
        }
        return null;
    }

    // Most values are tied, and far more than the grid that they are written on explains.
    private RoundingGrid? FromSpacing()
    {
        double[] tied = Array.FindAll(_counts, count => count > 1);
        int commonest = Commonest();
        double middle = _values[commonest];
        double[] near = _values[Math.Max(0, commonest - 5)..Math.Min(_values.Length, commonest + 6)];
        double leastGap = near.Zip(near[1..], (a, b) => b - a).Min();
        bool isHeavy = tied.Length >= 4 && _values.Length >= 5 && tied.Sum() >= 0.4 * _size;

        // In a small sample on no grid at all, even one tie calls for a reason.
        if (!isHeavy && (_plain is not null || tied.Sum() < 0.2 * _size || _size > 30))
            return null;
        if (_plain is not null && leastGap < 1.9 * (_plain.Upper(middle) - _plain.Lower(middle)))
            return null;
        return (RoundingGrid?)OfUnknownFactor(middle, leastGap) ?? UnevenGrid.Through(_values, commonest);
    }

    // Neighbours are the least gap apart, or one written step more. The step between those is sought outwards from a value.
    private EvenGrid? OfUnknownFactor(double middle, double leastGap)
    {
        if (WrittenTo is not { } fine)
            return null;
        double low = leastGap - fine;
        double high = leastGap + fine;
        foreach (double distance in _values.Select(value => Math.Abs(value - middle)).Order().Skip(1))
        {
            double steps = Math.Max(1, Math.Round(2 * distance / (low + high)));
            low = Math.Max(low, (distance - fine) / steps);
            high = Math.Min(high, (distance + fine) / steps);
        }
        IEnumerable<EvenGrid> grids =
            from part in Enumerable.Range(0, 41).OrderBy(part => Math.Abs(part - 20))
            let step = double.Lerp(low, high, part / 40.0)
            select new EvenGrid(step, Phase(step)) { WrittenTo = fine };
        return low > high ? null : grids.FirstOrDefault(grid => Fits(grid, 0.55 * fine));
    }

    private int Commonest() => Array.IndexOf(_counts, _counts.Max());

    // The origin about which the values' misses balance.
    private double Phase(double step)
    {
        double anchor = _values[Commonest()];
        double sine = _values.Sum(value => double.SinPi(2 * (value - anchor) / step));
        double cosine = _values.Sum(value => double.CosPi(2 * (value - anchor) / step));
        return anchor + step * double.Atan2Pi(sine, cosine) / 2;
    }

    // Each value is that near a point of its own.
    private bool Fits(EvenGrid grid, double tolerance) =>
        !Strays(grid, tolerance).Any() && _values.DistinctBy(grid.Place).Count() == _values.Length;

    private IEnumerable<int> Strays(EvenGrid grid, double tolerance) =>
        Enumerable.Range(0, _values.Length).Where(i => Math.Abs(grid.Place(_values[i]) - _values[i]) > tolerance);
}

using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Finds the grid that values lie on. Apart from significant digits, nothing here depends on their units.</summary>
internal static class GridSearch
{
    /// <summary>Steps such as 1/60 are themselves written rounded, so a value may miss its grid point by this share of a step.</summary>
    public const double OffGrid = 0.1;

    // The step is sought among this many neighbouring values, as a gap between them cut into at most this many parts.
    private const int Window = 2000;
    private const int MostParts = 300;

    private const int MostDigits = 6;

    // A value that was stored in 32 bits is off by up to this share of itself.
    private const double SinglePrecision = 7e-8;

    // Exact values are taken for rounded ones about this often.
    private const double Luck = 1e-4;

    /// <summary>The coarsest grid that a sample's values lie on, or null.</summary>
    public static RoundingGrid? Find(in SampleView sample)
    {
        if (sample.Length == 0)
            return null;
        double[] values = Distinct(sample.Values);
        EvenGrid? plain = Plain(values, sample.Length);

        // Only ties can show that the values are coarser than they are written.
        int distinct = values.Length;
        bool mayHide = distinct < sample.Size && (plain is not null || !HiddenGrids.AreTooMany(distinct, sample.Size));
        return (mayHide ? new HiddenGrids(sample, plain).Find() : null) ?? plain;
    }

    /// <summary>The grid of a step that the caller gave.</summary>
    public static RoundingGrid Given(in SampleView sample, double step)
    {
        ReadOnlySpan<double> sorted = sample.Values;
        if (!(step > 0 && double.IsFinite(step)))
            throw new InputException(
                $"{Term.Resolution} must be a positive number, or 0 for exact values, not {Text.Exact(step)}."
            );
        if (sorted.IsEmpty)
            return new EvenGrid(step);
        if (Math.Max(-sorted[0], sorted[^1]) > 1e13 * step)
            throw new InputException(
                $"{Term.Resolution.With(Text.Exact(step))} is finer than these values can be stored. Leave it out."
            );
        if (Stray(sorted, 0, step) < 0)
            return new EvenGrid(step);
        double middle = sorted[sorted.Length / 2];
        int stray = Stray(sorted, middle, step);
        if (stray < 0)
            return new EvenGrid(step, middle);
        return new HiddenGrids(sample, Plain(Distinct(sorted), sorted.Length)).Given(step)
            ?? throw new InputException(
                $"{Term.Resolution.With(Text.Exact(step))}: the values {Text.Exact(sorted[stray])} and {Text.Exact(middle)} are not a "
                    + "whole number of steps apart. Give the step to which the data was recorded, or leave it out."
            );
    }

    // The coarsest on which the values lie as they are written.
    private static EvenGrid? Plain(double[] distinct, int count)
    {
        if (distinct.Length < 2)
            return null;
        // Any two values lie on a grid. Only ties make it worth believing.
        if (distinct.Length == 2)
            return count > 2 ? Tidied(distinct, distinct[1] - distinct[0], 0) : null;

        double[] middle =
            distinct.Length <= Window ? distinct : distinct.AsSpan((distinct.Length - Window) / 2, Window).ToArray();
        double[] gaps = [.. middle.Zip(middle[1..], (a, b) => b - a).Order()];
        // The least gap may lie between two ways of writing one grid point, such as 4.366 and 4.367.
        IEnumerable<double> steps =
            from gap in new[] { gaps[0], gaps[gaps.Length / 4], gaps[gaps.Length / 2] }.Distinct()
            from parts in Enumerable.Range(1, gap == gaps[0] ? MostParts : 3)
            orderby gap / parts descending
            select Refined(gaps, gap / parts);
        EvenGrid? even = steps
            .Where(double.IsFinite)
            .Select(step => Confirmed(distinct, step))
            .FirstOrDefault(grid => grid is not null);
        return BySignificantDigits(distinct, even) ?? even;
    }

    // Values that differ only by the rounding of arithmetic, as 0.1 + 0.2 and 0.3 do, are one.
    private static double[] Distinct(ReadOnlySpan<double> sorted)
    {
        double[] distinct = LargeArray.Of(CopyDistinct(sorted, []));
        CopyDistinct(sorted, distinct);
        return distinct;
    }

    // As many as there is room for. Returns how many there are.
    [MethodImpl(Simd.Hot)]
    private static int CopyDistinct(ReadOnlySpan<double> sorted, Span<double> distinct)
    {
        int count = 0;
        double last = double.NegativeInfinity;
        foreach (double value in sorted)
        {
            if (count > 0 && value - last <= 1e-14 * Math.Abs(value))
                continue;
            last = value;
            if (count < distinct.Length)
                distinct[count] = value;
            count++;
        }
        return count;
    }

    // Each gap, from the least up, is a whole number of steps and makes the step more precise for the next. NaN if one is not.
    private static double Refined(double[] gaps, double step)
    {
        double length = 0;
        double count = 0;
        foreach (double gap in gaps)
        {
            double steps = Math.Round(gap / step);
            if (Math.Abs(gap / step - steps) > 2 * OffGrid + (count == 0 ? 0 : 0.01 * Math.Min(20, steps / count)))
                return double.NaN;
            length += gap;
            count += steps;
            step = count > 0 ? length / count : step;
        }
        return step;
    }

    private static EvenGrid? Confirmed(double[] distinct, double rough)
    {
        double cells = 0;
        int shared = 0;
        for (int i = 1; i < distinct.Length; i++)
        {
            double steps = Math.Round((distinct[i] - distinct[i - 1]) / rough);
            cells += steps;
            shared += steps == 0 ? 1 : 0;
        }
        double step = (distinct[^1] - distinct[0]) / cells;
        if (shared > 0.1 * distinct.Length || !(Math.Max(-distinct[0], distinct[^1]) < 1e13 * step))
            return null;
        double low = 0;
        double high = 0;
        foreach (double value in distinct)
        {
            double miss = Math.IEEERemainder(value - distinct[0], step) / step;
            low = Math.Min(low, miss);
            high = Math.Max(high, miss);
            if (high - low > 2 * OffGrid)
                return null;
        }
        // Two of the values fix the origin and the step, and each of the others might have come this close to one of many grids by chance.
        bool isLuck = Math.Pow(high - low, distinct.Length - shared - 2) * cells > Luck;
        return isLuck ? null : Tidied(distinct, step, high - low);
    }

    // The simplest number that the step could be, through 0 if the values allow.
    private static EvenGrid Tidied(double[] distinct, double step, double scatter)
    {
        double doubt = Math.Max(1e-10, 2 * scatter * step / (distinct[^1] - distinct[0]));
        double[] simple = [Text.Rounded(step, 1), Text.Rounded(step, 2), 1 / Math.Round(1 / step), Text.Rounded(step, 4)];
        step = simple.FirstOrDefault(tidy => Math.Abs(tidy / step - 1) <= doubt, step);
        double middle = distinct[distinct.Length / 2];
        bool isThroughZero =
            Math.Abs(Math.IEEERemainder(middle, step)) <= Math.Max(1e-6, scatter) * step && Stray(distinct, 0, step) < 0;
        return new EvenGrid(step, isThroughZero ? 0 : middle);
    }

    // Null unless such cells are wider than the even grid's, on the whole, by more than chance.
    private static EvenGrid? BySignificantDigits(double[] distinct, EvenGrid? even)
    {
        int digits = 1;
        double finest = double.PositiveInfinity;
        foreach (double value in distinct.Where(value => value != 0))
        {
            double place = double.Exp10(Math.Floor(Math.Log10(Math.Abs(value)) + SinglePrecision));
            int needed = 1;
            for (; Math.Abs(Math.IEEERemainder(value, place)) > SinglePrecision * Math.Abs(value); place /= 10)
            {
                if (++needed > MostDigits)
                    return null;
            }
            digits = Math.Max(digits, needed);
            finest = Math.Min(finest, place);
        }
        var grid = new EvenGrid(Text.Rounded(finest, 1), 0, digits);
        double evenStep = Math.Max(even?.Step ?? 0, grid.Step);
        double logOdds = distinct.Sum(value => Math.Log((grid.Upper(value) - grid.Lower(value)) / evenStep));
        return logOdds > Math.Log(500) ? grid : null;
    }

    private static int Stray(ReadOnlySpan<double> values, double origin, double step)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double steps = (values[i] - origin) / step;
            if (Math.Abs(steps - Math.Round(steps)) > OffGrid)
                return i;
        }
        return -1;
    }
}

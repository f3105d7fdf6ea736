using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Data laid against its null hypothesis, slice by slice, and the words for what differs.</summary>
internal abstract class Comparison
{
    /// <summary>Ascending. Each has some mass or some data.</summary>
    public abstract Slice[] Slices { get; }

    /// <summary>The data's shape, and that of the law or of the second sample.</summary>
    public abstract (Shape Data, Shape Other) Shapes { get; }

    /// <summary>The two samples' names; null for one sample.</summary>
    public virtual (string First, string Second)? Names => null;

    /// <summary>For each estimated parameter, how it moves the log of each slice's mass.</summary>
    public virtual IEnumerable<double[]> Estimated => [];

    /// <summary>The sample size's own departure from a predicted one, with its log likelihood ratio.</summary>
    public virtual (double Gain, Finding Finding)? Size => null;

    /// <summary>Values so wild that they drag the estimates beyond repair, and make every other difference a side effect.</summary>
    public virtual Finding? Overwhelming => null;

    /// <summary>Two peaks in the data, or in one sample, that the other side lacks.</summary>
    public abstract Finding? Peaks { get; }

    /// <summary>For two samples of amounts, that one has clearly more zeros.</summary>
    public virtual Finding? Zeros => null;

    /// <summary>Whether the means differ in a direction, 1 or −1, beyond their own errors.</summary>
    public virtual bool BearsOutMean(int direction) => true;

    /// <summary>What shows a shift in a direction where neither the medians nor the means do.</summary>
    public virtual Finding? OfRanks(int direction) => null;

    /// <summary>Whether the null hypothesis is the plain one that <see cref="Draw"/> simulates.</summary>
    public virtual bool IsPlain => true;

    /// <summary>Whether a few values hold so much that quantiles jump, and moments say more.</summary>
    public bool IsCoarse => Slices.Max(slice => slice.Expected) > 0.08 * Slices.Sum(slice => slice.Expected);

    /// <summary>Whether a wider spread (1) or a narrower one (−1) is more than a shift in disguise.</summary>
    public virtual bool BearsOutSpread(int direction) => true;

    /// <summary>Counts of the slices under the null hypothesis.</summary>
    public abstract void Draw(RandomStream random, Span<double> counts);

    /// <summary>The fact that the slices from one up to another hold too many values, or too few.</summary>
    public abstract Finding OfRange(int from, int to);

    /// <summary>The same for slices at one end, if they hold only a few far values; else null.</summary>
    public abstract Finding? OfOutliers(int from, int to);

    /// <summary>The fact that too many values are multiples of a unit, or too few, and the most gain that a full count bears out.</summary>
    public abstract (Finding Finding, double MostGain)? OfMultiples(double unit, Slice total);

    /// <summary>Several slices as one.</summary>
    public static Slice Join(IReadOnlyList<Slice> slices) =>
        new(
            slices[0].Lower,
            slices[^1].Upper,
            slices[slices.Count / 2].Value,
            slices.Count == 1 ? slices[0].Kind : SliceKind.Interval
        )
        {
            Observed = slices.Sum(slice => slice.Observed),
            Expected = slices.Sum(slice => slice.Expected),
            Pooled = slices.Sum(slice => slice.Pooled),
        };

    /// <summary>An expected count, to the digits that matter.</summary>
    public static string About(double count) => count < 10 ? Text.Number(count, 2) : Text.Count(Math.Round(count));

    /// <summary>"between 1.5 and 2.5", "above 3", "equal to 0" and the like.</summary>
    protected string Where(int from, int to)
    {
        Slice first = Slices[from];
        Slice last = Slices[to - 1];
        if (to - from == 1 && first.Kind == SliceKind.Exact)
            return $"equal to {Text.Exact(first.Value)}";
        if (from == 0)
            return last.Kind == SliceKind.Exact ? $"at most {Text.Exact(last.Value)}" : $"below {Text.Exact(last.Upper)}";
        if (to == Slices.Length)
            return first.Kind == SliceKind.Exact ? $"at least {Text.Exact(first.Value)}" : $"above {Text.Exact(first.Lower)}";
        if (first.Kind == SliceKind.Exact && last.Kind == SliceKind.Exact)
            return $"in the range {Text.Exact(first.Value)} to {Text.Exact(last.Value)}";
        return $"between {Text.Exact(first.Lower)} and {Text.Exact(last.Upper)}";
    }

    protected static Finding Ranged(string kind, string text, Slice range) =>
        new(kind, text)
        {
            From = range.Lower,
            To = range.Upper,
            Observed = range.Observed,
            Expected = range.Expected,
        };

    /// <summary>A bin as a slice. An open end is closed at its neighbour's width, so that charts can show it.</summary>
    protected static Slice OfBin(Bins bins, int i)
    {
        double lower = double.IsFinite(bins.Lower[i]) ? bins.Lower[i] : bins.Upper[i] - bins.Width(i);
        double upper = double.IsFinite(bins.Upper[i]) ? bins.Upper[i] : bins.Lower[i] + bins.Width(i);
        // No value lies near a cell's edge, so one that has no end of digits can be written shorter.
        double Written(double cut)
        {
            double edge = bins.Grid?.WrittenEdge(cut) ?? cut;
            double room = bins.Grid is { } grid ? (grid.Upper(edge) - grid.Lower(edge)) / 20 : 0;
            return room > 0 && Text.Rounded(edge, 11) != Text.Rounded(edge, 14)
                ? Slice.Between(edge - room, edge + room)
                : Text.Rounded(edge, 14);
        }
        return new(
            Written(lower),
            Written(upper),
            bins.Grid is { Direction: not RoundingDirection.Nearest } directed ? directed.Round(bins.Middle[i]) : bins.Middle[i],
            bins.Grid?.IsCell(lower, upper) == true ? SliceKind.Rounded : SliceKind.Interval
        );
    }
}

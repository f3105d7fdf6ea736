using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>
/// Stands in for many points and limits by a few that have almost the same likelihood. Each short run of neighbours becomes the
/// two weighted values that share its first three moments, which is Gauss's rule. Runs shrink to one value at each end.
/// </summary>
internal sealed class Condenser
{
    /// <summary>Smaller samples are quick enough as they are.</summary>
    public const int FewestValues = 2000;

    // A run is no longer than this share of the way to the nearer end, where a log density bends most.
    private const double ShareOfTail = 0.125;

    // Nor than this share of the root of the count, so that a kink within it moves an estimate by little of its standard error.
    private const double ShareOfRoot = 0.33;

    private readonly MassList _points = new();

    /// <summary>What stands in for the observations that were last taken.</summary>
    public Observations Condensed { get; } = new();

    /// <summary>For observations without cells, whose points have no counts.</summary>
    public void Take(Observations seen)
    {
        Condensed.Clear();
        _points.Clear();
        Condense(seen.Points.Values, [], _points);
        Condensed.SetPoints(new SampleView(_points.Values, _points.Masses));
        Condense(seen.Above.Values, seen.Above.Masses, Condensed.Above);
        Condense(seen.Below.Values, seen.Below.Masses, Condensed.Below);
    }

    [MethodImpl(Simd.Hot)]
    private static void Condense(ReadOnlySpan<double> values, ReadOnlySpan<double> masses, MassList into)
    {
        double longest = ShareOfRoot * Math.Sqrt(values.Length);
        int at = 0;
        while (at < values.Length)
        {
            int length = (int)Math.Min(longest, ShareOfTail * Math.Min(at, values.Length - at));
            if (length > 2)
                AddRun(values.Slice(at, length), masses.IsEmpty ? [] : masses.Slice(at, length), into);
            else
                into.Add(values[at], masses.IsEmpty ? 1 : masses[at]);
            at += length > 2 ? length : 1;
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void AddRun(ReadOnlySpan<double> values, ReadOnlySpan<double> masses, MassList into)
    {
        double width = values[^1] - values[0];
        var place = new Standardise(values[0], width);
        (Vec zeroth, Vec first, Vec second, Vec third) = (Vec.Zero, Vec.Zero, Vec.Zero, Vec.Zero);
        for (int i = 0; i < values.Length; i += Simd.Width)
        {
            Vec u = place.Apply(Simd.Load(values, i));
            Vec mass = (masses.IsEmpty ? Vec.One : Simd.Load(masses, i)) & Simd.Live(i, values.Length);
            Vec moment = mass * u;
            zeroth += mass;
            first += moment;
            second += moment * u;
            third += moment * u * u;
        }
        double total = Vec.Sum(zeroth);
        if (width == 0)
        {
            into.Add(values[0], total);
            return;
        }
        double mean = Vec.Sum(first) / total;
        double variance = Vec.Sum(second) / total - mean * mean;
        double lean = (Vec.Sum(third) / total - mean * (3 * variance + mean * mean)) / (2 * variance);
        double half = Math.Sqrt(variance + lean * lean);
        double lowerShare = (1 + lean / half) / 2;
        into.Add(Math.Max(values[0], values[0] + width * (mean + lean - half)), total * lowerShare);
        into.Add(Math.Min(values[^1], values[0] + width * (mean + lean + half)), total * (1 - lowerShare));
    }
}

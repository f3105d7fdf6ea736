using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>
/// Chooses the findings one at a time: the departure that stands out most against its own search, then the best of what is
/// left once that is allowed for. docs/methods.md has the reasons.
/// </summary>
internal static class Explanation
{
    private const int MostFindings = 3;

    // A further finding must clear its hurdle by this, and be worth this share of the strongest so far.
    private const double FurtherMargin = 2.5;
    private const double FurtherShare = 0.25;

    private const double OutlierShare = 0.75;
    private const double PlainShare = 0.5;

    // Merely cutting a tail off leans the rest by less than this.
    private const double LeastLean = 0.11;

    private static readonly double[] Units =
    [
        .. from power in Enumerable.Range(-6, 16)
        from digits in new[] { 1, 2, 2.5, 5 }
        select Text.Rounded(digits * Math.Pow(10, power), 3),
    ];

    public static Finding[] Of(Comparison comparison, long seed)
    {
        if (comparison.Overwhelming is { } wild)
            return [wild];
        var shapes = new ShapeSearch(comparison);
        var ranges = new RangeSearch(comparison, seed);
        var model = new Tilt(comparison.Slices, shapes.Estimated);
        List<Departure> found = [];
        while (found.Count < (comparison.IsPlain ? MostFindings : 1))
        {
            Departure[] candidates =
            [
                .. shapes.Candidates(model),
                .. ranges.Candidates(model),
                .. Outliers(comparison, model, ranges.EndHurdle),
                .. Heaps(comparison, model),
                .. Size(comparison, model),
            ];
            if (Choose(Array.FindAll(candidates, candidate => MayFollow(candidate, found)), comparison, shapes) is not { } next)
                break;
            found.Add(next);
            model = next.Absorb();
        }
        return Led(comparison, found.Count > 0 ? [.. found.Select(departure => departure.Finding)] : [WidestGap(comparison)]);
    }

    // Where no departure stands out, the plainest fact is how far the counts drift apart.
    private static Finding WidestGap(Comparison comparison)
    {
        double[] drift = Array.ConvertAll(comparison.Slices, slice => slice.Observed - slice.Expected);
        Simd.Accumulate(drift);
        return comparison.OfRange(0, 1 + Enumerable.Range(0, Math.Max(1, drift.Length - 1)).MaxBy(j => Math.Abs(drift[j])));
    }

    // Two peaks, or a share of zeros, are what a person would say first. They replace the findings that only restate them.
    private static Finding[] Led(Comparison comparison, Finding[] findings)
    {
        if (comparison.Zeros is { } zeros)
            return [zeros, .. findings.Skip(1).Where(finding => finding.Kind != "shift" && !(finding.From <= 0))];
        bool isSpike = findings is [{ Kind: "bump" } bump, ..] && bump.To - bump.From < comparison.Shapes.Data.Span(0.02) / 15;
        bool isAlone = findings.Count(finding => finding.From is not null) == 1;
        bool isHeaped = (isSpike && isAlone) || Array.Exists(findings, finding => finding.Kind == "heaping");
        if (isHeaped || findings is [{ Kind: "shift" }, ..] || comparison.Peaks is not { } peaks)
            return findings;
        return [peaks, .. findings.Where(finding => finding.Kind is "gap" or "outlier" or "shift").Take(MostFindings - 1)];
    }

    private static bool MayFollow(Departure candidate, List<Departure> found)
    {
        if (found.Count == 0)
            return double.IsFinite(candidate.Gain);
        bool isRepeat = candidate.Finding.From is null && found.Exists(earlier => earlier.Finding.Kind == candidate.Finding.Kind);
        // A skew lengthens one tail and shortens the other, so that their joint weight says nothing.
        isRepeat |= candidate.Finding.Kind == "tails" && found.Exists(earlier => earlier.Finding.Kind == "skew");
        double strongest = found.Max(earlier => earlier.IsOutlier ? 0 : earlier.Gain);
        return !isRepeat && candidate.Margin > FurtherMargin && candidate.Gain > FurtherShare * strongest;
    }

    // A few far values are the plainer account where they explain most of what the best one does.
    private static Departure? Choose(Departure[] candidates, Comparison comparison, ShapeSearch shapes)
    {
        Departure? best = candidates.MaxBy(candidate => candidate.Margin);

        best = best is null ? null : Plainer(best, candidates, comparison) ?? best;

        if (
            candidates.Where(candidate => candidate.IsOutlier).MaxBy(candidate => candidate.Margin)
            is not { Margin: > 0 } outliers
        )
            return best;
        if (outliers.Gain >= OutlierShare * best!.Gain)
            return outliers;
        // Between two samples a value counts no more for being far, so there it is enough that they leave nothing smooth.
        bool mayBeSideEffect = comparison.Names is not null && best.Finding.From is null && outliers.Gain >= best.Gain / 2;
        return mayBeSideEffect && shapes.Candidates(outliers.Absorb()).All(rest => rest.Margin < FurtherMargin) ? outliers : best;
    }

    // A range can be the other face of a shift or a skew, and those are the plainer words.
    private static Departure? Plainer(Departure best, Departure[] candidates, Comparison comparison)
    {
        Departure? Smooth(string kind, double share) =>
            Array.Find(candidates, other => other.Finding.Kind == kind && other.Margin > 0 && other.Gain >= share * best.Gain);

        if (best.Finding.From is null || best.IsOutlier)
            return null;
        if (comparison.Names is not null)
            return Smooth("shift", PlainShare);
        bool isBulk =
            best.Finding.Kind == "bump" && best.Finding.Observed >= 0.4 * comparison.Slices.Sum(slice => slice.Observed);
        if (isBulk)
            return Smooth("skew", FurtherShare);
        bool isLopsided = Math.Abs(comparison.Shapes.Data.Lean(0.05) - comparison.Shapes.Other.Lean(0.05)) > LeastLean;
        return best.Finding.Kind == "cutTail" && isLopsided ? Smooth("skew", PlainShare) : null;
    }

    private static IEnumerable<Departure> Outliers(Comparison comparison, Tilt model, double hurdle)
    {
        // Setting a slice of one sample aside fits it perfectly. It must gain more than an ordinary extreme value would.
        double overfit = comparison.Names is null ? 2.5 : 0;

        Slice[] slices = comparison.Slices;
        int[] occupied = [.. Enumerable.Range(0, slices.Length).Where(j => slices[j].Observed + slices[j].Pooled > 0)];
        IEnumerable<(int From, int To)>[] ends =
        [
            occupied.Select(j => (0, j + 1)),
            Enumerable.Reverse(occupied).Select(j => (j, slices.Length)),
        ];
        foreach ((int from, int to) in ends.SelectMany(end => end.Take(40)))
        {
            if (model.IsSetAside[from..to].Contains(true) || comparison.OfOutliers(from, to) is not { } finding)
                continue;
            Tilt rest = model.Without(from, to);
            double chance = overfit * (slices[from..to].Count(slice => slice.Observed > 0) - 1);
            yield return new Departure(finding, model.Misfit - rest.Misfit - chance, hurdle, () => rest);
        }
    }

    // Round numbers that were recorded too often.
    private static IEnumerable<Departure> Heaps(Comparison comparison, Tilt model)
    {
        // Three or four units can be told apart on any data.
        const double Hurdle = Departure.PlainHurdle + 1;

        Slice[] slices = comparison.Slices;
        double total = slices.Sum(slice => slice.Expected);
        // Of units that pick the same values the largest says most, and so comes first.
        foreach (double unit in Enumerable.Reverse(Units))
        {
            bool IsMultiple(Slice slice) => slice.Kind != SliceKind.Interval && Multiples.Includes(unit, slice.Value);
            Slice[] multiples = Array.FindAll(slices, IsMultiple);
            if (multiples.Count(slice => slice.Observed + slice.Pooled > 0) < 3)
                continue;
            Slice heap = Comparison.Join(multiples);
            bool isPair = comparison.Names is not null;
            if (heap.Expected > (isPair ? 0.9 : 0.6) * total || (!isPair && heap.Observed <= heap.Expected))
                continue;
            double start = isPair ? 0 : Math.Log(heap.Observed / Math.Max(heap.Expected, 1e-290));
            Tilt tilt = model.With(Array.ConvertAll(slices, slice => IsMultiple(slice) ? 1.0 : 0), start);
            if (
                tilt.Slope * (heap.Observed - heap.Expected) > 0
                && comparison.OfMultiples(unit, heap) is (Finding finding, double most)
            )
                yield return new Departure(finding, Math.Min(most, model.Misfit - tilt.Misfit), Hurdle, () => tilt);
        }
    }

    private static IEnumerable<Departure> Size(Comparison comparison, Tilt model) =>
        comparison.Size is { } size ? [new Departure(size.Finding, size.Gain, Departure.PlainHurdle, () => model)] : [];
}

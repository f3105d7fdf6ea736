using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;

namespace GofNotebooks;

/// <summary>Do these groups all come from the same law, and if not, which differ?</summary>
public static class SeveralSamples
{
    internal const int MostGroups = 50;

    /// <summary>Compares three or more samples of values, counts, histograms or labels, by permutation.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static SeveralSampleResult Test(IEnumerable<Sample> samples, TwoSampleOptions? options = null)
    {
        options ??= new();
        RunControl control = options.Start();
        Sample[] groups = Aligned([.. samples], options);
        DataKind kind = groups[0].Labels is null ? DataKind.Continuous : DataKind.Unordered;
        var plan = new MethodPlan(new MethodFamily(IsTwoSample: true, kind) { Arrangement = Arrangement.Groups }, options);
        control.Stage = (0, 0.5);
        Outcome outcome = Bootstrap.Run(new GroupPermutation(groups), () => new GroupPermutation(groups), plan, options, control);

        int count = groups.Length * (groups.Length - 1) / 2;
        GroupDifference[] pairs = Pairs(groups, count, options, control);
        List<string> notes = [];
        if (pairs.Length < count)
            notes.Add($"{control.StopReason} after {pairs.Length} of the {count} pairs of groups.");
        if (count > options.Alpha * (options.Replicates + 1))
            notes.Add(
                $"With {count} pairs of groups, no adjusted p-value can reach {Text.Percent(options.Alpha)}. Raise {Term.Replicates}."
            );
        return new SeveralSampleResult(
            outcome with
            {
                IsPartial = outcome.IsPartial || pairs.Length < count,
            },
            plan.Family,
            options,
            groups,
            pairs,
            notes
        );
    }

    // Each pair is permuted by itself, and Holm's rule adjusts. Permuting all groups would not hold once some of them differ.
    private static GroupDifference[] Pairs(Sample[] groups, int count, TwoSampleOptions options, RunControl control)
    {
        TwoSampleOptions own = options with { Methods = null, Combine = null, Progress = null };
        List<(int First, int Second, TwoSampleResult Test)> tests = [];
        control.Stage = (0.5, 1);
        for (int first = 0; first < groups.Length; first++)
        {
            for (int second = first + 1; second < groups.Length && !control.ShouldStop; second++)
            {
                tests.Add((first, second, TwoSample.Test(groups[first], groups[second], own)));
                control.Report((double)tests.Count / count);
            }
        }
        List<GroupDifference> pairs = [];
        foreach ((int first, int second, TwoSampleResult test) in tests.OrderBy(pair => pair.Test.PValue))
        {
            double adjusted = Math.Max(
                pairs.LastOrDefault()?.AdjustedPValue ?? 0,
                Math.Min(1, (count - pairs.Count) * test.PValue)
            );
            pairs.Add(new GroupDifference(first, second, test, adjusted));
        }
        return [.. pairs];
    }

    private static Sample[] Aligned(Sample[] groups, TwoSampleOptions options)
    {
        Limits.Check(groups.Length, 3, MostGroups, "The number of groups");
        if (groups.Any(group => group.Weights is not null || group.Censoring is not null))
            throw new InputException("Several groups cannot be compared if they are weighted or censored.");
        if (options.Bins is not null || options.NullGenerator is not null || options.PValues == PValueMode.Asymptotic)
            throw new InputException(
                $"Several groups are compared by permutation only, without {Term.Bins}, {Term.Asymptotic} or a NullGenerator."
            );
        Sample first = groups[0];
        if (
            groups.Any(group =>
                group.Labels is null != first.Labels is null
                || group.Bins is null != first.Bins is null
                || group.Bins?.SameAs(first.Bins!) == false
            )
        )
            throw new InputException(
                "All groups must be of the same kind: values, histograms on the same bins, or labelled categories."
            );
        if (first.Labels is null)
            return groups;
        string[] labels = [.. groups.SelectMany(group => group.Labels!).Distinct(StringComparer.OrdinalIgnoreCase)];
        return Array.ConvertAll(groups, group => group.Relabel(labels));
    }
}

using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.CensoredSamples;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Groups;

/// <summary>Do three or more groups come from the same law, and if not, which differ?</summary>
internal sealed record GroupsQuestion : Question
{
    public const int MostGroups = 50;

    // Over several groups each score is a sum of squares.
    private static readonly Battery OfValues = new("several groups", typeof(GroupData), DataKind.Continuous)
    {
        Recommended = ["AD", "KW", "ChiSq"],
        Omnibus = [.. TwoSamplesQuestion.OfValues.Omnibus.Select(component => component with { IsSigned = false })],
    };

    private static readonly Battery OfLabels = new("several groups", typeof(GroupData), DataKind.Unordered)
    {
        Recommended = ["ChiSq"],
    };

    private readonly Sample[] _groups;
    private readonly TwoSampleOptions _options;

    public GroupsQuestion(Sample[] groups, TwoSampleOptions options)
    {
        _groups = Aligned(groups, options);
        _options = options;
    }

    public override Battery Battery =>
        _groups[0] switch
        {
            { Rows: not null } => SurvivalPermutation.Tests,
            { Labels: not null } => OfLabels,
            _ => OfValues,
        };

    public SeveralSampleResult Answer(RunControl control)
    {
        var plan = new MethodPlan(Battery, _options);
        Worker Load() => _groups[0].Rows is null ? new GroupPermutation(_groups) : new SurvivalPermutation(_groups);
        control.Stage = (0, 0.5);
        Outcome outcome = Engine.Run(Load(), Load, plan, _options, control);

        int count = _groups.Length * (_groups.Length - 1) / 2;
        GroupDifference[] pairs = Pairs(_groups, count, _options, control);
        List<string> notes = [];
        if (pairs.Length < count)
        {
            outcome = outcome with { IsPartial = true };
            notes.Add($"{control.StopReason} after {pairs.Length} of the {count} pairs of groups.");
        }
        if (count > _options.Alpha * (_options.Replicates + 1))
            notes.Add(
                $"With {count} pairs of groups, no adjusted p-value can reach {Text.Percent(_options.Alpha)}. Raise {Term.Replicates}."
            );
        var answer = new Answer(this, outcome, _options, Gap.None, names => Explain(pairs, names, _options.Alpha));
        return new SeveralSampleResult(answer.WithNotes(notes), _groups, pairs);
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
                tests.Add((first, second, Choice.Compare(groups[first], groups[second], own).Answer(own.Start())));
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

    private static Finding[] Explain(GroupDifference[] pairs, IReadOnlyList<string> names, double alpha)
    {
        Finding Of(GroupDifference pair)
        {
            string[] two = [SeveralSampleResult.NameOf(names, pair.First), SeveralSampleResult.NameOf(names, pair.Second)];
            Finding? how = pair.Test.Annotated(two, []).Findings is [var first, ..] ? first : null;
            return new Finding(how?.Kind ?? "groups", $"{two[0]} and {two[1]} differ. {how?.Text}".TrimEnd());
        }
        Finding[] findings = [.. pairs.Where(pair => pair.AdjustedPValue <= alpha).Take(3).Select(Of)];
        return findings.Length > 0
            ? findings
            : [new("groups", "No two groups differ clearly once the number of pairs is allowed for.")];
    }

    private static Sample[] Aligned(Sample[] groups, TwoSampleOptions options)
    {
        Limits.Check(groups.Length, 3, MostGroups, "The number of groups");
        if (groups.Any(group => group.Rows is not null))
            return SurvivalPermutation.Checked(groups, options);
        if (groups.Any(group => group.Weights is not null))
            throw new InputException("Several groups cannot be compared if they are weighted.");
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

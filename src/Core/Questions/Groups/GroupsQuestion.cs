using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.CensoredSamples;
using GofNotebooks.Questions.Many;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Groups;

/// <summary>Do three or more groups come from the same law, and if not, which differ?</summary>
internal sealed record GroupsQuestion : Question
{
    public const int MostGroups = 50;

    // Beyond this many steps, the test of all groups may end once its verdict is plain either way.
    private const double MostWork = 1e9;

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
        bool isHeavy =
            _options.PValues == PValueMode.Auto
            && (double)_options.Replicates * _groups.Length * _groups.Sum(group => group.Values.Length) > MostWork;
        TwoSampleOptions whole = isHeavy
            ? _options with
            {
                Usual = _options.Usual ?? _options.Replicates,
                EndsEarly = _options.Usual is null,
            }
            : _options;
        Outcome outcome = Engine.Run(Load(), Load, plan, whole, control);

        int count = _groups.Length * (_groups.Length - 1) / 2;
        GroupDifference[] pairs = Pairs(control);
        List<string> notes = [];
        if (pairs.Length < count)
        {
            outcome = outcome with { IsPartial = true };
            notes.Add($"{control.StopReason} after {pairs.Length} of the {count} pairs of groups.");
        }
        var answer = new Answer(this, outcome, _options, Gap.None, names => new GroupFacts(_groups, names, _options).Of(pairs));
        return new SeveralSampleResult(answer.WithNotes(notes), _groups, pairs);
    }

    // Each pair is permuted by itself. Permuting all groups would not hold once some of them differ.
    private GroupDifference[] Pairs(RunControl control)
    {
        (int First, int Second)[] pairs =
        [
            .. from first in Enumerable.Range(0, _groups.Length)
            from second in Enumerable.Range(first + 1, _groups.Length - first - 1)
            select (first, second),
        ];
        control.Stage = (0.5, 1);
        TwoSampleOptions options = _options with
        {
            Methods = null,
            Combine = null,
            Replicates = _options.Usual ?? _options.Replicates,
            Usual = null,
        };
        var tests = Family.Run(
            pairs,
            options,
            control,
            (pair, own) => Choice.Compare(_groups[pair.First], _groups[pair.Second], own).Answer(own.Start())
        );
        return
        [
            .. Family
                .Adjusted(tests, test => test.Result, pairs.Length)
                .Select(one => new GroupDifference(one.Test.Case.First, one.Test.Case.Second, one.Test.Result, one.Adjusted)),
        ];
    }

    private static Sample[] Aligned(Sample[] groups, TwoSampleOptions options)
    {
        Limits.Check(groups.Length, 3, MostGroups, "The number of groups");
        Refuse(
            options.Margin is not null || options.Quantiles.Count > 0,
            $"{Term.Margin} and {Term.Quantiles} compare two samples. Choose two of the groups."
        );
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

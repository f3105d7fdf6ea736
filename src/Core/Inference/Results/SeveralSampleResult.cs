using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;

namespace GofNotebooks;

/// <summary>Two of several groups, by their places in the list. The adjusted p-value allows for every pair having been compared.</summary>
public sealed class GroupDifference
{
    internal GroupDifference(int first, int second, TwoSampleResult test, double adjustedPValue)
    {
        First = first;
        Second = second;
        Test = test;
        AdjustedPValue = adjustedPValue;
    }

    /// <summary>The place of one group, from 0.</summary>
    public int First { get; }

    /// <summary>The place of the other.</summary>
    public int Second { get; }

    /// <summary>Their two-sample test.</summary>
    public TwoSampleResult Test { get; }

    /// <summary>Its p-value after Holm's adjustment.</summary>
    public double AdjustedPValue { get; }
}

/// <summary>The result of <see cref="SeveralSamples"/>.</summary>
public sealed class SeveralSampleResult : TestResult
{
    internal SeveralSampleResult(
        Outcome outcome,
        MethodFamily family,
        TwoSampleOptions options,
        Sample[] samples,
        GroupDifference[] pairs,
        IEnumerable<string> notes
    )
        : base(outcome, new Gap(double.NaN, double.NaN), family, options, notes, names => Explain(pairs, names, options.Alpha))
    {
        Samples = samples;
        Pairs = pairs;
    }

    /// <summary>The groups, as they were tested.</summary>
    public IReadOnlyList<Sample> Samples { get; }

    /// <summary>Every pair of groups, the most different first.</summary>
    public IReadOnlyList<GroupDifference> Pairs { get; }

    internal static string NameOf(IReadOnlyList<string> names, int group) =>
        group < names.Count ? names[group] : $"group {group + 1}";

    private static Finding[] Explain(GroupDifference[] pairs, IReadOnlyList<string> names, double alpha)
    {
        Finding Of(GroupDifference pair)
        {
            string[] two = [NameOf(names, pair.First), NameOf(names, pair.Second)];
            Finding? how = pair.Test.Annotated(two, []).Findings is [var first, ..] ? first : null;
            return new Finding(how?.Kind ?? "groups", $"{two[0]} and {two[1]} differ. {how?.Text}".TrimEnd());
        }
        Finding[] findings = [.. pairs.Where(pair => pair.AdjustedPValue <= alpha).Take(3).Select(Of)];
        return findings.Length > 0
            ? findings
            : [new("groups", "No two groups differ clearly once the number of pairs is allowed for.")];
    }
}

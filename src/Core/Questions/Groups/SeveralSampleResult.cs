using GofNotebooks.Questions;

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
    internal SeveralSampleResult(Answer answer, IReadOnlyList<Sample> samples, IReadOnlyList<GroupDifference> pairs)
        : base(answer)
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

    internal override SeveralSampleResult Annotated(
        IReadOnlyList<string> names,
        IEnumerable<string> notes,
        string? quantity = null
    ) => new(Answer.Annotated(names, notes, quantity), Samples, Pairs);
}

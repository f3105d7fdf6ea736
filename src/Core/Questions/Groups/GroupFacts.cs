using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Groups;

/// <summary>Says which groups differ, and how.</summary>
internal sealed class GroupFacts(Sample[] groups, IReadOnlyList<string> names, TwoSampleOptions options)
{
    private const int MostFindings = 3;

    // A group stands apart if it differs from this share of those that are left.
    private const double LeastShare = 0.75;

    /// <summary>First each group that stands apart, and then the pairs among the others.</summary>
    public Finding[] Of(GroupDifference[] pairs)
    {
        List<GroupDifference> differing = [.. pairs.Where(pair => pair.AdjustedPValue <= options.Alpha)];
        List<int> left = [.. Enumerable.Range(0, groups.Length)];
        List<Finding> findings = [];
        int Rivals(int group) => differing.Count(pair => pair.First == group || pair.Second == group);
        while (findings.Count < MostFindings && left.Count > 2 && StandsApart(left.MaxBy(Rivals)))
        {
            int group = left.MaxBy(Rivals);
            left.Remove(group);
            findings.Add(OfGroup(group, left, Rivals(group)));
            differing.RemoveAll(pair => pair.First == group || pair.Second == group);
        }
        findings.AddRange(differing.Take(MostFindings - findings.Count).Select(OfPair));
        return findings.Count > 0
            ? [.. findings]
            : [new("groups", "No two groups differ clearly once the number of pairs is allowed for.")];

        // Where most groups differ from most others, there is no "rest".
        bool StandsApart(int group) =>
            Rivals(group) >= LeastShare * (left.Count - 1)
            && differing.Count - Rivals(group) < (left.Count - 1) * (left.Count - 2) / 4.0;
    }

    private string NameOf(int group) => SeveralSampleResult.NameOf(names, group);

    private Finding OfPair(GroupDifference pair)
    {
        string[] two = [NameOf(pair.First), NameOf(pair.Second)];
        return With($"{two[0]} and {two[1]} differ.", pair.Test.Answer.Explain(two));
    }

    private Finding OfGroup(int group, List<int> others, int rivals)
    {
        string whom = rivals == others.Count ? "the rest" : $"{rivals} of the other {others.Count}";
        TwoSampleOptions brief = options with { Methods = null, Combine = null, Replicates = 1, Usual = null };
        TwoSampleResult test = Choice
            .Compare(groups[group], Pooled([.. others.Select(other => groups[other])]), brief)
            .Answer(brief.StartAside());
        return With($"{NameOf(group)} differs from {whom}.", test.Answer.Explain([NameOf(group), "the rest"]));
    }

    private static Finding With(string claim, IReadOnlyList<Finding> how) =>
        how is [Finding first, ..] ? new(first.Kind, $"{claim} {first.Text}") : new("groups", claim);

    private static Sample Pooled(Sample[] samples)
    {
        Sample first = samples[0];
        if (first.Rows is not null)
            return Sample.OfSortedRows(RowList.Of([.. samples.SelectMany(sample => sample.Rows!)], null, null));
        if (first is { Labels: null, Bins: null, Order: null })
            return Sample.Counted(
                samples.SelectMany(sample => sample.Tally().Values),
                samples.SelectMany(sample => sample.Tally().Masses)
            );
        double[] counts = [.. first.Values.Select((_, i) => samples.Sum(sample => sample.Counts![i]))];
        return new Sample(first.Values, counts, null, first.Bins, first.Labels) { Order = first.Order };
    }
}

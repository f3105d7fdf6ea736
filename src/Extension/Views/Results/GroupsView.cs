using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>The parts of a test's view that are particular to several groups.</summary>
internal static class GroupsView
{
    private const int PairsShown = 15;

    public static Facts FactsOf(SeveralSampleResult result) =>
        new(
            (
                "Groups",
                string.Join("; ", result.Samples.Select((sample, i) => $"{TestView.NameOf(result, i)}, {TestView.Size(sample)}"))
            )
        );

    public static Grid Pairs(SeveralSampleResult result)
    {
        Cell[] Row(GroupDifference pair) =>
            [
                $"{TestView.NameOf(result, pair.First)} and {TestView.NameOf(result, pair.Second)}",
                new(TestView.PValue(pair.Test.PValue, pair.Test.Source, pair.Test), pair.Test.PValue),
                new(
                    Text.Number(pair.AdjustedPValue, 2),
                    pair.AdjustedPValue,
                    Mark: pair.AdjustedPValue <= result.Alpha ? Mark.Strong : Mark.None
                ),
                pair.AdjustedPValue <= result.Alpha ? "yes" : "no",
            ];
        return new Grid(["Groups", "p-value", "Adjusted", "Differ"], [.. result.Pairs.Take(PairsShown).Select(Row)])
        {
            Legend =
                $"Holm's adjustment allows for all {Text.Count(result.Pairs.Count, "pair")}.{(result.Pairs.Count > PairsShown ? " The JSON lists every one." : "")}",
        };
    }

    public static IEnumerable<Chart> Charts(SeveralSampleResult result)
    {
        if (result.Samples[0].Labels is not { } labels)
            return
            [
                new Chart(
                    "Distribution functions",
                    "Value",
                    "Share up to here",
                    [
                        .. result.Samples.Select(
                            (sample, i) => new Empirical(sample).Steps(TestView.NameOf(result, i), Pen.Number(i))
                        ),
                    ]
                )
                {
                    IsWide = true,
                },
            ];
        Series Shares(Sample sample, int i) =>
            new(
                TestView.NameOf(result, i),
                Style.Points,
                sample.Values,
                Array.ConvertAll(sample.Counts!, count => count / sample.Size),
                Pen.Number(i)
            );
        return
        [
            new Chart("Shares", "Category", "Share", [.. result.Samples.Select(Shares)])
            {
                IsWide = true,
                FromZero = true,
                Ticks = labels,
            },
        ];
    }
}

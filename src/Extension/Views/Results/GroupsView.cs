using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Three or more groups against each other.</summary>
internal sealed class GroupsView(SeveralSampleResult result) : TestView
{
    private const int PairsShown = 15;

    public override TestResult Result => result;

    public override string Claim => $"against a common distribution for all {result.Samples.Count} groups";

    protected override Block Details => new Folded("Each pair of groups", Pairs());

    protected override Grid? Summaries => Quartiles.Table();

    private string[] Names => [.. result.Samples.Select((_, i) => NameOf(i))];

    private SampleSummaries Quartiles => new(result.Samples, Names, result.Alpha);

    protected override string ReplicateWord => "permutation";

    protected override ClassCounts? Classes => ClassCounts.Of(result.Samples, Names);

    public override TestResult? Redrawn(Random random) =>
        NullData.Shuffled(result.Samples, random) is { } groups ? SeveralSamples.Test(groups, NullData.Brief) : null;

    public override string NullHypothesis() =>
        "The values of all the groups are independent draws from one distribution, whatever it is.";

    public override string Resampling() => Shuffling;

    protected override Facts Facts() =>
        new(
            (
                "Groups",
                result.Samples[0].HasValues
                    ? null
                    : string.Join("; ", result.Samples.Select((sample, i) => $"{NameOf(i)}, {Size(sample)}"))
            ),
            LogRank()
        );

    public override IEnumerable<Chart> Charts() =>
        result.Samples[0] switch
        {
            { Rows: not null } => [SurvivalCharts.OfSamples(result.Samples, Names, result.Alpha, Quantity)],
            { Labels: { } labels } => [Shares(labels)],
            { Order: { } order } => [Shares(["", .. order])],
            { HasValues: true } => [SizeCharts.Boxes(result.Samples, Names, Quantity)],
            _ => [DistributionFunctions()],
        };

    protected override void WriteOwnMembers(Json json)
    {
        json.Objects(
            "groups",
            result.Samples.Index(),
            group =>
            {
                json.Text("name", NameOf(group.Index));
                json.Number("n", group.Item.Size);
                Quartiles.Write(json, group.Index);
            }
        );
        if (result.Samples[0].Rows is not null)
            WriteCensoring(json, [.. result.Samples]);
        json.Objects(
            "pairs",
            result.Pairs,
            pair =>
            {
                json.Strings("groups", [NameOf(pair.First), NameOf(pair.Second)]);
                json.Number("pValue", pair.Test.PValue);
                json.Number("adjustedPValue", pair.AdjustedPValue);
            }
        );
    }

    private string NameOf(int group) => SeveralSampleResult.NameOf(result.Names, group);

    private Grid Pairs()
    {
        Cell[] Row(GroupDifference pair) =>
            [
                $"{NameOf(pair.First)} and {NameOf(pair.Second)}",
                PValueText.Of(pair.Test.Decisive, pair.Test) with
                {
                    Aside = null,
                },
                PValueText.Adjusted(pair.AdjustedPValue, pair.Test),
                pair.AdjustedPValue <= result.Alpha ? "yes" : "no",
                new TwoSampleView(pair.Test).Magnitude,
            ];
        return new Grid(
            ["Groups", "p-value", "Adjusted", "Differ", "Second less first"],
            [.. result.Pairs.Take(PairsShown).Select(Row)]
        )
        {
            Caption = "Each pair of groups",
            Legend =
                $"Holm's adjustment allows for all {Text.Count(result.Pairs.Count, "pair")}.{(result.Pairs.Count > PairsShown ? " The JSON lists every one." : "")}",
        };
    }

    private Chart DistributionFunctions()
    {
        Series Steps(Sample sample, int i) => new Empirical(sample).Steps(NameOf(i), Pen.Number(i));
        return new("Distribution functions", Quantity, "Share up to here", [.. result.Samples.Select(Steps)]) { IsWide = true };
    }

    private Chart Shares(string[] labels)
    {
        Series Points(Sample sample, int i) =>
            new(NameOf(i), Style.Points, sample.Values, [.. sample.Counts!.Select(count => count / sample.Size)], Pen.Number(i));
        return new("Shares", "Category", "Share", [.. result.Samples.Select(Points)])
        {
            IsWide = true,
            FromZero = true,
            Ticks = labels,
        };
    }
}

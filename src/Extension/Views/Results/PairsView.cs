using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>Two measurements of the same subjects.</summary>
internal sealed class PairsView(TwoSampleResult result, (double First, double Second)[] pairs) : TwoSampleView(result)
{
    public override string Claim => $"of a difference between {First} and {Second} within pairs";

    protected override string Pairs => "the pairs";

    public override TestResult Redrawn(Random random)
    {
        (double First, double Second)[] swapped = Array.ConvertAll(
            pairs,
            pair => random.Next(2) == 0 ? pair : (pair.Second, pair.First)
        );
        return PairedSamples.Test(swapped.Select(pair => pair.First), swapped.Select(pair => pair.Second), NullData.Brief);
    }

    public override string NullHypothesis() => "Within each pair, it is an accident which value belongs to which sample.";

    public override string Resampling() =>
        $"The two values of each pair were swapped or left at random, {Text.Count(Result.Replicates)} times over.";

    public override IEnumerable<Chart> Charts() =>
        [
            TwoSampleCharts.Differences(Sample.Of(pairs.Select(pair => pair.Second - pair.First)), First, Second),
            SizeCharts.Lines(pairs, First, Second, Quantity),
            base.Charts().Last(),
        ];
}

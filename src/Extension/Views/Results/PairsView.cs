using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>Two measurements of the same subjects.</summary>
internal sealed class PairsView(TwoSampleResult result, Sample differences) : TwoSampleView(result)
{
    protected override string Claim => $"of a difference between {First} and {Second} within pairs";

    public override string NullHypothesis() => "Within each pair, it is an accident which value belongs to which sample.";

    public override string Resampling() =>
        $"The two values of each pair were swapped or left at random, {Text.Count(Result.Replicates)} times over.";

    protected override IEnumerable<Chart> Charts() => [TwoSampleCharts.Differences(differences, First, Second), .. base.Charts()];
}

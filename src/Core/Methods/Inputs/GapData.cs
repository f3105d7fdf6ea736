using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Data that is summed up by the gaps between two distribution functions.</summary>
internal abstract class GapData : TestData
{
    public EdfGaps Gaps { get; set; }

    /// <summary>Whether there is any mass where the law has none.</summary>
    public bool IsImpossible { get; set; }
}

/// <summary>One weighted sample against a law, or a multiplier process that imitates it.</summary>
internal sealed class WeightedData : GapData;

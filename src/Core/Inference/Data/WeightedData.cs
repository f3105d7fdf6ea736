using GofNotebooks.Inference.Methods;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Data;

/// <summary>One weighted sample against a law, or a multiplier process that imitates it.</summary>
internal sealed class WeightedData : TestData
{
    public EdfGaps Gaps { get; set; }

    /// <summary>Whether a value that the law rules out has any weight.</summary>
    public bool IsImpossible { get; set; }

    public override Measure Measure(Method method) => method.Weighted!(this);
}

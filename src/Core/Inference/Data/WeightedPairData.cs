using GofNotebooks.Inference.Methods;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Data;

/// <summary>The difference between two weighted samples, or a multiplier process that imitates it.</summary>
internal sealed class WeightedPairData(ClassSets<PooledClasses> classes) : TestData
{
    /// <summary>The difference at each pooled value.</summary>
    public ReadOnlyMemory<double> Process { get; set; }

    /// <summary>The product of the effective sizes.</summary>
    public double SizeProduct { get; set; }

    public EdfGaps Gaps { get; set; }

    public ClassSets<PooledClasses> Classes => classes;

    public override Measure Measure(Method method) => method.WeightedPair!(this);
}

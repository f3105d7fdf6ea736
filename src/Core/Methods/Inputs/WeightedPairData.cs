using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.Inputs;

/// <summary>The difference between two weighted samples, or a multiplier process that imitates it.</summary>
internal sealed class WeightedPairData(ClassSets<PooledClasses> classes) : GapData
{
    /// <summary>The difference at each pooled value.</summary>
    public ReadOnlyMemory<double> Process { get; set; }

    /// <summary>The product of the effective sizes.</summary>
    public double SizeProduct { get; set; }

    public ClassSets<PooledClasses> Classes => classes;
}

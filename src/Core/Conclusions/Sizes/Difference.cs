namespace GofNotebooks;

/// <summary>
/// How large the difference between two samples is, always as the second less the first. Each estimate has an interval at the
/// test's level, which holds with unequal spreads and ties.
/// </summary>
public sealed class Difference
{
    internal Difference(Estimate shift, Estimate superiority, IReadOnlyDictionary<double, Estimate> quantiles)
    {
        Shift = shift;
        Superiority = superiority;
        Quantiles = quantiles;
    }

    /// <summary>Hodges and Lehmann's shift: the median of all differences, or for pairs, of the means of every two differences.</summary>
    public Estimate Shift { get; }

    /// <summary>The chance that the second is the larger, with ties counting half. For pairs it is within a pair.</summary>
    public Estimate Superiority { get; }

    /// <summary>The difference between the quantiles, at the median and at the levels that the options asked for.</summary>
    public IReadOnlyDictionary<double, Estimate> Quantiles { get; }
}

namespace GofNotebooks;

/// <summary>How a p-value was found.</summary>
public enum PValueSource
{
    /// <summary>The method does not apply, and has no p-value.</summary>
    None,

    /// <summary>From replicates, with a simulation error. It cannot fall below 1/(replicates + 1).</summary>
    Simulation,

    /// <summary>From every permutation.</summary>
    Exact,

    /// <summary>From the chi-square law.</summary>
    ChiSquare,

    /// <summary>From a large-sample law.</summary>
    Asymptotic,

    /// <summary>From the function of a <see cref="GofNotebooks.Statistic"/>.</summary>
    Supplied,
}

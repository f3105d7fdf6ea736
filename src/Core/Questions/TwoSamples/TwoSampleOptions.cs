namespace GofNotebooks;

/// <summary>Where p-values come from.</summary>
public enum PValueMode
{
    /// <summary>
    /// Simulation, with shortcuts: sparse ranks for one sample of more than 20,000, an early end for a ranking's hopeless laws,
    /// and limiting laws for two untied samples once their size times the replicates passes 2e9.
    /// </summary>
    Auto,

    /// <summary>Always the full simulation or permutation.</summary>
    Simulation,

    /// <summary>The limiting laws of KS, Kuiper, CvM and AD. Tied samples are permuted all the same.</summary>
    Asymptotic,
}

/// <summary>Options of <see cref="TwoSample"/>.</summary>
public sealed record TwoSampleOptions : SimulationOptions
{
    /// <summary>Treats raw values as discrete data. Counts and histograms always are.</summary>
    public bool Discrete { get; init; }

    /// <summary>Levels, such as 0.99, at which the difference between the samples' quantiles is wanted.</summary>
    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>Asks whether the quantiles differ by more than this: at those levels, or else from 10% to 90%.</summary>
    public Margin? Margin { get; init; }

    /// <summary>Groups raw data into this many equal bins first, after which the cost does not depend on its size.</summary>
    public int? Bins { get; init; }

    /// <summary>Where p-values come from.</summary>
    public PValueMode PValues { get; init; }

    /// <summary>Makes a pair of samples under the null hypothesis, in place of permutation. It is called from several threads.</summary>
    public Func<Random, (Sample X, Sample Y)>? NullGenerator { get; init; }
}

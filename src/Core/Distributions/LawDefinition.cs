namespace GofNotebooks;

/// <summary>
/// The functions of a law of your own, for <see cref="Laws.Custom(LawDefinition)"/>. Each takes the parameter values as
/// its last argument, and is called from several threads at once.
/// </summary>
public sealed record LawDefinition
{
    /// <summary>The name shown in results.</summary>
    public string Name { get; init; } = "custom";

    /// <summary>The names of the parameters that <see cref="Estimate"/> returns. Empty for a fully specified law.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>P(X ≤ x).</summary>
    public required Func<double, double[], double> Cdf { get; init; }

    /// <summary>P(X &gt; x), for accuracy where the CDF rounds to 1.</summary>
    public Func<double, double[], double>? Survival { get; init; }

    /// <summary>The density, or the mass of a discrete law. Without it the CDF is differentiated.</summary>
    public Func<double, double[], double>? Density { get; init; }

    /// <summary>The inverse of the CDF. Without it the CDF is inverted numerically.</summary>
    public Func<double, double[], double>? Quantile { get; init; }

    /// <summary>One draw from the given generator. Without it samples come from the quantile function.</summary>
    public Func<Random, double[], double>? Sample { get; init; }

    /// <summary>The parameters' estimates from ascending values. Return NaN where the fit fails.</summary>
    public Func<double[], double[]>? Estimate { get; init; }

    /// <summary>The lower end of the support.</summary>
    public double Lower { get; init; } = double.NegativeInfinity;

    /// <summary>The upper end of the support.</summary>
    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the law lives on the whole numbers.</summary>
    public bool IsDiscrete { get; init; }
}

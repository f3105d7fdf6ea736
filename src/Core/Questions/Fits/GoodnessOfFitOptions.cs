namespace GofNotebooks;

/// <summary>How parameters are estimated for the chi-square methods.</summary>
public enum Estimator
{
    /// <summary>The same estimates as for the other methods.</summary>
    MaximumLikelihood,

    /// <summary>Each chi-square statistic is minimised over its own fixed classes.</summary>
    MinimumChiSquare,
}

/// <summary>Options of <see cref="GoodnessOfFit"/>.</summary>
public sealed record GoodnessOfFitOptions : SimulationOptions
{
    /// <summary>The mean of the sample size, when that is itself a Poisson count.</summary>
    public double? Rate { get; init; }

    /// <summary>The step to which continuous data was rounded; 0 says that the values are exact. By default the test finds it.</summary>
    public double? Resolution { get; init; }

    /// <summary>Which way the values were rounded to that step.</summary>
    public RoundingDirection Rounding { get; init; }

    /// <summary>Levels, such as 0.99, at which the fitted law's quantile is wanted, with an interval.</summary>
    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>Values at which the fitted law's chance of being exceeded is wanted, with an interval.</summary>
    public IReadOnlyList<double> Beyond { get; init; } = [];

    /// <summary>Asks whether the data's quantiles lie this near the law's: at the levels of <see cref="Quantiles"/>, or else from 10% to 90%.</summary>
    public Margin? Margin { get; init; }

    /// <summary>Groups raw data into this many equal bins first, after which the cost does not depend on its size.</summary>
    public int? Bins { get; init; }

    /// <summary>How parameters are estimated for the chi-square methods.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>For one sample, limiting laws are used only when asked for, and need a fully specified continuous law.</summary>
    public PValueMode PValues { get; init; }

    /// <summary>The law that weighted data was drawn from. Replicates are drawn from it and weighted to represent the null.</summary>
    public Law? DrawnFrom { get; init; }

    /// <summary>With <see cref="Weight"/>, in place of <see cref="DrawnFrom"/>: one unweighted draw, as under the null.</summary>
    public Func<Random, double>? Sampler { get; init; }

    /// <summary>The weight of a value, for data that has no weights of its own and for every replicate.</summary>
    public Func<double, double>? Weight { get; init; }

    /// <summary>The option that puts raw values into classes, if one does.</summary>
    internal Term? Grouping =>
        this switch
        {
            { Bins: not null } => Term.Bins,
            { Resolution: not (null or 0) } => Term.Resolution,
            _ => null,
        };
}

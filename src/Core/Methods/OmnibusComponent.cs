using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods;

/// <summary>One of the questions that the omnibus test asks, and the weight of its answer.</summary>
internal sealed record OmnibusComponent(string Name, double Weight, Func<OmnibusValues, double> Score)
{
    /// <summary>Those that any ordered data can be asked. The first four are about location and spread.</summary>
    public static readonly OmnibusComponent[] Common =
    [
        new("Shift", 0.15, values => values.Shift) { IsSigned = true },
        new("Mean", 0.15, values => values.Mean) { IsSigned = true },
        new("Variance", 0.10, values => values.Variance) { IsSigned = true },
        new("Spread", 0.05, values => values.Spread) { IsSigned = true },
        new("Skew", 0.05, values => values.Skew) { IsSigned = true },
        new("Kurtosis", 0.03, values => values.Kurtosis) { IsSigned = true },
        new("Smooth", 0.07, values => values.Smooth),
        new("Local", 0.06, values => values.Local),
        new("LowExcess", 0.08, values => values.Low.Excess),
        new("LowDeficit", 0.08, values => values.Low.Deficit),
        new("HighExcess", 0.08, values => values.High.Excess),
        new("HighDeficit", 0.08, values => values.High.Deficit),
    ];

    public static readonly OmnibusComponent Fine = new("Fine", 0.02, values => values.Fine);
    public static readonly OmnibusComponent ZA = new("ZA", 0.25, values => values.ZA) { Constant = values => values.ZAConstant };

    /// <summary>The others ask only about shape, and a predicted sample size is part of the null hypothesis too.</summary>
    public static readonly OmnibusComponent Size = new("Size", 0.15, values => values.Size) { IsSigned = true };

    /// <summary>Whether a large negative score is evidence too.</summary>
    public bool IsSigned { get; init; }

    /// <summary>What is added to the score when it is reported.</summary>
    public Func<OmnibusValues, double> Constant { get; init; } = _ => 0;

    /// <summary>
    /// The spread below which a signed score is taken as constant. A standardised one has a scale near 0.5. What an estimate
    /// leaves of it is the noise of a search, and has tails so wild that they would drown real evidence.
    /// </summary>
    public double LeastSignedScale { get; init; } = 1e-3;

    public double LeastScale => IsSigned ? LeastSignedScale : 1e-6;
}

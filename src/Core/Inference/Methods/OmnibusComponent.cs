using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Inference.Methods;

/// <summary>One of the questions that the omnibus test asks, and the weight of its answer.</summary>
internal sealed record OmnibusComponent(string Name, double Weight, Func<OmnibusValues, double> Score)
{
    private static readonly OmnibusComponent[] Common =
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

    private static readonly OmnibusComponent Fine = new("Fine", 0.02, values => values.Fine);
    private static readonly OmnibusComponent ZA = new("ZA", 0.25, values => values.ZA) { Constant = values => values.ZAConstant };

    // The others ask only about shape, and a predicted sample size is part of the null hypothesis too.
    private static readonly OmnibusComponent Size = new("Size", 0.15, values => values.Size) { IsSigned = true };

    /// <summary>Whether a large negative score is evidence too.</summary>
    public bool IsSigned { get; init; }

    /// <summary>What is added to the score when it is reported.</summary>
    public Func<OmnibusValues, double> Constant { get; init; } = _ => 0;

    /// <summary>
    /// Whether it is measured on a grid. A standardised score has a scale near 0.4. What an estimate leaves of it is the noise of
    /// a search, or on a grid also that of the open end classes, and has tails so wild that they would drown real evidence.
    /// </summary>
    public bool IsOnGrid { get; init; }

    public EvidenceColumn Column => new(Weight, IsSigned, LeastScale);

    private double LeastScale =>
        (IsSigned, IsOnGrid) switch
        {
            (false, _) => 1e-6,
            (true, false) => 1e-3,
            (true, true) => 0.05,
        };

    /// <summary>A problem's components. Weighted data and unordered labels have none.</summary>
    public static OmnibusComponent[] Of(MethodFamily family, bool hasRate, bool isOnGrid)
    {
        if (family.IsWeighted || family.Kind == DataKind.Unordered)
            return [];
        // Within pairs only location and spread are asked about. Over several groups each score is a sum of squares.
        if (family.Arrangement == Arrangement.Paired)
            return Common[..4];
        if (family.Arrangement == Arrangement.Groups)
            return [.. Common.Append(Fine).Select(component => component with { IsSigned = false })];

        List<OmnibusComponent> components = [.. Common];
        bool isOneContinuous = family is { IsTwoSample: false, Kind: DataKind.Continuous };
        if (!isOneContinuous)
            components.Add(Fine);
        // Rounding must not cost a sample its weightiest component.
        if (isOneContinuous || isOnGrid)
            components.Add(ZA);
        if (hasRate)
            components.Add(Size);
        return [.. components.Select(component => component with { IsOnGrid = isOnGrid })];
    }
}

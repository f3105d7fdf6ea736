using GofNotebooks.Calibration.Properties;

namespace GofNotebooks.Tests.Properties;

/// <summary>Where the product still breaks a property. A test fails once one of these no longer shows.</summary>
internal static class KnownFaults
{
    public static KnownFault[] OfUnits { get; } =
    [
        new("^fit/inflated/rounded/40", "l-[LP] was .* is NaN", "The classes of a law with extra zeros depend on the unit."),
        new(
            "^fit/laplace/(below|stopped|censored|rounded-censored)/40",
            @"\w+ was",
            "A censored Laplace fit ends at a point that depends on the unit."
        ),
    ];

    public static KnownFault[] OfFindings { get; } =
    [
        new(
            "^(fit/(gev|mixture|zipf)/binned|two/invgauss/rounded)/60",
            "the range has no evidence",
            "A range is chosen against a tilted model, but quoted against the plain one, where it may show nothing."
        ),
        new(
            "^pairs/loglogistic/rounded/60",
            "the shift has no evidence",
            "Pairs take the direction of a shift from the mean, even where the evidence is in the ranks and points the other way."
        ),
    ];
}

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
}

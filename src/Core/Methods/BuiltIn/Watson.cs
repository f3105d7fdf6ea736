using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>CvM about the mean gap.</summary>
internal static class Watson
{
    public static Method Method { get; } =
        new("Watson")
        {
            Source = "Watson (1961), Biometrika 48, 109–114",
            Description = "CvM with the mean gap removed. Sees changes of spread and shape rather than of location.",
            Aliases = ["Wilson"],
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data =>
                    1 / (12.0 * data.Size) + data.Sums.Squares - data.Sums.Gaps * data.Sums.Gaps / data.Size),
                Formula.On<CountedData>(data => data.Gaps.CentredSquares),
            ],
        };
}

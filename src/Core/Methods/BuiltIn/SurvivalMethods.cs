using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The methods for censored samples: the log-rank test, with four weights over time.</summary>
internal static class SurvivalMethods
{
    public const string LogRank = "LogRank";

    public static Method[] All { get; } =
    [
        new(LogRank)
        {
            Description =
                "The log-rank test: failures against those expected of equal groups. Best where one group always fails faster.",
            Title = "log-rank",
            Source = "Peto and Peto (1972), Journal of the Royal Statistical Society A 135, 185–207",
            Formulas = [Weighted(SurvivalData.Weight.Even)],
        },
        new("Early")
        {
            Description = "The log-rank test with most weight on the low values, much as in Peto's test. Sees early failures.",
            Formulas = [Weighted(SurvivalData.Weight.Early)],
        },
        new("Late")
        {
            Description = "The log-rank test with most weight on the high values. Sees wear, and delayed effects.",
            Formulas = [Weighted(SurvivalData.Weight.Late)],
        },
        new("Crossing")
        {
            Description =
                "The log-rank test with a weight that changes sign. Sees a group that does worse at first and better later.",
            Formulas = [Weighted(SurvivalData.Weight.Crossing)],
        },
    ];

    private static Formula Weighted(SurvivalData.Weight weight) => Formula.On<SurvivalData>(data => data.ChiSquare(weight));
}

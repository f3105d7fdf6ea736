namespace GofNotebooks.Views.Results;

/// <summary>The paragraph that says what was tested and how, for a paper.</summary>
internal static class Accounts
{
    private const string Paper = "Rolke (2024), arXiv:2411.05839";
    private const string Bootstrap = "Stute, González Manteiga and Presedo Quindimil (1993), Metrika 40, 243–256";

    public static Account Of(TestResult result, string subject, string work)
    {
        Methods.Method[] used =
        [
            .. result
                .Methods.Where(m => result.Verdict == VerdictSource.Combined && result.CombinedMethods.Contains(m.Name))
                .Select(m => m.Method),
        ];
        string test = used switch
        {
            [] => "the omnibus test of GofNotebooks, which adds up the evidence of several kinds of departure",
            [var only] => $"the {only.Title} test",
            _ =>
                $"the smallest p-value of the {Text.List(used.Select(method => method.Title))} tests, corrected for their number",
        };
        bool isRefitted =
            result is GoodnessOfFitResult { Estimated.Count: > 0, Data: { Weights: null, IsInspected: false } }
            && result.Source == PValueSource.Simulation;
        string fitting = isRefitted
            ? " Parameters were estimated by maximum likelihood, and again in every replicate (a parametric bootstrap)."
            : "";
        string rounding = result is GoodnessOfFitResult { Resolution: not null } rounded
            ? $" The values were taken as rounded {rounded.Grid!.Wording}."
            : "";
        string sizes = result is TwoSampleResult { Difference: not null } ? " The shift is Hodges and Lehmann's." : "";
        string?[] sources = [Paper, .. used.Select(method => method.Source), isRefitted ? Bootstrap : null];
        return new(
            $"{subject} The verdict at the {Text.Percent(result.Alpha)} level is that of {test}.{fitting}{rounding}{sizes} "
                + FormattableString.Invariant(
                    $"The work was done by GofNotebooks {Documents.Version} with the seed {result.Seed} ({char.ToLowerInvariant(work[0])}{work[1..]}). "
                )
                + $"References: {string.Join("; ", sources.OfType<string>().Distinct())}."
        );
    }
}

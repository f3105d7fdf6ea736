using System.Globalization;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>A goodness-of-fit or two-sample result: verdict, findings, notes, facts, charts, the methods' table, footer.</summary>
internal static class TestView
{
    private const double SmallestWithoutSigmas = 1e-4;

    public static Document Of(TestResult result) =>
        new(
            new Verdict(Sentence(result), result.Rejects),
            new Bullets([.. result.Findings.Select(finding => finding.Text)]),
            new Notes([.. result.Notes.Except(result.TableNotes)]),
            FactsOf(result),
            new Figures(() => ChartsOf(result)),
            result is SeveralSampleResult several ? GroupsView.Pairs(several) : null,
            Table(result),
            new Notes(result.TableNotes),
            Documents.Footer(Work(result), result.Seed)
        )
        {
            Data = new Grid(
                ["method", "statistic", "df", "p_value", "standard_error", "combined"],
                [
                    [MethodPlan.CombinedName, "", "", result.Combined.PValue, result.Combined.StandardError, ""],
                    .. Ordered(result)
                        .Select(m =>
                            new Cell[]
                            {
                                m.Name,
                                m.Statistic,
                                m.DegreesOfFreedom,
                                m.PValue,
                                m.StandardError,
                                result.CombinedMethods.Contains(m.Name) ? "yes" : "no",
                            }
                        ),
                    .. result.Omnibus is { } omnibus
                        ?
                        [
                            [MethodPlan.OmnibusName, "", "", omnibus.PValue, omnibus.StandardError, ""],
                        ]
                        : Array.Empty<Cell[]>(),
                ]
            ),
        };

    /// <summary>"omnibus" or "combined".</summary>
    public static string VerdictName(VerdictSource verdict) => verdict == VerdictSource.Omnibus ? "omnibus" : "combined";

    public static string NameOf(TestResult result, int sample)
    {
        if (sample < result.Names.Count)
            return result.Names[sample];
        if (result is GoodnessOfFitResult)
            return "the data";
        if (result is SeveralSampleResult)
            return SeveralSampleResult.NameOf([], sample);
        if (sample == 0)
            return "x";
        return "y";
    }

    /// <summary>A family if every parameter was estimated, else the law with its given parameters.</summary>
    public static string LawName(GoodnessOfFitResult result)
    {
        if (result.Law.Name == "categorical")
            return "the given proportions";
        if (result.Law.Name is "mixture" or "truncated" or "shifted" or "inflated")
            return $"the {result.Law.Name} distribution";
        if (result.Estimated.Count == result.Parameters.Count && result.Estimated.Count > 0)
            return $"the {result.Law.Name} family";
        return result.Setting.Law.ToString();
    }

    /// <summary>Enough digits to tell which side of α it lies on. The least a simulation can give is written as a bound.</summary>
    public static string PValue(double p, PValueSource source, TestResult result)
    {
        if (IsAtFloor(p, source, result))
            return "≤ " + Text.Number(p, 2);
        // A simulated p-value from a few dozen replicates has no third digit to show.
        int digits = Enumerable
            .Range(source == PValueSource.Simulation && p * ReplicatesOf(result) < 100 ? 2 : 3, 12)
            .FirstOrDefault(d => Text.Rounded(p, d) <= result.Alpha == p <= result.Alpha, 17);
        return p < 1e-300 ? "< 1e-300" : Text.Number(p, digits);
    }

    public static Cell PValueCell(double p, double error, PValueSource source, TestResult result, Mark mark = Mark.None) =>
        new(PValue(p, source, result), p, error > 0 && !IsAtFloor(p, source, result) ? "± " + Text.Number(error, 1) : null, mark);

    public static string Equation(TestResult result) =>
        PValue(result.PValue, result.Source, result) is var text && char.IsDigit(text[0]) ? $"p = {text}" : $"p {text}";

    public static string Size(Sample sample)
    {
        string groups = sample switch
        {
            { Bins: { Grid: null } bins } => $" in {Text.Count(bins.Count, "bin")}",
            { Censoring: { } kinds } => $", of which {Text.Count(kinds.Count(kind => kind != Censoring.None))} censored",
            { Labels: { } labels } => $" in {Text.Count(labels.Length, "category", "categories")}",
            _ => "",
        };
        return $"n = {Text.Count(sample.Size)}{groups}"
            + (sample.Weights is null ? "" : $", weighted; effective sample size {Text.Number(sample.EffectiveSize, 4)}");
    }

    public static string Work(TestResult result) =>
        (result.Combined.Source, result) switch
        {
            (PValueSource.Asymptotic, _) =>
                $"Large-sample p-values, and {Text.Count(ReplicatesOf(result), "replicate")} for the omnibus test",
            (PValueSource.Exact, _) => $"All {Text.Count(result.Replicates, "permutation")}",
            (_, SeveralSampleResult or TwoSampleResult { Family.IsWeighted: false, UsedGenerator: false }) => Text.Count(
                result.Replicates,
                "permutation"
            ),
            _ => Text.Count(result.Replicates, "replicate"),
        };

    private static Facts FactsOf(TestResult result) =>
        result switch
        {
            GoodnessOfFitResult fit => FactsOf(fit),
            SeveralSampleResult several => GroupsView.FactsOf(several),
            _ => FactsOf((TwoSampleResult)result),
        };

    private static IEnumerable<Chart> ChartsOf(TestResult result) =>
        result switch
        {
            GoodnessOfFitResult fit => FitCharts.Of(fit),
            SeveralSampleResult several => GroupsView.Charts(several),
            _ => TwoSampleCharts.Of((TwoSampleResult)result),
        };

    // As physicists state it: the point of a normal law that has this probability above it.
    private static string Sigmas(TestResult result)
    {
        if (result.PValue >= SmallestWithoutSigmas)
            return "";
        string sigmas = (Math.Floor(10 * result.Decisive.Sigmas) / 10).ToString("0.0", CultureInfo.InvariantCulture);
        return IsAtFloor(result.PValue, result.Source, result) ? $", at least {sigmas} sigma" : $", {sigmas} sigma";
    }

    private static bool IsAtFloor(double p, PValueSource source, TestResult result) =>
        source == PValueSource.Simulation && p < 1.5 / (ReplicatesOf(result) + 1);

    // Where the methods use large-sample laws, only the omnibus test has replicates.
    private static int ReplicatesOf(TestResult result) =>
        result.Replicates > 0 ? result.Replicates : result.Omnibus?.Replicates ?? 0;

    private static string Sentence(TestResult result)
    {
        string subject = result.Names.Count > 0 ? $" for {result.Names[0]}" : "";
        string claim = result switch
        {
            GoodnessOfFitResult fit => $"against {LawName(fit)}{subject}",
            SeveralSampleResult several => $"against a common distribution for all {several.Samples.Count} groups",
            TwoSampleResult { Differences: not null } =>
                $"of a difference between {NameOf(result, 0)} and {NameOf(result, 1)} within pairs",
            _ => $"against a common distribution for {NameOf(result, 0)} and {NameOf(result, 1)}",
        };
        return $"{(result.Rejects ? "Evidence" : "No evidence")} {claim} at the {Text.Percent(result.Alpha)} level "
            + $"({VerdictName(result.Verdict)} {Equation(result)}{Sigmas(result)}{(result.IsPartial ? "; partial result" : "")}).";
    }

    private static Facts FactsOf(GoodnessOfFitResult result)
    {
        GoodnessOfFitOptions options = result.Setting.Options;
        string rounding = result.Resolution is null ? "" : $", recorded to {result.Grid}";
        string rate = options.Rate is { } mean ? $"; the size is Poisson with mean {Text.Count(mean)}" : "";
        string estimated = result.Estimated.Count switch
        {
            0 => "",
            <= 3 => $", with {Text.List(result.Estimated)} estimated",
            int many => $", with {many} parameters estimated",
        };
        MethodResult? minimised = Ordered(result).FirstOrDefault(method => method.Minimiser is not null);
        return new(
            ("Data", $"{(result.Names.Count > 0 ? result.Names[0] + ", " : "")}{Size(result.Data)}{rounding}{rate}"),
            ("Distribution", Brief(result.Law.Describe(5)) + estimated),
            ($"{Text.Percent(1 - result.Alpha)} intervals", EstimateText.Parameters(result)),
            ("Quantiles", EstimateText.Quantiles(result)),
            ("Minimum chi-square", minimised is null ? null : $"{minimised.Minimiser!.Describe(5)}, for {minimised.Name}"),
            ("Largest gap", GapText(result.Gap, "the data's and the distribution's cumulative shares"))
        );
    }

    private static Facts FactsOf(TwoSampleResult result) =>
        new(
            ("First sample", $"{NameOf(result, 0)}, {Size(result.X)}"),
            ("Second sample", $"{NameOf(result, 1)}, {Size(result.Y)}"),
            ("Largest gap", GapText(result.Gap, "the two samples' cumulative shares"))
        );

    private static string Brief(string law) => law.Length <= 300 ? law : law[..300] + "…";

    private static string? GapText(Gap gap, string between) =>
        double.IsNaN(gap.Distance) ? null : $"{Text.Number(gap.Distance, 3)} between {between}, at {Text.Number(gap.Location)}";

    private static IEnumerable<MethodResult> Ordered(TestResult result) =>
        result.Methods.OrderBy(method => !result.CombinedMethods.Contains(method.Name));

    private static Grid Table(TestResult result)
    {
        Cell[] Row(MethodResult m)
        {
            bool combined = result.CombinedMethods.Contains(m.Name);
            Cell name = new(
                m.Name + (combined ? " *" : ""),
                Mark: combined && result.Verdict == VerdictSource.Combined ? Mark.Strong : Mark.None
            )
            {
                Hint = m.Method.Description,
            };
            if (m.Reason is not null)
                return [name, "", "", "not applicable"];
            Cell statistic = double.IsInfinity(m.Statistic) ? new Cell("∞", m.Statistic) : m.Statistic;
            return [name, statistic, m.DegreesOfFreedom, PValueCell(m.PValue, m.StandardError, m.Source, result)];
        }

        Cell[] Overall(string name, string hint, OverallResult overall)
        {
            Mark mark = overall == result.Decisive ? Mark.Strong : Mark.None;
            return
            [
                new(name, Mark: mark) { Hint = hint },
                "",
                "",
                PValueCell(overall.PValue, overall.StandardError, overall.Source, result, mark),
            ];
        }

        List<Cell[]> rows =
        [
            Overall(
                MethodPlan.CombinedName,
                "The smallest p-value of the starred methods, corrected for their number.",
                result.Combined
            ),
        ];
        if (result.Omnibus is { } omnibus)
        {
            const string Hint = "Adds up the evidence for a shift, another spread, skew, a bump and odd tails.";
            rows.Insert(result.Verdict == VerdictSource.Omnibus ? 0 : 1, Overall(MethodPlan.OmnibusName, Hint, omnibus));
        }
        return new Grid(["Method", "Statistic", "df", "p-value"], [.. rows, .. Ordered(result).Select(Row)])
        {
            Legend =
                "* enters the combined p-value."
                + (result.Source == PValueSource.Simulation ? " ± is the simulation error." : ""),
        };
    }
}

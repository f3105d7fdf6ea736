using GofNotebooks.Resampling;

namespace GofNotebooks.Views.Results;

/// <summary>A test's methods as a table, to read and as data.</summary>
internal static class MethodTable
{
    /// <summary>Those that enter the combined p-value come first.</summary>
    public static IEnumerable<MethodResult> Ordered(TestResult result) =>
        result.Methods.OrderBy(method => !result.CombinedMethods.Contains(method.Name));

    public static string StatisticOf(MethodResult method) =>
    $"{method.Name} = {Text.Number(method.Statistic, 5)}"
    + (method.DegreesOfFreedom is { } df ? $", with {Text.Count(df, "degree")} of freedom" : "");

    public static Grid Of(TestResult result)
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
            return [name, statistic, m.DegreesOfFreedom, PValueText.Of(m, result)];
        }

        Cell[] Overall(string name, string hint, OverallResult overall)
        {
            Mark mark = overall == result.Decisive ? Mark.Strong : Mark.None;
            return
            [
                new(name, Mark: mark) { Hint = hint },
                "",
                "",
                PValueText.Of(overall, result) with { Mark = mark },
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
            Caption = "Statistics and p-values",
            Legend =

                "* enters the combined p-value."
                + (result.Source == PValueSource.Simulation ? " ± is the simulation error." : ""),
        };
    }

    public static Grid DataOf(TestResult result)
    {
        static Cell[] Overall(string name, OverallResult overall) => [name, "", "", overall.PValue, overall.StandardError, ""];
        Cell[] Row(MethodResult m) =>
            [
                m.Name,
                m.Statistic,
                m.DegreesOfFreedom,
                m.PValue,
                m.StandardError,
                result.CombinedMethods.Contains(m.Name) ? "yes" : "no",
            ];

        List<Cell[]> rows = [Overall(MethodPlan.CombinedName, result.Combined), .. Ordered(result).Select(Row)];
        if (result.Omnibus is { } omnibus)
            rows.Add(Overall(MethodPlan.OmnibusName, omnibus));
        return new Grid(["method", "statistic", "df", "p_value", "standard_error", "combined"], rows);
    }
}

namespace GofNotebooks.Views.Results;

/// <summary>P-values in words, with no more digits than the work behind them gives.</summary>
internal static class PValueText
{
    private const double SmallestWithoutSigmas = 1e-4;

    /// <summary>"omnibus" or "combined".</summary>
    public static string VerdictName(VerdictSource verdict) => verdict == VerdictSource.Omnibus ? "omnibus" : "combined";

    /// <summary>The one method that was asked for, if so. The verdict's p-value is then its own.</summary>
    public static MethodResult? OnlyMethod(TestResult result) =>
        result is { Verdict: VerdictSource.Combined, Methods: [{ Reason: null } only] } ? only : null;

    public static Cell Of(MethodResult method, TestResult result) =>
        Of(method.PValue, method.StandardError, Simulated(method.Source, result.Replicates), result.Alpha);

    public static Cell Of(OverallResult overall, TestResult result) =>
        Of(overall.PValue, overall.StandardError, Simulated(overall, result), result.Alpha);

    /// <summary>A test's p-value after an adjustment. It is a bound if the p-value itself is.</summary>
    public static Cell Adjusted(double p, TestResult result)
    {
        bool isBound = p < 1 && IsAtFloor(result.PValue, Simulated(result.Decisive, result));
        return new(
            (isBound ? "≤ " : "") + Text.Number(p, Digits(p, 2, result.Alpha)),
            p,
            Mark: p <= result.Alpha ? Mark.Strong : Mark.None
        );
    }

    /// <summary>Such as "p = 0.03" or "p ≤ 0.0002".</summary>
    public static string Equation(Cell p) => char.IsDigit(p.Text[0]) ? $"p = {p.Text}" : $"p {p.Text}";

    /// <summary>As physicists state it: the point of a normal law that has this probability above it.</summary>
    public static string Sigmas(TestResult result)
    {
        if (result.PValue >= SmallestWithoutSigmas)
            return "";
        string sigmas = (Math.Floor(10 * result.Decisive.Sigmas) / 10).ToString("0.0", CultureInfo.InvariantCulture);
        return IsAtFloor(result.PValue, Simulated(result.Decisive, result)) ? $", at least {sigmas} sigma" : $", {sigmas} sigma";
    }

    /// <summary>Enough digits to tell which side of α it lies on. The least that some replicates can give is shown as a bound.</summary>
    public static Cell Of(double p, double error, int? replicates, double alpha)
    {
        if (IsAtFloor(p, replicates))
            return new("≤ " + Text.Number(p, 2), p);

        // A simulated p-value from a few dozen replicates has no third digit to show.
        int digits = Digits(p, p * replicates < 100 ? 2 : 3, alpha);
        return new(p < 1e-300 ? "< 1e-300" : Text.Number(p, digits), p, error > 0 ? "± " + Text.Number(error, 1) : null);
    }

    private static int Digits(double p, int fewest, double alpha) =>
        Enumerable.Range(fewest, 12).FirstOrDefault(digits => Text.Rounded(p, digits) <= alpha == p <= alpha, 17);

    private static int? Simulated(OverallResult overall, TestResult result) =>
        Simulated(overall.Source, overall is OmnibusResult omnibus ? omnibus.Replicates : result.Replicates);

    private static int? Simulated(PValueSource source, int replicates) => source == PValueSource.Simulation ? replicates : null;

    private static bool IsAtFloor(double p, int? replicates) => p < 1.5 / (replicates + 1);
}

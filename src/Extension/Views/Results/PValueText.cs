namespace GofNotebooks.Views.Results;

/// <summary>P-values in words, with no more digits than the work behind them gives.</summary>
internal static class PValueText
{
    private const double SmallestWithoutSigmas = 1e-4;

    /// <summary>"omnibus" or "combined".</summary>
    public static string VerdictName(VerdictSource verdict) => verdict == VerdictSource.Omnibus ? "omnibus" : "combined";

    /// <summary>Enough digits to tell which side of α it lies on. The least a simulation can give is shown as a bound.</summary>
    public static string Of(double p, PValueSource source, TestResult result)
    {
        if (IsAtFloor(p, source, result))
            return "≤ " + Text.Number(p, 2);
        // A simulated p-value from a few dozen replicates has no third digit to show.
        int digits = Enumerable
            .Range(source == PValueSource.Simulation && p * ReplicatesOf(result) < 100 ? 2 : 3, 12)
            .FirstOrDefault(d => Text.Rounded(p, d) <= result.Alpha == p <= result.Alpha, 17);
        return p < 1e-300 ? "< 1e-300" : Text.Number(p, digits);
    }

    public static Cell CellOf(double p, double error, PValueSource source, TestResult result, Mark mark = Mark.None) =>
        new(Of(p, source, result), p, error > 0 && !IsAtFloor(p, source, result) ? "± " + Text.Number(error, 1) : null, mark);

    public static string Equation(TestResult result) =>
        Of(result.PValue, result.Source, result) is var text && char.IsDigit(text[0]) ? $"p = {text}" : $"p {text}";

    /// <summary>As physicists state it: the point of a normal law that has this probability above it.</summary>
    public static string Sigmas(TestResult result)
    {
        if (result.PValue >= SmallestWithoutSigmas)
            return "";
        string sigmas = (Math.Floor(10 * result.Decisive.Sigmas) / 10).ToString("0.0", CultureInfo.InvariantCulture);
        return IsAtFloor(result.PValue, result.Source, result) ? $", at least {sigmas} sigma" : $", {sigmas} sigma";
    }

    /// <summary>Where the methods use large-sample laws, only the omnibus test has replicates.</summary>
    public static int ReplicatesOf(TestResult result) =>
        result.Replicates > 0 ? result.Replicates : result.Omnibus?.Replicates ?? 0;

    private static bool IsAtFloor(double p, PValueSource source, TestResult result) =>
        source == PValueSource.Simulation && p < 1.5 / (ReplicatesOf(result) + 1);
}

using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>A fit's estimates and intervals in words. Each list is null if there is nothing to show.</summary>
internal static class EstimateText
{
    private const string Warning = ". These assume the distribution, which was rejected.";

    public static string? Parameters(GoodnessOfFitResult result)
    {
        ILookup<bool, string> isAbsent = result.Intervals.ToLookup(pair => double.IsNaN(pair.Value.Lower), pair => pair.Key);
        List<string> items = [.. isAbsent[false].Select(name => $"{name} {Range(result.Intervals[name], Text.Number)}")];
        if (isAbsent[true].Any())
            items.Add($"none can be given for {Text.List(isAbsent[true])}");
        return Joined(result, items);
    }

    public static string? Quantiles(GoodnessOfFitResult result) =>
        Joined(result, result.Quantiles.Select(pair => $"{Text.Percent(pair.Key, 6)} at {Of(pair.Value)}"));

    public static string? Beyond(GoodnessOfFitResult result) =>
        Joined(result, result.Beyond.Select(pair => $"{OfChance(pair.Value)} beyond {Text.Exact(pair.Key)}"));

    /// <summary>Such as "12.5 (10.1 to 17.3)".</summary>
    public static string Of(Estimate estimate) => WithRange(Text.Number(estimate.Value, 5), estimate, Text.Number);

    /// <summary>The same for a difference, with its sign, and no more digits than its interval bears.</summary>
    public static string OfDifference(Estimate estimate)
    {
        string value = Text.Number(estimate.Value, double.IsFinite(estimate.Upper - estimate.Lower) ? Digits(estimate) : 4);
        return WithRange(estimate.Value > 0 ? "+" + value : value, estimate, Text.Number);
    }

    public static void Write(Json json, Estimate estimate)
    {
        json.Number("value", estimate.Value);
        json.Number("lower", estimate.Lower);
        json.Number("upper", estimate.Upper);
    }

    /// <summary>The same in percent. A chance near 1 keeps the digits of what it leaves.</summary>
    public static string OfChance(Estimate estimate)
    {
        static string Percent(double chance, int digits) =>
            Text.Percent(chance, chance < 1 ? Math.Clamp(2 - (int)Math.Log10(1 - chance), digits, 15) : digits);
        return WithRange(Percent(estimate.Value, 3), estimate, Percent);
    }

    private static string WithRange(string value, Estimate estimate, Func<double, int, string> write)
    {
        if (double.IsNaN(estimate.Lower) || estimate is { Lower: double.NegativeInfinity, Upper: double.PositiveInfinity })
            return $"{value} (no interval can be given)";
        return estimate.Lower < estimate.Upper ? $"{value} ({Range(estimate, write)})" : value;
    }

    private static string? Joined(GoodnessOfFitResult result, IEnumerable<string> items)
    {
        string text = string.Join("; ", items);
        if (text.Length == 0)
            return null;
        return result.Rejects ? text + Warning : text;
    }

    // Enough to show two of the width.
    private static int Digits(Estimate estimate)
    {
        double relative = Math.Abs(estimate.Value) / (estimate.Upper - estimate.Lower);
        return double.IsFinite(relative) ? (int)Math.Clamp(2.5 + Math.Log10(relative), 3, 12) : 3;
    }

    private static string Range(Estimate estimate, Func<double, int, string> write)
    {
        int digits = Digits(estimate);
        if (double.IsInfinity(estimate.Upper))
            return $"{write(estimate.Lower, digits)} or more";
        if (double.IsInfinity(estimate.Lower))
            return $"{write(estimate.Upper, digits)} or less";
        return $"{write(estimate.Lower, digits)} to {write(estimate.Upper, digits)}";
    }
}

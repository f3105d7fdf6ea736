using System.Globalization;

namespace GofNotebooks;

/// <summary>Numbers and lists as they are written in messages and results, the same in every locale.</summary>
internal static class Text
{
    public static string Number(double value, int digits = 6)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "inf" : "-inf";
        double size = Math.Abs(value);
        if (size >= 1e15 || (size < 1e-4 && size > 0))
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        string format = size >= Math.Pow(10, digits) - 0.5 ? "0" : string.Create(CultureInfo.InvariantCulture, $"G{digits}");
        return (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A value as the user typed it.</summary>
    public static string Exact(double value) => Number(value, 15);

    public static double Rounded(double value, int digits) => double.Parse(Number(value, digits), CultureInfo.InvariantCulture);

    public static string Count(double value) =>
        double.IsInteger(value) && Math.Abs(value) <= 1e18 ? value.ToString("N0", CultureInfo.InvariantCulture) : Exact(value);

    public static string Count(double value, string noun, string? plural = null) =>
        $"{Count(value)} {(value == 1 ? noun : plural ?? noun + "s")}";

    public static string Percent(double share, int digits = 3) => Number(100 * share, digits) + "%";

    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}

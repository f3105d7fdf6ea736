using System.Globalization;

namespace GofNotebooks.Tests;

/// <summary>Numbers as results print them.</summary>
internal static class Printed
{
    public const string Number = @"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?";

    public static double Value(string text) => double.Parse(text, NumberStyles.Any, CultureInfo.InvariantCulture);

    /// <summary>Whether the text is the value, rounded to the digits that it shows and to no fewer than so many.</summary>
    public static bool Shows(string text, double value, int fewestDigits)
    {
        int digits = Math.Max(fewestDigits, text.Split('e')[0].Where(char.IsDigit).SkipWhile(digit => digit == '0').Count());
        double lastPlace = double.Exp10(Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return Math.Abs(Value(text) - value) <= 0.5 * lastPlace + 1e-12 * Math.Max(1, Math.Abs(value));
    }
}

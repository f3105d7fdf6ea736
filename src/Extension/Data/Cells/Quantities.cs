using System.Text.RegularExpressions;

namespace GofNotebooks.Data.Cells;

/// <summary>Numbers with a unit after them, and durations such as 1:23:45.</summary>
internal static partial class Quantities
{
    /// <summary>The unit of a duration, whose value is in seconds.</summary>
    public const string Clock = ":";

    private static readonly Dictionary<string, double> Seconds = new()
    {
        ["ns"] = 1e-9,
        ["us"] = 1e-6,
        ["µs"] = 1e-6,
        ["μs"] = 1e-6,
        ["ms"] = 1e-3,
        ["s"] = 1,
        ["sec"] = 1,
        ["secs"] = 1,
        ["seconds"] = 1,
        ["min"] = 60,
        ["mins"] = 60,
        ["minutes"] = 60,
        ["h"] = 3600,
        ["hr"] = 3600,
        ["hrs"] = 3600,
        ["hours"] = 3600,
        ["days"] = 86_400,
        [Clock] = 1,
    };

    private static readonly HashSet<string> Others =
    [
        .. (
            "nm µm μm um mm cm m km in ft yd mi µg μg mg g kg t lb lbs oz ml mL l L °C °F ° K Pa kPa hPa bar psi mmHg mV V kV mA A W kW MW kWh J kJ kcal "
            + "eV keV MeV GeV TeV Hz kHz MHz GHz dB N kN ppm ppb B kB KB MB GB KiB MiB GiB px rpm bpm mph yr yrs years weeks months"
        ).Split(' '),
    ];

    /// <summary>Whether the word is a unit on its own, as in a row below a header.</summary>
    public static bool IsUnit(string word) =>
        word != Clock
        && (Seconds.ContainsKey(word) || Others.Contains(word) || (word.Split('/') is [var over, _, ..] && IsUnit(over)));

    /// <summary>How many of one unit make the other; null unless they are the same or both of time.</summary>
    public static double? Ratio(string from, string to)
    {
        if (from == to)
            return 1;
        return Seconds.TryGetValue(from, out double a) && Seconds.TryGetValue(to, out double b) ? a / b : null;
    }

    /// <summary>Whether the cell is a duration, or a number with a unit that is known here.</summary>
    public static bool IsQuantity(ReadOnlySpan<char> cell) =>
        (TryParse(cell, '.', out _, out string unit) || TryParse(cell, ',', out _, out unit)) && (unit == Clock || IsUnit(unit));

    /// <summary>Any word after a number counts as its unit.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value, out string unit)
    {
        value = double.NaN;
        unit = Clock;
        if (cell.Length is < 2 or > 60 || !cell[..Math.Min(3, cell.Length)].ContainsAnyInRange('0', '9'))
            return false;
        if (Duration().IsMatch(cell))
        {
            value = cell.ToString()
                .Replace(',', '.')
                .Split(':')
                .Aggregate(0.0, (sum, part) => 60 * sum + double.Parse(part, CultureInfo.InvariantCulture));
            return true;
        }
        Match match = NumberAndUnit().Match(cell.ToString());
        unit = match.Groups[2].Value;
        return match.Success && NumberText.TryParse(match.Groups[1].ValueSpan, mark, out value, out char sign) && sign == '\0';
    }

    [GeneratedRegex(@"^[0-9]+(:[0-5][0-9]){1,2}([.,][0-9]+)?\z")]
    private static partial Regex Duration();

    [GeneratedRegex(@"^(.*?[0-9])\s?([\p{L}°][\p{L}°/²³]{0,11})\z")]
    private static partial Regex NumberAndUnit();
}

namespace GofNotebooks.Data.Cells;

/// <summary>The codes that a user has named for a missing value. A number matches however it is written.</summary>
internal sealed class MissingCodes(string[] codes)
{
    private readonly double[] _numbers = Array.ConvertAll(
        codes,
        code => NumberText.TryParse(code, '.', out double number, out _) ? number : double.NaN
    );

    /// <summary>
    /// An extreme value that stands apart from the rest by half their range, and in one more way: by its sign, by being all nines,
    /// or by recurring far out.
    /// </summary>
    public static IEnumerable<double> Suspected(double[] values)
    {
        (double least, double most) = RangeWithout(values, double.NaN);
        foreach (double code in new[] { least, most }.Where(code => least < most && Math.Abs(code) >= 9))
        {
            (double from, double to) = RangeWithout(values, code);
            double gap = Math.Max(from - code, code - to);
            bool recurs = values.AsSpan().Count(code) > 1;
            bool hasOddSign = code < 0 && from >= 0;
            string digits = string.Concat(Text.Exact(code).Where(char.IsAsciiDigit)).TrimEnd('0');
            bool isNines = digits.All(digit => digit == '9') && (digits.Length > 1 || code < 0);
            bool isOdd = isNines || (hasOddSign && double.IsInteger(code)) || (recurs && to > from && gap > 5 * (to - from));
            if ((gap > (to - from) / 2 && isOdd) || (hasOddSign && code <= -99 && (isNines || recurs)))
                yield return code;
        }
    }

    public bool Match(double value) => !double.IsNaN(value) && _numbers.Contains(value);

    public bool Match(ReadOnlySpan<char> cell)
    {
        foreach (string code in codes)
        {
            if (cell.Equals(code, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return !Array.TrueForAll(_numbers, double.IsNaN) && Match(NumberText.ValueOf(cell));
    }

    [System.Runtime.CompilerServices.MethodImpl(Numerics.Simd.Hot)]
    private static (double Least, double Most) RangeWithout(double[] values, double leftOut)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (!double.IsFinite(value) || value == leftOut)
                continue;
            least = double.MinNative(least, value);
            most = double.MaxNative(most, value);
        }
        return (least, most);
    }
}

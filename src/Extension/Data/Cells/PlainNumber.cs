using System.Runtime.CompilerServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Data.Cells;

/// <summary>Reads a cell's bytes, if they are a number as programs write it: a sign, digits, a decimal mark and an exponent.</summary>
internal static class PlainNumber
{
    private const int MostExactDigits = 15;

    private static readonly NumberFormatInfo WithComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Up to 15 digits, and a power of ten as large, are exact as doubles, so their quotient is correctly rounded (Clinger, 1990).
    /// Anything longer goes to the framework, which takes several times as long.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static bool TryParse(ReadOnlySpan<byte> cell, char mark, out double value)
    {
        int start = cell is [(byte)'-', ..] ? 1 : 0;
        int point = -1;
        long digits = 0;
        int at = start;
        for (; at < cell.Length; at++)
        {
            uint digit = cell[at] - (uint)'0';
            if (digit <= 9)
                digits = 10 * digits + digit;
            else if (cell[at] == mark && point < 0)
                point = at;
            else
                break;
        }
        int count = at - start - (point < 0 ? 0 : 1);
        if (at < cell.Length || count is 0 or > MostExactDigits)
            return TryParseLong(cell, mark, out value);
        value = digits / PowersOfTen[point < 0 ? 0 : at - point - 1] * (1 - 2 * start);
        return true;
    }

    private static bool TryParseLong(ReadOnlySpan<byte> cell, char mark, out double value) =>
        double.TryParse(cell, NumberStyles.Float, mark == ',' ? WithComma : NumberFormatInfo.InvariantInfo, out value)
        && !double.IsNaN(value);
}

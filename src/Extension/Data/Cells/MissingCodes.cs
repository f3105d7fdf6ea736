namespace GofNotebooks.Data.Cells;

/// <summary>The codes that a user has named for a missing value. A number matches however it is written.</summary>
internal sealed class MissingCodes(string[] codes)
{
    private readonly double[] _numbers = Array.ConvertAll(codes, code =>
        NumberText.TryParse(code, '.', out double number, out _) ? number : double.NaN
    );

    public bool Match(ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < codes.Length; i++)
        {
            if (cell.Equals(codes[i], StringComparison.OrdinalIgnoreCase))
                return true;
            bool isNumeric = !double.IsNaN(_numbers[i]);
            if (
                isNumeric
                && (NumberText.TryParse(cell, '.', out double value, out _) || NumberText.TryParse(cell, ',', out value, out _))
                && value == _numbers[i]
            )
                return true;
        }
        return false;
    }
}

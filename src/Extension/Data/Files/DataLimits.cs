namespace GofNotebooks.Data.Files;

/// <summary>Sizes of input past which reading is refused. docs/data.md lists them.</summary>
internal static class DataLimits
{
    /// <summary>Of a file, and again of what it unpacks to.</summary>
    public const int Bytes = 1_000_000_000;

    public const int Columns = 16_384;
    public const int LineLength = 16_000_000;
    public const long Cells = 500_000_000;
    public const long SheetCells = 30_000_000;

    /// <summary>Counting separators takes a moment, where reading up to the limit would take a minute and gigabytes.</summary>
    public static void CheckSeparators(ReadOnlySpan<byte> text, string source, bool isJson)
    {
        if (text.Length <= Limits.Values)
            return;
        long lines = Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r')) + (text[^1] is (byte)'\n' or (byte)'\r' ? 0 : 1);
        long commas = text.Count((byte)',');
        if (lines > Limits.Values || (isJson && commas >= Limits.Values))
            throw new InputException(
                $"{source} has more than the limit of {Text.Count(Limits.Values)} {(isJson ? "values" : "lines")}. Split it, or group its values into counts."
            );
    }

    public static void CheckBytes(long bytes, string source, string verb)
    {
        if (bytes > Bytes)
            throw new InputException(
                $"{source} {verb} more than the limit of {Text.Count(Bytes / 1_000_000)} MB. Split it, or group its values into counts."
            );
    }
}

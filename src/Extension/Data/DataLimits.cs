namespace GofNotebooks.Data;

/// <summary>Sizes of input past which reading is refused. docs/data.md lists them.</summary>
internal static class DataLimits
{
    /// <summary>Of a file, and again of what it unpacks to.</summary>
    public const int Bytes = 1_000_000_000;

    public const int Columns = 16_384;
    public const long Cells = 500_000_000;
    public const long SheetCells = 30_000_000;

    public static void CheckBytes(long bytes, string source, string verb)
    {
        if (bytes > Bytes)
            throw new InputException(
                $"{source} {verb} more than the limit of {Text.Count(Bytes / 1_000_000)} MB. Split it, or group its values into counts."
            );
    }
}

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
    public static void CheckSeparators(TextFile text, bool isJson)
    {
        if (text.End <= Limits.Values)
            return;
        byte[] buffer = [];
        (long feeds, long returns, long commas) = (0, 0, 0);
        for (long offset = text.Start; offset < text.End; offset += TextFile.BlockBytes)
        {
            ReadOnlySpan<byte> block = text.Read(offset, (int)Math.Min(TextFile.BlockBytes, text.End - offset), ref buffer);
            feeds += block.Count((byte)'\n');
            returns += block.Count((byte)'\r');
            commas += block.Count((byte)',');
        }
        long lines = Math.Max(feeds, returns) + (text.Read(text.End - 1, 1, ref buffer) is [(byte)'\n' or (byte)'\r'] ? 0 : 1);
        if (lines > Limits.Values || (isJson && commas >= Limits.Values))
            throw new InputException(
                $"{text.Source} has more than the limit of {Text.Count(Limits.Values)} {(isJson ? "values" : "lines")}. Split it, or group its values into counts."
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

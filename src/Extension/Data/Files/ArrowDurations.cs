namespace GofNotebooks.Data.Files;

/// <summary>
/// Parquet has no type for durations. pandas, Polars and R write them as whole numbers, and leave their unit in an Arrow schema
/// among the file's metadata. That is a FlatBuffer, whose members are numbered as in Arrow's Message.fbs and Schema.fbs.
/// </summary>
internal sealed class ArrowDurations(byte[] bytes)
{
    private const byte Duration = 18;

    /// <summary>How many steps make a second, for each column of durations.</summary>
    public static Dictionary<string, double> In(IReadOnlyDictionary<string, string> metadata) =>
        metadata.TryGetValue("ARROW:schema", out string? schema)
            ? new ArrowDurations(Convert.FromBase64String(schema)).Read()
            : [];

    private Dictionary<string, double> Read()
    {
        int message = Follow(Whole(0) == -1 ? 8 : 4);
        int schema = Follow(Member(message, 2));
        int fields = Follow(Member(schema, 1));
        Dictionary<string, double> steps = [];
        for (int i = 1; i <= Whole(fields); i++)
        {
            int field = Follow(fields + 4 * i);
            if (bytes[Member(field, 2)] != Duration)
                continue;
            int name = Follow(Member(field, 0));

            // Seconds are 0 and nanoseconds 3. Milliseconds are the default, and left out.
            int unit = Member(Follow(Member(field, 3)), 0);
            steps[Encoding.UTF8.GetString(bytes, name + 4, Whole(name))] = Math.Pow(1000, unit < 0 ? 1 : bytes[unit]);
        }
        return steps;
    }

    // Where a table's member is, or −1 if it is left out.
    private int Member(int table, int number)
    {
        int directory = table - Whole(table);
        int entry = 4 + 2 * number;
        int offset = entry < BitConverter.ToUInt16(bytes, directory) ? BitConverter.ToUInt16(bytes, directory + entry) : 0;
        return offset == 0 ? -1 : table + offset;
    }

    private int Follow(int at) => at + Whole(at);

    private int Whole(int at) => BitConverter.ToInt32(bytes, at);
}

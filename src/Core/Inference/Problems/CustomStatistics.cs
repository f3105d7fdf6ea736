namespace GofNotebooks.Inference;

/// <summary>Runs users' statistics for one worker. Each call gets its own copy of the data, which it is free to change.</summary>
internal sealed class CustomStatistics(Statistic[] statistics)
{
    private double[] _first = [];
    private double[] _second = [];
    private double[] _third = [];

    public static bool AnyWanted(Row row) => row.Wanted.AsSpan(Slot.FirstCustom).Contains(true);

    public void Compute(ReadOnlySpan<double> first, ReadOnlySpan<double> second, ReadOnlySpan<double> third, Law? law, Row row)
    {
        for (int i = 0, slot = Slot.FirstCustom; i < statistics.Length; i++, slot++)
        {
            if (row.Wanted[slot])
                (row.Statistic[slot], row.Score[slot]) = statistics[i]
                    .Evaluate(Copy(first, ref _first), Copy(second, ref _second), Copy(third, ref _third), law);
        }
    }

    private static double[] Copy(ReadOnlySpan<double> source, ref double[] buffer)
    {
        if (buffer.Length != source.Length)
            buffer = new double[source.Length];
        source.CopyTo(buffer);
        return buffer;
    }
}

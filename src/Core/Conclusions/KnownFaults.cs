namespace GofNotebooks.Conclusions;

/// <summary>How a sample was recorded, as far as the calibration study tells recordings apart.</summary>
[Flags]
internal enum RecordedAs
{
    Exact = 1,
    Rounded = 2,
    Binned = 4,
    Censored = 8,
    Weighted = 16,
    Inspected = 32,
}

/// <summary>The questions of fit that fail the calibration study, and the notes that say so. docs/calibration.md has their figures.</summary>
internal static class KnownFaults
{
    private const string Methods = "some of the single methods give p-values too small to trust";
    private const string Intervals = "the intervals miss too often";

    private static readonly Fault[] All =
    [
        new(Methods, RecordedAs.Exact, "discreteuniform", LargestSize: 29),
        new(Intervals, RecordedAs.Censored, "pearson3", LargestSize: 30),
    ];

    /// <summary>Null if the question is not among them.</summary>
    public static string? Note(Law law, RecordedAs recorded, double size)
    {
        string[] faults =
        [
            .. from fault in All
            where (fault.Recordings & recorded) != 0 && size <= fault.LargestSize
            where fault.Family is null || Laws.Parse(fault.Family).SameAs(law)
            where fault.What != Intervals || !law.IsFullySpecified
            select fault.What,
        ];
        return faults.Length == 0 ? null : $"Questions like this one fail our calibration study: {Text.List(faults.Distinct())}.";
    }

    /// <summary>Without a family it concerns every law.</summary>
    private sealed record Fault(string What, RecordedAs Recordings, string? Family = null, double LargestSize =
        double.PositiveInfinity);
}

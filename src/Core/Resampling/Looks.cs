namespace GofNotebooks.Resampling;

/// <summary>
/// The sequential rule of one of many tests. It looks after some numbers of replicates, and ends at the first look whose p-value is
/// at least that look's threshold. The thresholds fall, so a p-value is at most t only if that of one fixed look is, and it stays valid.
/// </summary>
internal static class Looks
{
    private const int First = 99;
    private const int Growth = 5;

    // A p-value that rests on this many replicates is precise enough to be adjusted.
    private const double EnoughHits = 20;

    // The most that a family asks for give its first rejection this many hits of room.
    private const double Room = 5;

    /// <summary>The options of each of so many tests, whose p-values will be adjusted together.</summary>
    public static T ForFamily<T>(T options, int count)
        where T : SimulationOptions
    {
        double needed = Math.Min(Room * count / options.Alpha, Math.Max(ReplicateRun.MostTabled, 2 * count / options.Alpha));
        int most = (int)Math.Clamp(needed, options.Replicates, Limits.Replicates);
        return (T)((SimulationOptions)options with { Usual = options.Usual ?? options.Replicates, Replicates = most });
    }

    /// <summary>Each look before the last replicate, with the least p-value that ends the test there.</summary>
    public static IEnumerable<(int Replicates, double Threshold)> Of(int usual, int most, double alpha)
    {
        double threshold = 1;
        for (int look = First; 2 * look <= Math.Min(usual, most); look = Growth * (look + 1) - 1)
        {
            threshold = Math.Min(threshold, Math.Max(alpha + 4 * Math.Sqrt(alpha / look), EnoughHits / look));
            yield return (look, threshold);
        }
        for (long look = usual; look < most; look *= Growth)
        {
            threshold = Math.Min(threshold, EnoughHits / look);
            yield return ((int)look, threshold);
        }
    }
}

namespace GofNotebooks.Cli;

/// <summary>Runs a tiny test in the background, for the sake of the code that is compiled on the way.</summary>
internal static class WarmUp
{
    public static void Start(bool isTwoSample) =>
        new Thread(isTwoSample ? TwoSamples : OneSample) { IsBackground = true }.Start();

    private static void OneSample() =>
        GoodnessOfFit.Test(Laws.Normal(0, 1).Sample(100, 1), Laws.Normal(), new() { Replicates = 20, Threads = 1 });

    private static void TwoSamples() =>
        TwoSample.Test(
            Laws.Normal(0, 1).Sample(100, 1),
            Laws.Normal(0, 1).Sample(100, 2),
            new() { Replicates = 20, Threads = 1 }
        );
}

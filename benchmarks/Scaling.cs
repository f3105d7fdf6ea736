using System.Diagnostics;
using static GofNotebooks.Benchmarks.Workloads;

namespace GofNotebooks.Benchmarks;

/// <summary>How time and memory grow, and what a cold process costs.</summary>
internal static class Scaling
{
    public static void Run()
    {
        // First, while the process's peak memory is still its own.
        double seconds = Clock.Median(Fit(Z, Laws.Normal(), 20, 100_000_000), warmUp: 0, budget: 0, fewest: 1);
        Console.WriteLine(
            $"B = 1e8 at n = 20: {seconds:F1} s, peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e9:F2} GB"
        );

        foreach (
            (string id, Func<int, int, int?, Func<long, Action>> work) in new (string, Func<int, int, int?, Func<long, Action>>)[]
            {
                ("W2", (n, replicates, threads) => Fit(Z, Laws.Normal(), n, replicates, threads)),
                ("W3", Pair),
            }
        )
        {
            double usual = Clock.Median(work(1000, 5000, 2));
            Console.WriteLine(
                $"{id}: one thread {Clock.Median(work(1000, 5000, 1)) / usual:F2} times two; "
                    + $"10 n {Clock.Median(work(10_000, 5000, 2)) / usual:F1} times; 10 B {Clock.Median(work(1000, 50_000, 2)) / usual:F1} times"
            );
        }

        Console.WriteLine($"Two samples of 1e7: {Clock.Median(Pair(10_000_000), warmUp: 0):F1} s");
        Console.WriteLine($"W2 through gof test, cold: {Processes.OfValues(Z.Sample(1000, 1), "--null", "normal"):F2} s");
        Console.WriteLine(
            $"Ten million rows through gof test: {Processes.OfValues(Z.Sample(10_000_000, 1), "--null", "normal"):F1} s"
        );
    }
}

using System.Diagnostics;
using System.Reflection;
using static GofNotebooks.Benchmarks.Workloads;

namespace GofNotebooks.Benchmarks;

/// <summary>How time and memory grow, and what a cold process costs.</summary>
internal static class Scaling
{
    public static void Run()
    {
        // First, while the process's peak memory is still its own.
        double seconds = Clock.Median(Fit(Z, Laws.Normal(), 100, 10_000_000), warmUp: 0, budget: 0, fewest: 1);
        Console.WriteLine(
            $"B = 1e7 at n = 100: {seconds:F1} s, peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e9:F2} GB"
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
        Console.WriteLine($"W2 through gof test, cold: {Tool(1000, 11):F2} s");
        Console.WriteLine($"Ten million rows through gof test --bins 50: {Tool(10_000_000, 3, "--bins", "50"):F1} s");
    }

    private static double Tool(int rows, int repeats, params string[] more)
    {
        string tool = typeof(Scaling)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "Tool")
            .Value!;
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, Z.Sample(rows, 1).Select(value => $"{value:R}").Prepend("x"));
            return Clock.Median(
                seed =>
                    () =>
                        Clock.Execute("dotnet", [tool, "test", "--data", file, "--null", "normal", "--seed", $"{seed}", .. more]),
                warmUp: 0,
                budget: 0,
                repeats
            );
        }
        finally
        {
            File.Delete(file);
        }
    }
}

using System.Globalization;

namespace GofNotebooks.Benchmarks;

/// <summary>Our times against targets that are set by SciPy's time on the same machine in the same run.</summary>
internal static class Comparison
{
    // SciPy refits one replicate at a time, in minutes for some laws, so it is timed on fewer and scaled up.
    private const int SciPyReplicates = 250;

    public static void Run(string[]? only)
    {
        string[] known = [.. Workloads.Standard.Select(workload => workload.Id), .. Workloads.Fitted.Select(law => law.Name)];
        if (only?.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw new InvalidOperationException($"Unknown workload '{unknown}'. Choose from {string.Join(", ", known)}.");
        bool Wanted(string id) => only?.Contains(id, StringComparer.OrdinalIgnoreCase) ?? true;

        double s = SciPy("specified", 5000, repeats: 5);
        Console.WriteLine($"# S = {s:F3} s. Columns: id, our median seconds, target seconds, ours over target.");
        foreach (
            (string id, double target, Func<long, Action> prepare) in Workloads.Standard.Where(workload => Wanted(workload.Id))
        )
            Print(id, id == "W8" ? Clock.Median(prepare, warmUp: 0) : Clock.Median(prepare), target * s);

        Law[] fitted = Array.FindAll(Workloads.Fitted, law => Wanted(law.Name));
        double w2 = fitted.Length == 0 ? 0 : Clock.Median(Workloads.Standard[1].Prepare);
        foreach (Law law in fitted)
        {
            double theirs = SciPy(law.Name, SciPyReplicates, repeats: 3) * 5000 / SciPyReplicates;
            Print(
                law.Name,
                Clock.Median(Workloads.Fit(law, Laws.Parse(law.Name))),
                8 * w2,
                $"  # target 8 x our W2; SciPy {theirs:F1} s, scaled from B = {SciPyReplicates}"
            );
        }
    }

    private static void Print(string id, double ours, double target, string remark = "") =>
        Console.WriteLine($"{id,-9} {ours,8:F4} {target,8:F4} {ours / target,5:F2}{remark}");

    private static double SciPy(string law, int replicates, int repeats)
    {
        string python =
            Environment.GetEnvironmentVariable("PYTHON") ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
        return double.Parse(
            Clock.Execute(python, Path.Combine(AppContext.BaseDirectory, "scipy_time.py"), law, $"{replicates}", $"{repeats}"),
            CultureInfo.InvariantCulture
        );
    }
}

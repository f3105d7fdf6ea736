using System.Globalization;

namespace GofNotebooks.Benchmarks;

/// <summary>Our times against targets that are set by SciPy's time on the same machine in the same run.</summary>
internal static class Comparison
{
    // SciPy refits one replicate at a time, in minutes for some laws, so it is timed on fewer and scaled up.
    private const int SciPyReplicates = 250;

    // Each is a switch that narrows the vectors, and how many times slower W1 and W2 may then be.
    private static readonly (string Id, string Switch, double Target)[] Widths =
    [
        ("256-bit", "DOTNET_EnableAVX512", 1.8),
        ("128-bit", "DOTNET_EnableAVX2", 3.5),
    ];

    /// <summary>Prints one workload's seconds, for a parent process that has set the vector width.</summary>
    public static void Time(string id) =>
        Console.WriteLine(Clock.Median(Workloads.Standard.Single(workload => workload.Id == id).Prepare));

    private static string Python =>
    Environment.GetEnvironmentVariable("PYTHON") ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

    public static void Run(string[]? only)
    {
        string[] known =
        [
            .. Workloads.Standard.Select(workload => workload.Id),
            .. Processes.Standard.Select(process => process.Id),
                        .. Processes.Reading.Select(process => process.Id),
            .. Widths.Select(width => width.Id),
            .. Workloads.Recorded.Select(workload => workload.Id),
            .. Workloads.Fitted.Select(law => law.Name),
        ];
        if (only?.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw new InvalidOperationException($"Unknown workload '{unknown}'. Choose from {string.Join(", ", known)}.");
        bool Wanted(string id) => only?.Contains(id, StringComparer.OrdinalIgnoreCase) ?? true;

        double s = SciPy("specified", 5000, repeats: 5);
        Console.WriteLine($"# S = {s:F3} s. Columns: id, our median seconds, target seconds, ours over target.");
        foreach (
            (string id, double target, Func<long, Action> prepare) in Workloads.Standard.Where(workload => Wanted(workload.Id))
        )
            Print(id, id == "W8" ? Clock.Median(prepare, warmUp: 0) : Clock.Median(prepare), target * s);

        foreach ((string id, double target, Func<double> seconds) in Processes.Standard.Where(process => Wanted(process.Id)))
            Print(id, seconds(), target * s);
        foreach ((string id, int rows, int columns) in Processes.Reading.Where(process => Wanted(process.Id)))
        {
            (double ours, double pandas) = Processes.OfReading(rows, columns, Python);
            Print(id, ours, 2.5 * pandas, "  # target 2.5 x pandas");
        }
        foreach ((string id, string name, double target) in Widths.Where(width => Wanted(width.Id)))
        {
            foreach (string workload in (string[])["W1", "W2"])
                PrintNarrowed(id, workload, name, target);
        }

        var w2 = new Lazy<double>(() => Clock.Median(Workloads.Standard[1].Prepare));
        foreach ((string id, Func<long, Action> prepare) in Workloads.Recorded.Where(workload => Wanted(workload.Id)))
            Print(id, Clock.Median(prepare), 10 * w2.Value, "  # target 10 x our W2");
        foreach (Law law in Workloads.Fitted.Where(law => Wanted(law.Name)))
        {
            double theirs = SciPy(law.Name, SciPyReplicates, repeats: 3) * 5000 / SciPyReplicates;
            Print(
                law.Name,
                Clock.Median(Workloads.Fit(law, Laws.Parse(law.Name))),
                8 * w2.Value,
                $"  # target 8 x our W2; SciPy {theirs:F1} s, scaled from B = {SciPyReplicates}"
            );
        }
    }

    private static void PrintNarrowed(string id, string workload, string switchedOff, double target)
    {
        double Seconds(string? off) =>
            double.Parse(
                Clock.Execute("dotnet", [typeof(Comparison).Assembly.Location, "time", workload], off),
                CultureInfo.InvariantCulture
            );
        double usual = Seconds(null);
        double narrowed = Seconds(switchedOff);
        Print(
            id,
            narrowed,
            target * usual,
            $"  # {workload} with {switchedOff}=0 takes {narrowed / usual:F2} times as long; target {target}"
        );
    }

    private static void Print(string id, double ours, double target, string remark = "") =>
        Console.WriteLine($"{id,-9} {ours,8:F4} {target,8:F4} {ours / target,5:F2}{remark}");

    private static double SciPy(string law, int replicates, int repeats)
    {

        return double.Parse(
            Clock.Execute(Python, [Path.Combine(AppContext.BaseDirectory, "scipy_time.py"), law, $"{replicates}", $"{repeats}"]),
            CultureInfo.InvariantCulture
        );
    }
}

using System.Diagnostics;

namespace GofNotebooks.Benchmarks;

internal static class Clock
{
    /// <summary>Warm median seconds. Each call gets a fresh seed, from which <paramref name="prepare"/> makes data and the timed work.</summary>
    public static double Median(Func<long, Action> prepare, double warmUp = 1.5, double budget = 2, int fewest = 3)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < warmUp;)
            Once(prepare);
        List<double> times = [];
        while (times.Count < fewest || times.Sum() < budget)
            times.Add(Once(prepare));
        return times.Order().ElementAt(times.Count / 2);
    }

    /// <summary>Runs a program and returns what it printed. One of the runtime's switches may be set to 0 for it.</summary>
    public static string Execute(string program, string[] arguments, string? switchedOff = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        if (switchedOff is not null)
            start.Environment[switchedOff] = "0";
        try
        {
            using Process process = Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");
        }
        catch (System.ComponentModel.Win32Exception e)
        {
            throw new InvalidOperationException(
                $"Cannot start {program}. To compare with SciPy, set PYTHON to a Python that has it.",
                e
            );
        }
    }

    private static double Once(Func<long, Action> prepare)
    {
        Action work = prepare(Random.Shared.NextInt64());
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}

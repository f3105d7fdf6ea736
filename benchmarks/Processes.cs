using System.Reflection;

namespace GofNotebooks.Benchmarks;

/// <summary>Whole <c>gof</c> processes, which read their file.</summary>
internal static class Processes
{
    /// <summary>Each target is a multiple of S.</summary>
    public static (string Id, double Target, Func<double> Seconds)[] Standard { get; } =
    [
        ("W9", 2.5, () => OfValues(Workloads.Z.Sample(1_000_000, 1), "--null", "normal")),
        ("W10", 6, () => OfValues(Laws.Gamma(3, 1).Sample(100_000, 1), "--null", "auto")),
        ("W11", 2, () => Of("--data", Path.Combine(AppContext.BaseDirectory, "negbin-large.csv"), "--null", "negbinomial")),
        ("W12", 2, () => Of("--data", "old-faithful", "--column", "waiting", "--null", "auto", "--resolution", "1")),
        ("W13", 1.2, () =>
            OfValues(
                Laws.Parse("mixture(0.4: normal(0, 1), 0.6: normal(3, 1))").Sample(1000, 1),
                "--null",
                "mixture(normal, normal)"
            )
        ),
        ("W14", 2.5, () => Of("--data", "fans", "--events", "failed", "--null", "auto")),
                ("W15", 4, Groups),
        ("W18", 5, () => OfCells(Lifetimes(20_000), "--null", "auto")),
        ("W19", 5, Columns),

    ];

    private static string Tool =>
        typeof(Processes)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "Tool")
            .Value!;

    public static double OfValues(double[] values, params string[] options) =>
        OfCells(values.Select(value => $"{value:R}"), options);

    // Each has a limit of its own, and 45% lie beyond it.
    private static IEnumerable<string> Lifetimes(int count)
    {
        double[] limits = Laws.Weibull(1.5, 114).Sample(count, 2);
        new Random(1).Shuffle(limits);
        return Laws.Weibull(1.5, 100).Sample(count, 1).Zip(limits, (life, limit) => life > limit ? $">{limit:R}" : $"{life:R}");
    }

    private static double Groups()
    {
        IEnumerable<string> rows = Normal(100_000, 1).Select((value, i) => $"g{i % 20},{value:R}");
        return WithFile(rows.Prepend("g,x"), file => Run("twosample", "--data", file, "--column", "x", "--by", "g"));
    }

    private static double Columns()
    {
        const int Count = 50;

        static IEnumerable<string> Table(int seed) =>
            Normal(10_000 * Count, seed)
                .Chunk(Count)
                .Select(row => string.Join(',', row.Select(value => $"{value:G7}")))
                .Prepend(string.Join(',', Enumerable.Range(1, Count).Select(i => $"c{i}")));

        return WithFile(Table(1), x => WithFile(Table(2), y => Run("twosample", "--x", x, "--y", y, "--column", "all")));
    }

    private static double[] Normal(int count, int seed)
    {
        double[] values = Workloads.Z.Sample(count, seed);
        new Random(seed).Shuffle(values);
        return values;
    }

    private static double OfCells(IEnumerable<string> cells, params string[] options) =>
        WithFile(cells.Prepend("x"), file => Of(["--data", file, .. options]));

    private static double WithFile(IEnumerable<string> lines, Func<string, double> measure)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, lines);
            return measure(file);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static double Of(params string[] options) => Run("test", options);

    private static double Run(string command, params string[] options) =>
        Clock.Median(
            seed => () => Clock.Execute("dotnet", [Tool, command, "--seed", $"{seed}", .. options]),
            warmUp: 0,
            budget: 5
        );
}

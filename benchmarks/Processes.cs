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
        (
            "W13",
            1.2,
            () =>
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

    /// <summary>Each target is 2.5 times what pandas takes to read the column.</summary>
    public static (string Id, int Rows, int Columns)[] Reading { get; } = [("W16", 1_000_000, 20), ("W17", 10_000_000, 1)];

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

    public static (double Ours, double Pandas) OfReading(int rows, int columns, string python)
    {
        const string Script =
            "import sys, time, pandas; t = time.perf_counter(); pandas.read_csv(sys.argv[1], usecols=['c1']); print(time.perf_counter() - t)";

        double pandas = 0;
        double ours = WithFile(
            Table(rows, columns, 1),
            file =>
            {
                pandas = double.Parse(
                    Clock.Execute(python, ["-c", Script, file]),
                    System.Globalization.CultureInfo.InvariantCulture
                );
                return Of("--data", file, "--column", "c1", "--null", "normal");
            }
        );
        return (ours, pandas);
    }

    private static double Groups()
    {
        IEnumerable<string> rows = Normal(100_000, 1).Select((value, i) => $"g{i % 20},{value:R}");
        return WithFile(rows.Prepend("g,x"), file => Run("twosample", "--data", file, "--column", "x", "--by", "g"));
    }

    private static double Columns() =>
        WithFile(
            Table(10_000, 50, 1),
            x => WithFile(Table(10_000, 50, 2), y => Run("twosample", "--x", x, "--y", y, "--column", "all"))
        );

    private static IEnumerable<string> Table(int rows, int columns, int seed) =>
        Normal(rows * columns, seed)
            .Chunk(columns)
            .Select(row => string.Join(',', row.Select(value => $"{value:G9}")))
            .Prepend(string.Join(',', Enumerable.Range(1, columns).Select(i => $"c{i}")));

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

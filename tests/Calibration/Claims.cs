using System.Collections.Concurrent;

namespace GofNotebooks.Calibration;

/// <summary>The questions about what a result claims besides its verdict: sizes, margins and adjusted p-values.</summary>
internal static class Claims
{
    private const double Level = 0.9;

    private static readonly ConcurrentDictionary<(Subject, bool), Truth> Truths = new();

    public static Question[] All { get; } =
    [
        new("sizes", (cell, r, tally) => EnterSizes(cell, Sizes(cell, r), tally, isPaired: false)),
        new("paired-sizes", (cell, r, tally) => EnterSizes(cell, PairedSizes(cell, r), tally, isPaired: true)),
        new(
            "margin",
            (cell, r, tally) =>
                EnterMargin(cell, TwoSample.Test(Values(cell, r), Moved(cell, Values(cell, r)), AtMargin(cell, r)), tally)
        ),
        new("paired-margin", (cell, r, tally) => EnterMargin(cell, PairedMargin(cell, r), tally)),
        new("fit-margin", (cell, r, tally) => EnterMargin(cell, FitMargin(cell, r), tally)),
        new("many", (cell, r, tally) => tally.Enter(Tally.Verdict, LeastAdjusted(cell, r))),
    ];

    private static double[] Values(Cell cell, Random random) => cell.Law.Draw(random, cell.Size);

    private static TwoSampleOptions Brief(Random random) =>
        new()
        {
            Replicates = 1,
            Threads = 1,
            Seed = random.Next(),
            Quantiles = [Level],
        };

    // Three times as wide about the lower quartile, so that neither the shapes' centres nor their spreads agree.
    private static double Widened(Subject law, double x) => 3 * x - 2 * law.Truth.Quantile(0.25);

    // The wider sample is the smaller, which is the hard case for Wilcoxon's interval.
    private static TwoSampleResult Sizes(Cell cell, Random random) =>
        TwoSample.Test(
            cell.Law.Draw(random, 2 * cell.Size),
            Values(cell, random).Select(x => Widened(cell.Law, x)),
            Brief(random)
        );

    // Half of the pairs share their true value.
    private static (double[] First, double[] Second) Pairs(Subject law, int size, Random random)
    {
        double[] first = law.Draw(random, size);
        return (first, [.. first.Zip(law.Draw(random, size), (same, other) => random.Unit() < 0.5 ? same : other)]);
    }

    private static TwoSampleResult PairedSizes(Cell cell, Random random)
    {
        (double[] first, double[] second) = Pairs(cell.Law, cell.Size, random);
        return PairedSamples.Test(first, second.Select(x => Widened(cell.Law, x)), Brief(random));
    }

    private static void EnterSizes(Cell cell, TwoSampleResult result, Tally tally, bool isPaired)
    {
        Truth truth = Truths.GetOrAdd((cell.Law, isPaired), key => Truth.Of(key.Item1, key.Item2));
        tally.Enter("shift", result.Difference!.Shift, truth.Shift);
        tally.Enter("superiority", result.Difference.Superiority, truth.Superiority);
        foreach ((double level, Estimate estimate) in result.Difference.Quantiles)
            tally.Enter(
                $"quantile {level}",
                estimate,
                Widened(cell.Law, cell.Law.Truth.Quantile(level)) - cell.Law.Truth.Quantile(level)
            );
    }

    // Every quantile differs by just the margin, so "beyond" is wrong, and "within" is on the point of being so.
    private static double MarginOf(Cell cell) => 8 * cell.Law.Step;

    private static IEnumerable<double> Moved(Cell cell, double[] x) => x.Select(value => value + MarginOf(cell));

    // Under a discrete law the two quantiles are often equal, and so "within" must be denied by a hair.
    private static Margin Narrowly(Cell cell, Random random) => new(MarginOf(cell) * (random.Unit() < 0.5 ? 1 - 1e-9 : 1 + 1e-9));

    private static TwoSampleOptions AtMargin(Cell cell, Random random) =>
        Brief(random) with
        {
            Margin = Narrowly(cell, random),
            Quantiles = random.Unit() < 0.5 ? [] : [0.5],
        };

    private static TwoSampleResult PairedMargin(Cell cell, Random random)
    {
        (double[] first, double[] second) = Pairs(cell.Law, cell.Size, random);
        return PairedSamples.Test(first, Moved(cell, second), AtMargin(cell, random));
    }

    private static GoodnessOfFitResult FitMargin(Cell cell, Random random)
    {
        TwoSampleOptions same = AtMargin(cell, random);
        var options = new GoodnessOfFitOptions
        {
            Replicates = 1,
            Threads = 1,
            Margin = same.Margin,
            Quantiles = same.Quantiles,
        };
        return GoodnessOfFit.Test(Moved(cell, Values(cell, random)), cell.Law.Truth, options);
    }

    private static void EnterMargin(Cell cell, TestResult result, Tally tally)
    {
        bool isTrulyWithin = result.Margin!.Margin.Amount > MarginOf(cell);
        bool isWrong = result.Margin.Verdict == (isTrulyWithin ? MarginVerdict.Beyond : MarginVerdict.Within);
        tally.Enter(isTrulyWithin ? "wrongly beyond" : "wrongly within", isWrong ? 0.05 : 1);
    }

    // Among five true nulls, beside one false one.
    private static double LeastAdjusted(Cell cell, Random random)
    {
        TestResult One(string name, TwoSampleOptions options) =>
            TwoSample.Test(Values(cell, random), name == "0" ? Moved(cell, Values(cell, random)) : Values(cell, random), options);
        TestSet set = TestSet.Run(
            Enumerable.Range(0, 6).Select(i => $"{i}"),
            new TwoSampleOptions
            {
                Replicates = 199,
                Threads = 1,
                Seed = random.Next(),
            },
            One
        );
        return set.Tests.First(test => test.Name != "0").AdjustedPValue;
    }

    /// <summary>From 400,000 draws, whose error is under a twentieth of that of the largest sample.</summary>
    private sealed record Truth(double Shift, double Superiority)
    {
        public static Truth Of(Subject law, bool isPaired)
        {
            const int Size = 400_000;
            Random random = Draws.Seeded($"{law.Name} truth");
            double[] Differences()
            {
                (double[] first, double[] second) = isPaired
                    ? Pairs(law, Size, random)
                    : (law.Draw(random, Size), law.Draw(random, Size));
                return [.. first.Zip(second, (x, y) => Widened(law, y) - x)];
            }
            double[] differences = Differences();
            double[] shifts = isPaired ? [.. differences.Zip(Differences(), (a, b) => (a + b) / 2)] : [.. differences];
            Array.Sort(shifts);
            return new(shifts[Size / 2], differences.Average(difference => (1 + Math.Sign(difference)) / 2.0));
        }
    }
}

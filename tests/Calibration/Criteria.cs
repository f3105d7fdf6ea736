using MathNet.Numerics;

namespace GofNotebooks.Calibration;

/// <summary>A share of data sets that should be <paramref name="Nominal"/>, and may not exceed <paramref name="Limit"/>.</summary>
internal readonly record struct Rate(string Name, int Count, int Of, double Nominal, double Limit)
{
    public Aspect Aspect { get; init; } = Aspect.Intervals;

    public double Share => (double)Count / Of;

    /// <summary>The chance of a count this high or higher, if the true share is the nominal one.</summary>
    public double Chance => Count == 0 ? 1 : SpecialFunctions.BetaRegularized(Count, Of - Count + 1, Nominal);

    public override string ToString() => $"{Name} {100 * Share:0.0}%";
}

/// <summary>What a cell must meet.</summary>
internal static class Criteria
{
    // A cell has up to fifty rates and there are thousands of cells, so a rate over its limit counts only if chance is not its
    // likely cause. The first look errs towards a second.
    private const double FirstLookChance = 2e-3;
    private const double SecondLookChance = 1e-4;
    private const double PlainChance = 1e-7;

    private const double LeastLevel = 0.02;

    /// <summary>The rates of a first look that call for a second.</summary>
    public static Rate[] Suspects(Cell cell, Tally tally) => Exceeded(cell, tally, FirstLookChance);

    /// <summary>Whether more data sets in the first look would add nothing.</summary>
    public static bool IsPlainlyWrong(Cell cell, Tally tally) => Exceeded(cell, tally, PlainChance).Length > 0;

    public static Rate[] Failures(Cell cell, Tally tally) => Exceeded(cell, tally, SecondLookChance);

    /// <summary>Whether the verdict rejects under 2% of the time at 5%, beyond chance, where few outcomes do not explain it.</summary>
    public static bool IsConservative(Cell cell, Tally tally)
    {
        bool hasFewOutcomes =
            cell.Size <= 30 && (cell.Law.Truth.IsDiscrete || cell.Recording.IsCoarse || cell.Question.Name == "pairs");
        if (hasFewOutcomes || !tally.Tests.TryGetValue(Tally.Verdict, out Rejections verdict))
            return false;
        var accepted = new Rate("", verdict.Of - verdict.AtFive, verdict.Of, 0.95, 1 - LeastLevel);
        return accepted.Share > accepted.Limit && accepted.Chance < SecondLookChance;
    }

    private static Rate[] Exceeded(Cell cell, Tally tally, double chance) =>
        [.. Rates(cell, tally).Where(rate => rate.Share > rate.Limit && rate.Chance < chance)];

    private static IEnumerable<Rate> Rates(Cell cell, Tally tally)
    {
        // A method that a result does not show has rejected nothing, and an interval that it does not give has excluded nothing.
        foreach ((string name, Rejections test) in tally.Tests)
        {
            Aspect aspect = name == Tally.Verdict ? Aspect.Verdict : Aspect.Methods;

            // Each of a margin's answers can be wrong in only some of the data sets.
            int trials = cell.Question.Measure is null ? tally.Results : test.Of;
            yield return new($"{name} at 5%:", test.AtFive, trials, 0.05, 0.07) { Aspect = aspect };
            yield return new($"{name} at 1%:", test.AtOne, trials, 0.01, 0.018) { Aspect = aspect };
        }
        foreach ((string name, Misses misses) in tally.Intervals)
        {
            yield return new(
                $"{name} missed",
                misses.TooLow + misses.TooHigh,
                tally.Results,
                0.05,
                cell.Size <= 30 ? 0.10 : 0.08
            );
            yield return new($"{name} too low", misses.TooLow, tally.Results, 0.025, 0.06);
            yield return new($"{name} too high", misses.TooHigh, tally.Results, 0.025, 0.06);
        }
    }
}

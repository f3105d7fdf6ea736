using System.Diagnostics;

namespace GofNotebooks.Calibration;

/// <summary>How many data sets a first look has: as many as its time allows, within bounds.</summary>
internal sealed record Effort(int Fewest, int Most, double Seconds)
{
    /// <summary>After this long a quarter of the fewest is enough.</summary>
    public double Patience { get; init; } = double.PositiveInfinity;

    public bool IsSpent(Tally tally) =>
        (tally.DataSets >= Fewest && tally.Seconds >= Seconds) || (tally.DataSets >= Fewest / 4 && tally.Seconds >= Patience);
}

internal enum Status
{
    Passed,

    /// <summary>It passed, but its verdict rejects too seldom.</summary>
    Conservative,

    /// <summary>It is refused, as the docs say.</summary>
    Refused,

    /// <summary>It failed, and its results say so.</summary>
    Noted,

    /// <summary>It failed without a word, or is refused and the docs do not say so.</summary>
    Failed,
}

/// <summary>A cell's measurements: the first look, and a second with ten times the data sets if that looked wrong.</summary>
internal sealed record Trial(string Id, Tally First, Tally? Second)
{
    // A cell is refused if none of this many data sets gets a result.
    private const int Probes = 20;

    public Tally Last => Second ?? First;

    // A small sample may by chance have no censored value, and so escape a refusal.
    private bool IsRefused => First.FailedFits > First.Results;

    public static Trial Run(Cell cell, Effort effort)
    {
        bool IsOver(Tally tally) =>
            effort.IsSpent(tally) || (tally.DataSets > 0 && tally.DataSets % Probes == 0 && Criteria.IsPlainlyWrong(cell, tally));
        Tally first = Look(cell, "first", effort.Most, IsOver, withIntervals: true);
        Rate[] suspects = Criteria.Suspects(cell, first);
        if (first.FailedFits > first.Results || suspects.Length == 0)
            return new(cell.Id, first, null);
        // Intervals take most of the time, and are measured again only if one of them is in doubt.
        bool withIntervals = Array.Exists(suspects, rate => rate.Aspect == Aspect.Intervals);
        return new(cell.Id, first, Look(cell, "second", 10 * first.DataSets, _ => false, withIntervals));
    }

    public Status StatusOf(Cell cell)
    {
        if (IsRefused)
            return Refusals.IsListed(First.Error!) ? Status.Refused : Status.Failed;
        if (Second is not null && Criteria.Failures(cell, Second) is [_, ..] failures)
            return Array.TrueForAll(failures, IsNoted) ? Status.Noted : Status.Failed;
        return Criteria.IsConservative(cell, Last) ? Status.Conservative : Status.Passed;
    }

    /// <summary>What is wrong with the cell, the worst first, or else its verdict's level.</summary>
    public string Describe(Cell cell)
    {
        if (IsRefused)
            return First.Error!;
        Rate[] failures = Second is null ? [] : [.. Criteria.Failures(cell, Second).OrderBy(IsNoted).ThenBy(rate => rate.Chance)];
        string level = Last.Tests.TryGetValue(Tally.Verdict, out Rejections verdict)
            ? $"verdict {100.0 * verdict.AtFive / verdict.Of:0.0}% of "
            : "";
        List<string> parts = [$"{level}{Last.Results}", .. failures.Take(3).Select(rate => $"{rate}")];
        if (failures.Length > 3)
            parts.Add($"{failures.Length - 3} more");
        if (Last.FailedFits > 0)
            parts.Add($"{100.0 * Last.FailedFits / Last.DataSets:0.0}% not fitted");
        return string.Join("; ", parts);
    }

    // A cell's data sets may take different routes, of which only one is at fault. Its notes must cover the errors over the limit.
    private bool IsNoted(Rate failure) =>
        Last.Noted.GetValueOrDefault(failure.Aspect) >= failure.Count - failure.Limit * failure.Of;

    private static Tally Look(Cell cell, string seeds, int most, Func<Tally, bool> isOver, bool withIntervals)
    {
        var tally = new Tally();
        var clock = Stopwatch.StartNew();
        bool HasNoResult() => tally.DataSets == Probes && tally.Results == 0;
        for (; tally.DataSets < most && !isOver(tally) && !HasNoResult(); tally.DataSets++)
        {
            try
            {
                Measure(cell, Draws.Seeded($"{cell.Id} {seeds} {tally.DataSets}"), tally, withIntervals);
            }
            catch (InputException e)
            {
                tally.FailedFits++;
                tally.Error = e.Message;
            }
            catch (Exception e)
            {
                throw new InvalidOperationException($"{cell.Id} crashed on data set {tally.DataSets} of its {seeds} look.", e);
            }
            tally.Seconds = clock.Elapsed.TotalSeconds;
        }
        return tally;
    }

    private static void Measure(Cell cell, Random random, Tally tally, bool withIntervals)
    {
        if (cell.Question.Measure is { } own)
        {
            own(cell, random, tally);
            return;
        }
        TestResult result = cell.Question.Ask(cell, random);
        tally.EnterTests(result);
        if (withIntervals)
            tally.EnterIntervals(result, cell.Law);
    }
}

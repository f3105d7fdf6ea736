namespace GofNotebooks.Calibration;

/// <summary>The parts of a result that can fail by themselves.</summary>
internal enum Aspect
{
    Verdict,
    Methods,
    Intervals,
}

/// <summary>What went wrong in a cell's data sets, and how often.</summary>
internal sealed class Tally
{
    public const string Verdict = "verdict";

    // The words by which a result says that its question is one that fails here.
    private static readonly (Aspect Aspect, string Words)[] Warnings =
    [
        (Aspect.Verdict, "rejects a true null too often"),
        (Aspect.Methods, "p-values too small"),
        (Aspect.Intervals, "intervals miss too often"),
    ];

    public int DataSets { get; set; }

    /// <summary>The data sets that got no result.</summary>
    public int FailedFits { get; set; }

    public int Results => DataSets - FailedFits;

    /// <summary>The last reason for that.</summary>
    public string? Error { get; set; }

    public long FailedReplicates { get; set; }

    /// <summary>How many results had a note that this part of them is not to be trusted.</summary>
    public Dictionary<Aspect, int> Noted { get; init; } = [];

    public double Seconds { get; set; }

    /// <summary>For the verdict and each simulated method, its rejections at 5% and at 1%.</summary>
    public SortedDictionary<string, Rejections> Tests { get; init; } = [];

    /// <summary>For each interval, how often it lay wholly below the truth, and wholly above.</summary>
    public SortedDictionary<string, Misses> Intervals { get; init; } = [];

    public void EnterTests(TestResult result)
    {
        FailedReplicates += result.FailedReplicates;
        foreach ((Aspect aspect, string words) in Warnings)
        {
            if (result.Notes.Any(note => note.Contains(words, StringComparison.Ordinal)))
                Noted[aspect] = Noted.GetValueOrDefault(aspect) + 1;
        }
        Enter(Verdict, result.PValue);
        Enter("Combined", result.Combined.PValue);
        if (result is SeveralSampleResult groups)
            Enter("adjusted pairs", groups.Pairs[0].AdjustedPValue);
        foreach (MethodResult method in result.Methods.Where(m => m.Source is PValueSource.Simulation or PValueSource.Exact))
            Enter(method.Name, method.PValue);
    }

    public void EnterIntervals(TestResult result, Subject law)
    {
        if (result is not GoodnessOfFitResult { Estimated.Count: > 0 } fit)
            return;
        foreach ((string name, Estimate estimate) in fit.Intervals.Where(_ => law.HasOrderedParts))
            Enter(name, estimate, law.Truth.Parameters[name]);
        foreach ((double level, Estimate estimate) in fit.Quantiles)
            Enter($"quantile {level}", estimate, law.Truth.Quantile(level));
        foreach ((double value, Estimate estimate) in fit.Beyond)
            Enter("beyond", estimate, law.Truth.Survival(value));
    }

    public void Enter(string test, double p)
    {
        Rejections known = Tests.GetValueOrDefault(test);
        Tests[test] = new(known.Of + 1, known.AtFive + (p <= 0.05 ? 1 : 0), known.AtOne + (p <= 0.01 ? 1 : 0));
    }

    public void Enter(string name, Estimate estimate, double truth)
    {
        Misses known = Intervals.GetValueOrDefault(name);
        Intervals[name] = double.IsNaN(estimate.Lower) || double.IsNaN(estimate.Upper)
            ? known with { Absent = known.Absent + 1 }
            : known.With(estimate, truth);
    }
}

internal readonly record struct Rejections(int Of, int AtFive, int AtOne);

/// <summary>Absent intervals are those of which a result said that the data gives none. They are not among the others.</summary>
internal readonly record struct Misses(int Of, int TooLow, int TooHigh, int Absent)
{
    // Under a discrete law an end may be the truth itself, but for rounding.
    public Misses With(Estimate estimate, double truth)
    {
        double slack = 1e-12 * Math.Abs(truth);
        return new(Of + 1, TooLow + (estimate.Upper < truth - slack ? 1 : 0),
            TooHigh + (estimate.Lower > truth + slack ? 1 : 0), Absent);
    }
}

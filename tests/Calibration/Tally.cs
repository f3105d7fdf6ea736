namespace GofNotebooks.Calibration;

/// <summary>What went wrong in a cell's data sets, and how often.</summary>
internal sealed class Tally
{
    /// <summary>The words by which a result says that its question is one that fails here.</summary>
    public const string KnownFaultWords = "calibration study";

    public const string Verdict = "verdict";

    public int DataSets { get; set; }

    /// <summary>The data sets that got no result.</summary>
    public int FailedFits { get; set; }

    /// <summary>The last reason for that.</summary>
    public string? Error { get; set; }

    public long FailedReplicates { get; set; }

    /// <summary>The results that had the note of a known fault.</summary>
    public int Noted { get; set; }

    public double Seconds { get; set; }

    /// <summary>For the verdict and each simulated method, its rejections at 5% and at 1%.</summary>
    public SortedDictionary<string, Rejections> Tests { get; init; } = [];

    /// <summary>For each interval, how often it lay wholly below the truth, and wholly above.</summary>
    public SortedDictionary<string, Misses> Intervals { get; init; } = [];

    public void Enter(TestResult result, Subject law)
    {
        FailedReplicates += result.FailedReplicates;
        Noted += result.Notes.Any(note => note.Contains(KnownFaultWords, StringComparison.Ordinal)) ? 1 : 0;
        Enter(Verdict, result.PValue);
        Enter("Combined", result.Combined.PValue);
        foreach (MethodResult method in result.Methods.Where(m => m.Source is PValueSource.Simulation or PValueSource.Exact))
            Enter(method.Name, method.PValue);
        if (result is not GoodnessOfFitResult { Estimated.Count: > 0 } fit)
            return;
        foreach ((string name, Estimate estimate) in fit.Intervals.Where(_ => law.HasOrderedParts))
            Enter(name, estimate, law.Truth.Parameters[name]);
        foreach ((double level, Estimate estimate) in fit.Quantiles)
            Enter($"quantile {level}", estimate, law.Truth.Quantile(level));
        foreach ((double value, Estimate estimate) in fit.Beyond)
            Enter("beyond", estimate, law.Truth.Survival(value));
    }

    private void Enter(string test, double p)
    {
        Rejections known = Tests.GetValueOrDefault(test);
        Tests[test] = new(known.Of + 1, known.AtFive + (p <= 0.05 ? 1 : 0), known.AtOne + (p <= 0.01 ? 1 : 0));
    }

    private void Enter(string name, Estimate estimate, double truth)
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
    public Misses With(Estimate estimate, double truth) =>
        new(Of + 1, TooLow + (estimate.Upper < truth ? 1 : 0), TooHigh + (estimate.Lower > truth ? 1 : 0), Absent);
}

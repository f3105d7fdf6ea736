using GofNotebooks.Calibration;

namespace GofNotebooks.Tests;

/// <summary>A fit is never less likely than the parameters that made the data, or the result says why.</summary>
public class MaximumTests
{
    public static TheoryData<string> Names =>
        [.. Subject.All.Where(subject => !subject.Fitted.IsFullySpecified).Select(subject => subject.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_is_at_least_as_likely_as_the_truth(string name)
    {
        Cell[] cells = [.. Cell.All.Where(cell => cell is { Question.Name: "fit", Size: 30 or 200 } && cell.Law.Name == name)];
        int compared = 0;
        foreach (Cell cell in cells)
        {
            Random random = Draws.Seeded($"{cell.Id} maximum");
            Sample data = cell.Draw(random);
            if (Test(cell, data, random) is not { } result || HasReason(result, data))
                continue;
            Func<int, Row> rowAt = RowsOf(result, data);
            double truth = LogLikelihood(data, cell.Law.Truth, rowAt);
            double fit = LogLikelihood(data, result.Law, rowAt);
            Assert.True(fit > truth - 1e-6, $"{cell.Id}: {result.Law} has {fit}, and the truth {truth}.");
            compared++;
        }
        Assert.InRange(compared, 4, cells.Length);
    }

    // Null for a refusal that the docs list, and for a value that was rounded onto the edge of a law's range.
    private static GoodnessOfFitResult? Test(Cell cell, Sample data, Random random)
    {
        try
        {
            return GoodnessOfFit.Test(data, cell.Law.Fitted, cell.FitOptions(random) with { Replicates = 5, Quantiles = [] });
        }
        catch (InputException e)
            when (Refusals.IsListed(e.Message) || e.Message.Contains("on the edge of", StringComparison.Ordinal))
        {
            return null;
        }
    }

    // The normal's divisor of n − 1 is documented.
    private static bool HasReason(GoodnessOfFitResult result, Sample data) =>
        result.Notes.Any(note => note.StartsWith("An estimate is at its limit", StringComparison.Ordinal))
        || (result.Law.Prototype is INormal && result.Resolution is null && data is { Bins: null, Censoring: null });

    // Where the values lie, as the result has read them.
    private static Func<int, Row> RowsOf(GoodnessOfFitResult result, Sample data)
    {
        if (result.Question is Questions.Censored.CensoredFit censored)
        {
            Row[] rows = censored.Reading.Rows();
            return i => rows[i];
        }
        if (data.Bins is { } bins)
            return i => new(bins.Lower[i], bins.Upper[i]);
        RoundingGrid? grid = result.Resolution is null ? null : result.Grid;
        return i =>
            grid is null
                ? new(data.Values[i], data.Values[i])
                : new(grid.Lower(grid.Place(data.Values[i])), grid.Upper(grid.Place(data.Values[i])));
    }

    private static double LogLikelihood(Sample data, Law law, Func<int, Row> rowAt)
    {
        double Probability(Row row) =>
            (row.IsPoint ? law.Density(row.Lower) : Between(law, row.Lower, row.Upper)) / law.Survival(row.Entry);
        double Mass(int i) => data.View.MassAt(i);
        return Enumerable
            .Range(0, data.Values.Length)
            .Where(i => Mass(i) > 0)
            .Sum(i => Mass(i) * Math.Log(Probability(rowAt(i))));
    }

    private static double Between(Law law, double from, double to) =>
        law.Cdf(from) < 0.5 ? law.Cdf(to) - law.Cdf(from) : law.Survival(from) - law.Survival(to);
}

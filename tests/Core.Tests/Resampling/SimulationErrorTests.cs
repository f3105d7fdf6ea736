using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>An overall p-value's error is its spread between seeds, and a note says when that could change the verdict.</summary>
public class SimulationErrorTests
{
    private const int Seeds = 100;
    private const string Unsettled = "More replicates would settle it";

    private static readonly double[] X = [-1.1, -0.4, 0.1, 0.5, 0.7, 0.9, 1.2, 1.6, 1.7, 2.1];
    private static readonly double[] Y = [-1.5, -1.2, -0.8, -0.5, -0.3, 0, 0.2, 0.6, 1, 1.4];
    private static readonly Law Z = Laws.Normal(0, 1);

    private static readonly Dictionary<string, Func<long, TestResult>> Questions = new()
    {
        ["specified"] = seed => GoodnessOfFit.Test(X, Z, Fit(seed)),
        ["counts"] = seed => GoodnessOfFit.Test(X.Select(x => Math.Round(x + 2)), Laws.Poisson(2), Fit(seed)),
        ["two samples"] = seed => TwoSample.Test(X, Y, new() { Replicates = 499, Threads = 1, Seed = seed }),
    };

    public static TheoryData<string> Names => [.. Questions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_errors_are_the_spread_between_seeds(string name)
    {
        TestResult[] results = Seeded(Seeds, random => Questions[name](random.Next()));
        CoverTheSpread([.. results.Select(result => result.Omnibus!)]);
        CoverTheSpread([.. results.Select(result => result.Combined)]);
    }

    [Fact]
    public void So_they_are_when_a_pilot_sets_the_knots()
    {
        (OmnibusResult Omnibus, CombinedResult Combined)[] results =
            Seeded(Seeds, random => AfterPilot(500, 5000, random.Next()));
        CoverTheSpread([.. results.Select(result => result.Omnibus)]);
        CoverTheSpread([.. results.Select(result => result.Combined)]);
    }

    [Fact]
    public void One_method_combined_has_its_own_error()
    {
        TestResult result = GoodnessOfFit.Test(X, Z, Fit(1) with { Methods = ["AD"] });
        Assert.Equal(Math.Sqrt(result.PValue * (1 - result.PValue) / 499), result.StandardError, 1e-15);
    }

    [Theory]
    [InlineData(-2.1, false)]
    [InlineData(-1.9, true)]
    [InlineData(1.9, true)]
    [InlineData(2.1, false)]
    public void A_note_says_when_the_level_is_within_two_errors(double errors, bool isSaid)
    {
        foreach (GoodnessOfFitOptions options in (GoodnessOfFitOptions[])[Fit(1), Fit(1) with { Combine = ["recommended"] }])
        {
            TestResult first = GoodnessOfFit.Test(Y, Laws.Normal(0.3, 1), options);
            double alpha = first.PValue + errors * first.StandardError;
            TestResult second = GoodnessOfFit.Test(Y, Laws.Normal(0.3, 1), options with { Alpha = alpha });
            Assert.Equal(isSaid, second.Notes.Any(IsUnsettled));
        }
    }

    [Fact]
    public void An_exact_p_value_at_the_level_needs_no_more_replicates()
    {
        TestResult first = TwoSample.Test(X[..5], Y[..4]);
        TestResult result = TwoSample.Test(X[..5], Y[..4], new() { Alpha = first.PValue });
        Assert.Equal((PValueSource.Exact, 0), (result.Source, result.StandardError));
        Assert.DoesNotContain(result.Notes, IsUnsettled);
    }

    [Fact]
    public void A_ranking_says_it_once_and_names_the_laws()
    {
        // The first two laws are all but the same.
        Law[] laws = [Z, Laws.T(1000), Laws.Logistic(0.7, 0.6)];
        double alpha = GoodnessOfFit.Test(X, Z, Fit(1) with { Replicates = 5000 }).PValue;
        LawRanking ranking = GoodnessOfFit.Rank(Sample.Of(X), laws, new() { Alpha = alpha });
        Assert.StartsWith("normal and t: ", Assert.Single(ranking.Notes, IsUnsettled), StringComparison.Ordinal);
    }

    private static bool IsUnsettled(string note) => note.Contains(Unsettled, StringComparison.Ordinal);

    private static GoodnessOfFitOptions Fit(long seed) =>
        new()
        {
            Replicates = 499,
            Threads = 1,
            Seed = seed,
        };

    private static void CoverTheSpread(OverallResult[] results)
    {
        double mean = results.Average(result => result.PValue);
        double variance = results.Sum(result => Math.Pow(result.PValue - mean, 2)) / (results.Length - 1);
        Assert.InRange(Math.Sqrt(results.Average(result => Math.Pow(result.StandardError, 2)) / variance), 0.7, 1.4);
    }

    // What a test of very many replicates does, with few.
    private static (OmnibusResult, CombinedResult) AfterPilot(int pilotSize, int replicates, long seed)
    {
        GoodnessOfFitOptions options = Fit(seed) with { Methods = ["KS", "AD", "ZC"] };
        FitQuestion question = Choice.Fit(Sample.Of(X), Z, options);
        var plan = new MethodPlan(question.Battery, options);
        var observed = new Measurements(question.Load().Observe(), plan);
        ScoreTable Simulate(int from, int to)
        {
            var rows = new ScoreTable(plan.ReplicatedWidth, to - from);
            rows.Close(
                new Replicator(null, question.Load).Run(from, to, seed, options.Start(), worker =>
                    Replicator.Body(worker, plan, rows, offset: from)
                )
            );
            return rows;
        }
        ScoreTable pilot = Simulate(0, pilotSize);
        var tally = new Tally(Yardstick.Of(pilot, observed.Row, plan, replicates));
        tally.Add(pilot);
        tally.Add(Simulate(pilotSize, replicates), pilotSize);
        var errors = new OverallErrors(plan, observed.Row, pilot, tally, replicates);
        double omnibus = (double)tally.AsMuchEvidence / tally.Rows;
        double combined = tally.Combine();
        return (
            new(omnibus, errors.OfOmnibus(omnibus), PValueSource.Simulation, replicates, observed.Components),
            new(combined, errors.OfCombined(combined), PValueSource.Simulation, [])
        );
    }
}

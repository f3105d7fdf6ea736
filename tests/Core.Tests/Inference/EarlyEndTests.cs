using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>A ranking stops simulating a law whose rejection is beyond doubt.</summary>
public class EarlyEndTests
{
    private static readonly Sample Skewed = Sample.Of(Laws.Gamma(3, 1).Sample(400, 1));

    [Fact]
    public void A_hopeless_law_ends_early_and_the_others_are_tested_as_they_are_alone()
    {
        LawRanking ranking = GoodnessOfFit.Rank(Skewed, [Laws.Gamma(), Laws.Exponential()]);

        Assert.Equal([5000, 199], ranking.Results.Select(result => result.Replicates));
        Assert.Equal([GoodnessOfFit.Test(Skewed, Laws.Gamma()).PValue, 0.005], ranking.Results.Select(result => result.PValue));
        Assert.False(ranking.IsPartial);
        Assert.Contains(ranking.Notes, note => note.Contains("exponential was beyond doubt after 199", StringComparison.Ordinal));
    }

    [Fact]
    public void It_waits_for_a_small_level_and_does_not_happen_when_the_caller_chooses()
    {
        int Replicates(GoodnessOfFitOptions options) =>
            GoodnessOfFit.Rank(Skewed, [Laws.Exponential()], options).Results[0].Replicates;

        Assert.Equal(999, Replicates(new() { Alpha = 0.01 }));
        Assert.Equal(5000, Replicates(new() { Alpha = 0.001 }));
        Assert.Equal(5000, Replicates(new() { PValues = PValueMode.Simulation }));
        Assert.Equal(5000, Replicates(new() { Combine = ["recommended"] }));
    }

    [Fact]
    public void No_law_ends_early_that_the_full_test_would_give_a_larger_p_value()
    {
        int early = Seeded(300, random =>
            {
                // From true nulls through borderline ones to hopeless ones.
                Sample data = Sample.Of(Normals(random, 25, 1.6 * random.NextDouble()));
                GoodnessOfFitOptions options = new()
                {
                    Replicates = 1999,
                    Threads = 1,
                    Seed = random.Next(),
                };
                TestResult ranked = GoodnessOfFit.Rank(data, [Laws.Normal(0, 1)], options).Results[0];
                Assert.InRange(GoodnessOfFit.Test(data, Laws.Normal(0, 1), options).PValue, 0, ranked.PValue);
                return ranked.Answer.Outcome.EndedEarly;
            })
            .Count(ended => ended);

        Assert.InRange(early, 20, 200);
    }
}

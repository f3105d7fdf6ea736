using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Several groups, and pairs.</summary>
public class GroupTests
{
    private const int Runs = 1000;

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void Equal_groups_are_rejected_five_percent_of_the_time(int decimals) =>
        Share(
            0.05,
            Seeded(Runs, r => Groups(r, 39, decimals, (10, 0, 1), (25, 0, 1), (15, 0, 1)).Rejects).Count(rejects => rejects)
                / (double)Runs,
            Runs
        );

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 2.5)]
    [Trait("Category", "Slow")]
    public void The_odd_group_is_found_and_the_others_are_seldom_accused(double mean, double sd)
    {
        SeveralSampleResult[] results = Seeded(40, r => Groups(r, 499, 8, (60, 0, 1), (60, 0, 1), (60, 0, 1), (60, mean, sd)));
        Assert.InRange(
            results.Count(result =>
                result.Rejects && result.Findings[0].Text.Contains("group 4 differ", StringComparison.Ordinal)
            ),
            37,
            40
        );
        Assert.InRange(results.Count(result => result.Pairs.Any(pair => pair.Second != 3 && pair.AdjustedPValue <= 0.05)), 0, 6);
    }

    [Fact]
    public void Pairs_keep_their_level_and_gain_from_the_pairing()
    {
        (bool Paired, bool Unpaired) Test(Random r, double shift)
        {
            double[] subjects = Normals(r, 25, 0, 3);
            double[] x = Array.ConvertAll(subjects, subject => subject + Normal(r));
            double[] y = Array.ConvertAll(subjects, subject => subject + shift + Normal(r));
            TwoSampleOptions options = new()
            {
                Replicates = 99,
                Threads = 1,
                Seed = r.Next(),
            };
            return (PairedSamples.Test(x, y, options).Rejects, shift > 0 && TwoSample.Test(x, y, options).Rejects);
        }
        Share(0.05, Seeded(3 * Runs, r => Test(r, 0)).Count(result => result.Paired) / (3.0 * Runs), 3 * Runs);
        (bool Paired, bool Unpaired)[] shifted = Seeded(100, r => Test(r, 1.2));
        Assert.InRange(shifted.Count(result => result.Paired), 85, 100);
        Assert.InRange(shifted.Count(result => result.Unpaired), 0, 30);
    }

    // Cushny and Peebles's data, from Student (1908). All nine differences that are not 0 have one sign.
    [Fact]
    public void Students_sleep_data_has_exact_p_values()
    {
        double[] first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
        double[] second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
        TwoSampleResult result = PairedSamples.Test(first, second);
        Assert.Equal(
            (PValueSource.Exact, 2.0 / 512, 2.0 / 512),
            (result.Source, result["MeanDiff"].PValue, result["SignedRank"].PValue)
        );
        Assert.InRange(result.PValue, 2.0 / 512, 0.02);
        Assert.Equal("The value is higher in y in 9 of the 10 pairs, and by 1.58 on average.", result.Findings[0].Text);
    }

    private static SeveralSampleResult Groups(
        Random r,
        int replicates,
        int decimals,
        params (int Size, double Mean, double Sd)[] groups
    ) =>
        SeveralSamples.Test(
            groups.Select(group =>
                Sample.Of(Normals(r, group.Size, group.Mean, group.Sd).Select(value => Math.Round(value, decimals)))
            ),
            new()
            {
                Replicates = replicates,
                Threads = 1,
                Seed = r.Next(),
            }
        );
}

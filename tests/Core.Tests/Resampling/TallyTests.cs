using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Replicates that are too many to keep are counted, to the same p-values.</summary>
public class TallyTests
{
    [Theory]
    [InlineData("normal(0, 1)", "normal(0, 1)", 12)]
    [InlineData("normal(0.9, 1)", "normal(0, 1)", 12)]
    [InlineData("normal(3, 1)", "normal(0, 1)", 12)]
    [InlineData("poisson(1.5)", "poisson(1)", 6)]
    [InlineData("geometric(0.5)", "poisson", 15)]
    [Trait("Category", "Slow")]
    public void Counting_gives_the_p_values_of_a_table_of_all_replicates(string truth, string tested, int n)
    {
        GoodnessOfFitOptions options = new() { Replicates = 170_000 };
        FitQuestion question = Choice.Fit(Sample.Of(Laws.Parse(truth).Sample(n, 3)), Laws.Parse(tested), options);
        var plan = new MethodPlan(question.Battery, options);
        double[] observed = new Measurements(question.Load().Observe(), plan).Row;
        ScoreTable Simulate(int count)
        {
            var rows = new ScoreTable(plan.ReplicatedWidth, count + 1);
            rows.Close(
                new Replicator(null, question.Load).Run(0, count, options.Seed, options.Start(), worker =>
                    Replicator.Body(worker, plan, rows)
                )
            );
            return rows;
        }
        ScoreTable table = Simulate(options.Replicates);
        table.Append(observed);
        int[] combined = Array.ConvertAll(plan.Combined, plan.ColumnOf);
        Evidence evidence = plan.FitEvidence(Simulate(options.Replicates / 10));
        double omnibus = evidence.Of(table).Count(row => row >= evidence.Floor(observed)) / (double)table.Count;

        TestResult result = question.Answer(options.Start());

        Assert.Equal(table.Count - 1, result.Replicates);
        Assert.All(result.Methods.Where(method => method.Source == PValueSource.Simulation), method =>
        {
            int column = plan.ColumnOf(method.Method);
            Assert.Equal(table.Column(column).CountAtLeast(observed[column]) / (double)table.Count, method.PValue);
        });
        Assert.Equal(
            NullColumn.Combine([.. combined.Select(table.Column)], [.. combined.Select(c => observed[c])]),
            result.Combined.PValue
        );

        Assert.Equal(omnibus, result.PValue);
    }

    [Fact]
    public void All_permutations_give_an_exact_p_value_however_many_they_are()
    {
        double[] x = [.. Enumerable.Range(0, 9).Select(i => (double)i)];
        TestResult result = TwoSample.Test(
            x,
            Enumerable.Range(9, 17).Select(i => (double)i),
            new() { Replicates = 4_000_000, Methods = ["KS"] }
        );

        // Only the two arrangements that keep the samples apart reach the largest gap, of the C(26, 9).
        Assert.Equal(PValueSource.Exact, result.Source);
        Assert.Equal(2 / 3_124_550.0, result["KS"].PValue);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Memory_does_not_grow_with_the_replicates()
    {
        double[] x = Normals(new Random(1), 8, 2);
        long Allocated(int replicates)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            GoodnessOfFit.Test(x, Laws.Normal(0, 1), new() { Replicates = replicates, Threads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first large test on a thread fills the pools of buffers.
        Allocated(100_000);

        // A table would take 190 bytes for each.
        Assert.InRange((Allocated(1_200_000) - Allocated(1_000_000)) / 200_000.0, -1, 10);
    }

    [Theory]
    [InlineData(2.866515718791933e-7, 5)]
    [InlineData(0.0013498980316300933, 3)]
    [InlineData(0.8, 0)]
    public void Sigmas_are_the_one_sided_normal_deviate(double p, double sigmas) =>
        Assert.Equal(sigmas, new CombinedResult(p, 0, PValueSource.Simulation, []).Sigmas, 1e-9);
}

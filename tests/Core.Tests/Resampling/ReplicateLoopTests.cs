namespace GofNotebooks.Tests;

public class ReplicateLoopTests
{
    private static readonly double[] X = Laws.Gamma(4, 1).Sample(203, 1),
        Y = Laws.Gamma(4, 1).Sample(150, 2);
    private static readonly Sample Counts = Sample.Counted([0, 1, 2, 3, 4], [1400, 1800, 1400, 900, 500]);

    private static readonly Dictionary<string, Func<int, int, TestResult>> Problems = new()
    {
        ["specified"] = (b, threads) => GoodnessOfFit.Test(X, Laws.Gamma(4, 1), new() { Replicates = b, Threads = threads }),
        ["normal"] = (b, threads) => GoodnessOfFit.Test(X, Laws.Normal(), new() { Replicates = b, Threads = threads }),
        ["gamma"] = (b, threads) => GoodnessOfFit.Test(X, Laws.Gamma(), new() { Replicates = b, Threads = threads }),
        ["t"] = (b, threads) => GoodnessOfFit.Test(X, Laws.T(), new() { Replicates = b, Threads = threads }),
        ["rate"] = (b, threads) =>
            GoodnessOfFit.Test(
                X,
                Laws.Gamma(4, 1),
                new()
                {
                    Replicates = b,
                    Threads = threads,
                    Rate = 200,
                }
            ),
        ["poisson"] = (b, threads) => GoodnessOfFit.Test(Counts, Laws.Poisson(), new() { Replicates = b, Threads = threads }),
        ["histogram"] = (b, threads) =>
            GoodnessOfFit.Test(
                X,
                Laws.Gamma(),
                new()
                {
                    Replicates = b,
                    Threads = threads,
                    Bins = 12,
                }
            ),
        ["weighted"] = (b, threads) =>
            GoodnessOfFit.Test(Sample.Of(X, X), Laws.Gamma(5, 1), new() { Replicates = b, Threads = threads }),
        ["two samples"] = (b, threads) => TwoSample.Test(X, Y, new() { Replicates = b, Threads = threads }),
        ["two counts"] = (b, threads) => TwoSample.Test(Counts, Counts, new() { Replicates = b, Threads = threads }),
        ["two weighted"] = (b, threads) =>
            TwoSample.Test(Sample.Of(X, X), Sample.Of(Y), new() { Replicates = b, Threads = threads }),
    };

    public static TheoryData<string> Names => [.. Problems.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Results_are_bit_identical_for_any_thread_count(string name)
    {
        double[] Bits(int threads) =>
            Problems[name](700, threads) is var r
                ? [r.PValue, .. r.Methods.SelectMany(m => (double[])[m.Statistic, m.PValue, .. m.Simulated])]
                : [];
        double[] one = Bits(1);
        Assert.All([2, 7], threads => Assert.Equal(one, Bits(threads)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_replicate_allocates_nothing_but_room_for_its_statistics(string name)
    {
        long Allocated(int replicates)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Problems[name](replicates, 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        // The first run also fills the pool of buffers, which the runtime empties when it likes.
        long Settled(int replicates) => Math.Min(Allocated(replicates), Allocated(replicates));

        // Each method has one column, and each combined one a copy of it to rank. The smallest object would add 24 bytes.
        TestResult result = Problems[name](10, 1);
        int columns =
            result.Methods.Count(m => m.Source == PValueSource.Simulation || result.CombinedMethods.Contains(m.Name))
            + result.CombinedMethods.Count;
        // So has each component of the omnibus test. It needs three more for its sums and for picking out the tails.
        columns += result.Omnibus is { } omnibus ? omnibus.Components.Count + 3 : 0;
        Assert.InRange((Settled(9000) - Settled(6000)) / 3000.0, 0, 8 * columns + 12);
    }

    [Fact]
    public void The_seed_decides_the_result()
    {
        double P(long seed) => TwoSample.Test(X, Y, new() { Seed = seed }).PValue;
        Assert.Equal(P(1), P(1));
        Assert.NotEqual(P(1), P(2));
    }

    [Fact]
    public void Progress_rises_to_one_and_cancellation_throws()
    {
        var seen = new Recorder();
        GoodnessOfFit.Test(X, Laws.Normal(), new() { Progress = seen });
        Assert.Equal(seen.Values.Order(), seen.Values);
        Assert.Equal(1, seen.Values[^1]);

        using var source = new CancellationTokenSource();
        Statistic cancels = Statistic.GoodnessOfFit("cancels", (x, _) =>
        {
            source.Cancel();
            return x[0];
        });
        Assert.Throws<OperationCanceledException>(() =>
            GoodnessOfFit.Test(X, Laws.Normal(), new() { Statistics = [cancels], CancellationToken = source.Token })
        );
    }

    [Fact]
    public void A_time_limit_keeps_the_finished_replicates_which_are_those_of_a_shorter_test()
    {
        TestResult partial = GoodnessOfFit.Test(
            X,
            Laws.T(),
            new() { Replicates = 3_000_000, TimeLimit = TimeSpan.FromMilliseconds(100) }
        );
        Assert.True(partial.IsPartial);
        Assert.StartsWith("Partial result", partial.Notes[0], StringComparison.Ordinal);
        Assert.Equal(
            GoodnessOfFit.Test(X, Laws.T(), new() { Replicates = partial.Replicates + partial.FailedReplicates }).PValue,
            partial.PValue
        );
    }

    private sealed class Recorder : IProgress<double>
    {
        public List<double> Values { get; } = [];

        public void Report(double value) => Values.Add(value);
    }
}

using GofNotebooks.Calibration;
using GofNotebooks.Calibration.Properties;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Whatever the recording, a plain departure is found.</summary>
public class RecordedPowerTests
{
    private const int Runs = 12;

    public static TheoryData<string> Recordings =>
        [
            .. Recording
                .All.Where(recording => recording.Name is not ("labelled" or "weighted"))
                .Select(recording => recording.Name),
        ];

    [Theory]
    [MemberData(nameof(Recordings))]
    public void Wear_is_not_taken_for_a_constant_rate_of_failure(string recording)
    {
        Subject plain = Subject.All.Single(law => law.Name == "exponential");
        var wearing = new Subject("exponential", "weibull(3, 3)", "exponential", random => random.Weibull(3, 3));
        Cell cell = Cell.All.First(one => one.Law == plain && one.Recording.Name == recording) with { Law = wearing, Size = 200 };
        Assert.InRange(Seeded(Runs, random => cell.Question.Ask(cell, random)).Count(result => result.Rejects), Runs - 1, Runs);
    }

    [Theory]
    [InlineData("censored")]
    [InlineData("below")]
    [InlineData("both")]
    [InlineData("ended")]
    [InlineData("entry")]
    public void Censored_samples_that_are_shifted_differ(string recording)
    {
        Cell[] cells = Array.FindAll(
            Cell.All,
            cell =>
                cell is { Law.Name: "normal", Size: 200, Question.Name: "two" or "groups" } && cell.Recording.Name == recording
        );
        Assert.Equal(2, cells.Length);
        Assert.All(
            cells,
            cell => Assert.True(cell.WithValues(0, x => [.. x.Select(value => value - 1.5)]).Ask().Rejects, cell.Id)
        );
    }

    [Theory]
    [InlineData("Early", 0.0, 0.3)]
    [InlineData("Late", 1.2, 9.0)]
    public void Each_weight_sees_a_difference_where_it_looks(string method, double from, double to)
    {
        // In that range of times, the second group fails three times as fast.
        double Faster(double time) =>
            Math.Min(time, from) + Math.Clamp(time - from, 0, 3 * (to - from)) / 3 + Math.Max(0, time - from - 3 * (to - from));
        TwoSampleResult[] results = Seeded(
            Runs,
            r => Compare(r, Many(300, () => Exponential(r)), Many(300, () => Faster(Exponential(r))))
        );
        Assert.InRange(results.Count(result => result.Rejects), Runs - 1, Runs);
        Assert.True(results.Sum(result => result[method].Statistic) > results.Sum(result => result["LogRank"].Statistic));
    }

    [Fact]
    public void Curves_that_cross_differ_though_the_log_rank_test_misses_it()
    {
        TwoSampleResult[] results = Seeded(
            Runs,
            r => Compare(r, Many(150, () => Exponential(r)), Many(150, () => 1.1 * r.Weibull(3, 1)))
        );
        Assert.All(results, result => Assert.True(result.Rejects));
        Assert.InRange(results.Count(result => result["LogRank"].PValue > 0.05), Runs / 2, Runs);
        Assert.Contains(results, result => result.Findings[0].Text.StartsWith("The curves cross", StringComparison.Ordinal));
    }

    [Fact]
    public void Planned_power_is_that_of_whole_tests_of_such_data()
    {
        const int Tests = 300;
        static double Months(Random random) => Math.Ceiling(random.Weibull(1.4, 10));
        static Sample Ended(double[] x) =>
            Sample.Censored(x.Select(v => Math.Min(v, 12)), x.Select(v => v > 12 ? Censoring.Above : Censoring.None));
        var options = new GoodnessOfFitOptions
        {
            Replicates = 199,
            Threads = 1,
            Resolution = 1,
            Rounding = RoundingDirection.Up,
        };
        int rejected = Seeded(
                Tests,
                r => GoodnessOfFit.Test(Ended(Many(80, () => Months(r))), Laws.Exponential(), options with { Seed = r.Next() })
            )
            .Count(result => result.Rejects);

        Experiment planned = Experiment
            .GoodnessOfFit(Laws.Exponential(), Laws.Weibull(1.4, 10), 80)
            .Rounded(1, RoundingDirection.Up)
            .Censored(Censoring.Above, 12);
        Share(Power.Of(planned, new() { Runs = 4000 }).Points[0].Power["Omnibus"], (double)rejected / Tests, Tests);
    }

    [Fact]
    public void A_planned_recording_keeps_the_level()
    {
        const int Tests = 1000;
        Law law = Laws.Weibull(1.5, 10);
        Experiment[] planned =
        [
            Experiment.GoodnessOfFit(Laws.Weibull(), law, 60).Rounded(1, RoundingDirection.Down),
            Experiment.GoodnessOfFit(Laws.Weibull(), law, 60).Censored(Censoring.Above, Laws.Uniform(0, 30)),
            Experiment.TwoSample(law, law, 40).Rounded(2),
            Experiment.TwoSample(law, law, 40).Censored(Censoring.Below, 4),
        ];

        // The critical value is simulated too, which doubles the variance.
        Assert.All(
            planned,
            one => Share(0.05, Power.Of(one, new() { Runs = Tests }).Points[0].Power["Combined"], Tests / 2, $"{one}")
        );
    }

    private static TwoSampleResult Compare(Random random, params double[][] lives)
    {
        Sample Censored(double[] x) => Recording.Above(x, Many(x.Length, () => 5 * Exponential(random)));
        return TwoSample.Test(Censored(lives[0]), Censored(lives[1]), new() { Replicates = 199, Threads = 1 });
    }
}

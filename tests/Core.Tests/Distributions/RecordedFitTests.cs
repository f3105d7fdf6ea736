using System.Globalization;
using MathNet.Numerics.Distributions;

namespace GofNotebooks.Tests;

/// <summary>Fits to censored, binned and tied data, against other programs and against scans.</summary>
public class RecordedFitTests
{
    private static readonly GoodnessOfFitOptions Quick = new() { Replicates = 199 };

    // From R 4.2's survreg, except gamma from fitdistrplus, and gev and the right triangle from SciPy 1.10.
    [Theory]
    [InlineData("weibull", 274.3054399, "shape", 1 / 0.9447814454)]
    [InlineData("lognormal", 273.0992964, "meanlog", 10.14323909)]
    [InlineData("loglogistic", 274.0167468, "shape", 1 / 0.8803405471)]
    [InlineData("normal", 283.9547406, "sd", 6253.782726)]
    [InlineData("logistic", 286.0035351, "scale", 3559.874061)]
    [InlineData("gamma", 274.2652954, "shape", 1.094853647)]
    [InlineData("gev", 274.3077452, "shape", 2.57018117)]
    [InlineData("triangular", 274.3179138, "upper", 56474.2112)]
    public void The_fans_are_fitted_as_other_programs_fit_them(string law, double aic, string parameter, double estimate)
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(Read("fans"), Laws.Parse(law), Quick);
        Close(aic, result.Aic, 1e-8);
        Close(estimate, result.Parameters[parameter], 1e-5);
        Assert.InRange(result.FailedReplicates, 0, 1);
    }

    [Fact]
    public void A_threshold_is_profiled_on_the_censored_likelihood()
    {
        GoodnessOfFitResult result = Field("censored-shifted-weibull-200", "shifted(weibull)");
        Assert.All([1.8525, 9.3922, 100.368], (expected, i) => Close(expected, result.Parameters.Values.ElementAt(i), 5e-5));
        Close(900.64, result.Aic, 1e-5);
        Assert.False(result.Rejects);
    }

    // SciPy's profile likelihood rises all the way to the least value, 101.4134.
    [Fact]
    public void A_threshold_without_a_maximum_follows_the_least_value_and_says_so()
    {
        GoodnessOfFitResult result = Field("censored-shifted-weibull", "shifted(weibull)");
        Close(1.0 / 51, result.Law.Cdf(101.4134), 1e-4);
        Assert.Contains(result.Notes, note => note.Contains("1/(n + 1)", StringComparison.Ordinal));
        Assert.False(result.Rejects);
    }

    // The mode of the likeliest triangle is one of the values, and with the mode given the likelihood has one peak.
    [Fact]
    public void An_exact_triangle_is_as_likely_as_the_best_with_its_mode_on_any_value()
    {
        double[] shortfalls = new double[200];
        foreach (int seed in Enumerable.Range(0, shortfalls.Length))
        {
            double[] x = Laws.Parse("triangular(0, 10, 3)").Sample(20, seed);
            double Height(Law law) => x.Select(law.Fit(Sample.Of(x)).Density).Sum(Math.Log);
            double best = x.Max(mode => Height(Laws.Triangular(mode: mode)));
            shortfalls[seed] = best - Height(Laws.Triangular());
        }
        Assert.InRange(shortfalls.Max(), -1e-3, 0.1);
    }

    [Fact]
    public void A_replicate_with_too_few_values_in_view_is_drawn_again()
    {
        Censoring[] marks = [.. Enumerable.Range(0, 10).Select(i => i < 5 ? Censoring.None : Censoring.Above)];
        Sample data = Sample.Censored([-0.8, 0.1, 0.9, 3.1, 3.9, 4, 4, 4, 4, 4], marks);
        GoodnessOfFitResult result = GoodnessOfFit.Test(data, Laws.Parse("mixture(normal, normal)"), Quick);
        Assert.InRange(result.FailedReplicates, 0, 1);
    }

    [Fact]
    public void A_mixture_of_scales_has_no_spike()
    {
        GoodnessOfFitResult result = Field("scale-mixture", "mixture(normal, normal)");
        Assert.InRange(Math.Min(result.Parameters["sd1"], result.Parameters["sd2"]), 0.3, 1.5);
        Assert.False(result.Rejects);
    }

    [Fact]
    public void Early_failures_are_one_part_and_the_survivors_another()
    {
        GoodnessOfFitResult result = Field("defective", "mixture(weibull, weibull)");
        Close(0.078, result.Parameters["weight1"], 0.01);
        Close(0.652, result.Parameters["shape1"], 1e-3);
        Close(31.4, result.Parameters["scale1"], 1e-3);
        Assert.InRange(result.Parameters["shape2"], 0, 1000);
        Assert.Contains(result.Notes, note => note.Contains("beyond every value", StringComparison.Ordinal));
    }

    [Fact]
    public void A_narrow_part_with_many_values_is_no_spike()
    {
        double[] wide = Laws.Normal(0, 1).Sample(200, 1);
        double[] narrow = Laws.Normal(0.5, 0.001).Sample(60, 2);
        Law free = Laws.Parse("mixture(normal, normal)").Fit(Sample.Of([.. wide, .. narrow]));
        Close(0.001, Math.Min(free.Parameters["sd1"], free.Parameters["sd2"]), 0.3);
    }

    [Theory]
    [InlineData("mixture(normal, normal)", false)]
    [InlineData("mixture(normal, normal(?, 0.001))", true)]
    public void Only_a_width_that_was_given_may_be_narrow_on_two_values(string expression, bool isAllowed)
    {
        Distribution law = Laws.Parse(expression).Prototype.Clone();
        Assert.True(law.Fit(new FitData([.. Laws.Normal(0, 1).Sample(200, 1).Order()])));
        new[] { 0.99, 0, 1, 2, 0.001 }.CopyTo(law.Theta, 0);
        Assert.Equal(isAllowed, law.Update());
    }

    [Fact]
    public void No_search_takes_a_fitted_mixture_into_a_spike()
    {
        double[] x = [.. Read("field/scale-mixture").Values];
        Distribution law = Laws.Parse("mixture(normal, normal)").Prototype.Clone();
        Assert.True(law.Fit(new FitData(x)));
        // One part starts on the least value alone.
        new[] { 0.02, x[0], 0.5, 0, 1 }.CopyTo(law.Theta, 0);
        Assert.True(ParameterSearch.MaximiseLikelihood(law, new FitData(x)));
        Assert.InRange(law.Theta[2], 0.05, 1);
    }

    [Fact]
    public void A_heap_of_ties_under_heavy_tails_is_tested_on_its_grid()
    {
        GoodnessOfFitResult result = Field("degrees", "t");
        Assert.Equal(1, result.Resolution);
        Assert.True(result.Rejects);
    }

    [Fact]
    public void A_statistic_that_is_not_a_number_does_not_apply()
    {
        double[] x = Laws.Normal(0, 1).Sample(30, 1);
        GoodnessOfFitOptions options = Quick with { Statistics = [Statistic.GoodnessOfFit("Odd", (_, _) => double.NaN)] };
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Normal(), options);
        Assert.Contains("not a number", result["Odd"].Reason, StringComparison.Ordinal);
        Assert.Equal(GoodnessOfFit.Test(x, Laws.Normal(), Quick)["AD"].PValue, result["AD"].PValue);
        Assert.Equal(0, result.FailedReplicates);
    }

    [Fact]
    public void Binned_trials_are_those_that_a_scan_finds()
    {
        double[] edges = [-0.5, 4.5, 6.5, 8.5, 10.5, double.PositiveInfinity];
        double[] counts = [30, 140, 220, 100, 10];
        double UpTo(int n, double p, double edge) => edge > n ? 1 : Binomial.CDF(p, n, Math.Floor(edge));
        double Height(int n, double p) =>
            counts.Select((count, i) => count * Math.Log(UpTo(n, p, edges[i + 1]) - UpTo(n, p, edges[i]))).Sum();
        int best = Enumerable.Range(11, 20).MaxBy(n => Enumerable.Range(1300, 300).Max(mean => Height(n, mean / (200.0 * n))));
        Assert.Equal(best, Laws.Binomial().Fit(Sample.Histogram(edges, counts)).Parameters["trials"]);
    }

    // Each whole number in the middle has a count of 10, so the open bins hold 25 and 35 of them.
    [Fact]
    public void Binned_ends_move_to_where_the_open_bins_put_them()
    {
        Sample data = Sample.Histogram([double.NegativeInfinity, 0.5, 10.5, 20.5, double.PositiveInfinity], [250, 100, 100, 350]);
        Assert.Equal([-24, 55], Laws.DiscreteUniform().Fit(data).Parameters.Values);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("t")]
    [InlineData("laplace")]
    public void Condensed_observations_have_nearly_the_same_maximum(string family)
    {
        const int Size = 4000;
        double[] limits = Laws.Weibull(1.5, 114).Sample(Size, 2);
        new Random(1).Shuffle(limits);
        double[] x = Laws.Weibull(1.5, 100).Sample(Size, 1);
        Sample data = Sample.Censored(
            x.Zip(limits, Math.Min),
            x.Zip(limits, (value, limit) => value > limit ? Censoring.Above : Censoring.None)
        );
        Observations seen = Observations.Of(data.Rows);
        var condenser = new Condenser();
        condenser.Take(seen);
        Distribution full = FirstEstimate.Of(Laws.Parse(family).Prototype, seen, Size)!;
        Distribution brief = full.Clone();
        var likelihood = new Likelihood(seen);
        Assert.True(likelihood.Maximise(full) && new Likelihood(condenser.Condensed).Maximise(brief));
        Assert.InRange(Size * (likelihood.Of(brief) - likelihood.Of(full)), -0.02, 0.02);
        Assert.InRange(condenser.Condensed.Points.Length, 1, seen.Points.Length / 4);
    }

    private static GoodnessOfFitResult Field(string name, string law)
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(Read($"field/{name}"), Laws.Parse(law), Quick);
        Assert.InRange(result.FailedReplicates, 0, 1);
        return result;
    }

    // A limit has ">" before it, or 0 in a second column.
    private static Sample Read(string name)
    {
        string[][] rows = [.. File.ReadLines(ReferencePath($"{name}.csv")).Skip(1).Select(line => line.Split(','))];
        double[] values = Array.ConvertAll(rows, row => double.Parse(row[0].TrimStart('>'), CultureInfo.InvariantCulture));
        Censoring[] marks = Array.ConvertAll(rows, row => row is [['>', ..]] or [_, "0"] ? Censoring.Above : Censoring.None);
        return marks.Contains(Censoring.Above) ? Sample.Censored(values, marks) : Sample.Of(values);
    }
}

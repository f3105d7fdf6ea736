namespace GofNotebooks.Tests;

public class OptionTests
{
    private static readonly double[] X = Laws.Normal(0, 1).Sample(300, 1),
        Y = Laws.Normal(0.3, 1).Sample(200, 2);
    private static readonly Sample Counts = Sample.Counted([0, 1, 2, 3], [109, 65, 22, 4]);

    [Fact]
    public void Each_problem_has_its_methods_and_recommended_set()
    {
        TestResult[] results =
        [
            GoodnessOfFit.Test(X, Laws.Normal()),
            GoodnessOfFit.Test(Counts, Laws.Poisson()),
            TwoSample.Test(X, Y),
            TwoSample.Test(Counts, Counts),
        ];
        Assert.Equal([17, 10, 13, 9], results.Select(result => result.Methods.Count));
        Assert.Equal(
            ["Watson ZC AD ES-s-P", "Watson AD s-P", "Kuiper ZA ZK Wassp1 ES-s", "Kuiper AD ZA s"],
            results.Select(result => string.Join(' ', result.CombinedMethods))
        );
    }

    [Fact]
    public void Choosing_methods_changes_what_is_shown_and_combined_but_no_p_value()
    {
        TwoSampleResult all = TwoSample.Test(X, Y),
            two = TwoSample.Test(X, Y, new() { Methods = ["ks", "AD"] }),
            one = TwoSample.Test(X, Y, new() { Combine = ["ZC"] });
        Assert.Equal(["KS", "AD"], two.Methods.Select(method => method.Name));
        Assert.Equal(["KS", "AD"], two.CombinedMethods);
        Assert.Equal(all["AD"].PValue, two["AD"].PValue);
        Assert.Equal(all["ZC"].PValue, one.PValue);
        Assert.Equal(all.Combined.PValue, TwoSample.Test(X, Y, new() { Methods = ["recommended"] }).PValue);
        Refused(() => TwoSample.Test(X, Y, new() { Methods = ["Kuipr"] }), "Did you mean 'Kuiper'");
    }

    [Fact]
    public void Class_options_and_a_rate_set_the_degrees_of_freedom()
    {
        Assert.Equal(3, GoodnessOfFit.Test(X, Laws.Normal(), new() { SmallClasses = 4 })["EP-s-P"].DegreesOfFreedom);
        Assert.Equal(9, GoodnessOfFit.Test(X, Laws.Normal(0, 1), new() { MinimumExpected = 30 })["EP-l-P"].DegreesOfFreedom);
        MethodResult random = GoodnessOfFit.Test(Sample.Histogram([0, 1, 2], [30, 20]), Laws.Uniform(0, 2), new() { Rate = 40 })[
            "l-P"
        ];
        Assert.Equal((5, 2), (random.Statistic, random.DegreesOfFreedom));
        Assert.Contains(
            "degree of freedom",
            GoodnessOfFit.Test(X[..8], Laws.Normal())["EP-s-P"].Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Raw_values_and_their_counts_give_the_same_result()
    {
        double[] raw = [.. Counts.Values.Zip(Counts.Counts!).SelectMany(pair => Enumerable.Repeat(pair.First, (int)pair.Second))];
        Assert.Equal(GoodnessOfFit.Test(Counts, Laws.Poisson()).PValue, GoodnessOfFit.Test(raw, Laws.Poisson()).PValue);
        Assert.Equal(
            TwoSample.Test(Counts, Sample.Of(raw[9..])).PValue,
            TwoSample.Test(raw, raw[9..], new() { Discrete = true }).PValue
        );
    }

    [Fact]
    public void Bins_that_miss_part_of_the_law_condition_it_and_say_so()
    {
        Sample bins = Sample.Binned([2, 0, 1.0], [4, 1, 2.0], [20, 50, 30]);
        GoodnessOfFitResult partial = GoodnessOfFit.Test(bins, Laws.Exponential(1));
        Close(
            GoodnessOfFit.Test(bins, Laws.Parse("truncated(exponential(1), 0, 4)"))["AD"].Statistic,
            partial["AD"].Statistic,
            1e-12
        );
        Assert.Contains("conditioned on the range 0 to 4", Assert.Single(partial.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Categories_get_chi_square_only_and_their_order_does_not_matter()
    {
        // Mendel's peas, for which Pearson's statistic is 0.470 on 3 degrees of freedom.
        Law law = Laws.Parse("categorical(ry=9, rg=3, wy=3, wg=1)");
        GoodnessOfFitResult result = GoodnessOfFit.Test(Sample.Categories(["wg", "RY", "wy", "rg"], [32, 315, 101, 108]), law);
        Assert.Equal(["l-P", "s-P", "l-L", "s-L"], result.Methods.Select(method => method.Name));
        Assert.Equal((0.470, 3), (Math.Round(result["l-P"].Statistic, 3), result["l-P"].DegreesOfFreedom));
        Assert.Equal(
            result.PValue,
            GoodnessOfFit
                .Test(Sample.Categories(["ry", "rg", "wy", "wg"], [315, 108, 101, 32]), Laws.Categorical(9, 3, 3, 1))
                .PValue
        );
        Close(
            result["l-P"].Statistic,
            GoodnessOfFit
                .Test(Sample.Counted([10, 20, 30, 45], [315, 108, 101, 32]), Laws.Categorical(9, 3, 3, 1))["l-P"]
                .Statistic,
            1e-12
        );
        Refused(() => GoodnessOfFit.Test(Sample.Categories(["ry", "wz"], [3, 4]), law), "wz");
    }

    [Fact]
    public void Own_statistics_run_beside_the_built_in_ones_in_all_four_problems()
    {
        static double Ks(double[] a, double[] b) =>
            a.Select((_, i) => Math.Abs(a[..(i + 1)].Sum() / a.Sum() - b[..(i + 1)].Sum() / b.Sum())).Max();
        var fit = new GoodnessOfFitOptions { Replicates = 300 };
        var pair = new TwoSampleOptions { Replicates = 300 };
        TestResult[] results =
        [
            GoodnessOfFit.Test(
                X[..40],
                Laws.Normal(),
                fit with
                {
                    Statistics = [Statistic.GoodnessOfFit("mine", (x, law) => Naive.Continuous(x, law, 0)["KS"])],
                }
            ),
            GoodnessOfFit.Test(
                Counts,
                Laws.Poisson(),
                fit with
                {
                    Statistics = [Statistic.DiscreteGoodnessOfFit("mine", (_, counts, p) => Ks(counts, p))],
                }
            ),
            TwoSample.Test(
                X[..20],
                Y[..30],
                pair with
                {
                    Statistics = [Statistic.TwoSample("mine", (x, y) => Naive.Pair(x, y)["KS"])],
                }
            ),
            TwoSample.Test(
                Counts,
                Sample.Counted([0, 2, 5], [50, 9, 30]),
                pair with
                {
                    Statistics = [Statistic.DiscreteTwoSample("mine", (_, a, b) => Ks(a, b))],
                }
            ),
        ];
        Assert.All(results, result =>
        {
            Assert.Equal(result["KS"].PValue, result["mine"].PValue);
            Assert.Contains("mine", result.CombinedMethods);
        });
    }

    [Fact]
    public void A_statistic_may_supply_its_p_value_and_may_scribble_on_its_data()
    {
        Statistic z = Statistic.GoodnessOfFit("z", (x, _) =>
        {
            double score = x.Sum() / Math.Sqrt(x.Length);
            Array.Clear(x);
            return (score, MathNet.Numerics.SpecialFunctions.Erfc(Math.Abs(score) / Math.Sqrt(2)));
        });
        double[] data = [.. X];
        GoodnessOfFitResult result = GoodnessOfFit.Test(data, Laws.Normal(0, 1), new() { Statistics = [z], Combine = ["z"] });
        Assert.Equal(PValueSource.Supplied, result["z"].Source);
        Close(2 * Laws.Normal(0, 1).Survival(Math.Abs(X.Sum() / Math.Sqrt(300))), result["z"].PValue, 1e-9);
        Share(result["z"].PValue, result.PValue, 5000);
        Assert.Equal(X, data);
    }

    [Fact]
    public void An_exception_in_user_code_surfaces_as_itself_with_the_name_of_the_method()
    {
        int calls = 0;
        var thrown = new FormatException("boom");
        Statistic fails = Statistic.TwoSample("fragile", (x, _) => Interlocked.Increment(ref calls) > 50 ? throw thrown : x[0]);
        Assert.Same(
            thrown,
            Assert.Throws<FormatException>(() => TwoSample.Test(X, Y, new() { Statistics = [fails], Threads = 4 }))
        );
        Assert.Equal("boom", thrown.Message);
        Assert.Equal("statistic 'fragile'", thrown.Data["GofNotebooks.Source"]);
    }

    [Fact]
    public void Laws_are_ranked_with_a_caution()
    {
        double[] x = Laws.LogNormal(0, 0.8).Sample(400, 1);
        LawRanking ranking = GoodnessOfFit.Rank(Sample.Of(x), options: new() { Replicates = 200 });
        Assert.Equal("lognormal", ranking.Results[0].Law.Name);
        Close(4 - 2 * x.Sum(v => Math.Log(ranking.Results[0].Law.Density(v))), ranking.Results[0].Aic, 1e-12);
        Assert.Contains("itself a form of testing", ranking.Notes[0], StringComparison.Ordinal);
        Assert.Equal("poisson", GoodnessOfFit.Rank(Counts, options: new() { Replicates = 200 }).Results[0].Law.Name);
        Assert.Contains(GoodnessOfFit.Rank(Sample.Of(X), [Laws.Normal(), Laws.Gamma()]).Notes, note =>
            note.StartsWith("Left out. Cannot fit gamma", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Bad_data_is_refused_with_the_cause()
    {
        Refused(() => Sample.Counted([1, 2], [3, -1]), "index 1", "negative");
        Refused(() => Sample.Counted([1, 2], [3, 0.5]), "0.5", "whole");
        Refused(() => Sample.Counted([1, 2, 3], [3, 1]), "3 values", "2 counts");
        Refused(() => Sample.Counted([1, 2], [0, 0]), "Every count is zero");
        Refused(() => Sample.Of([1, 2], [1, -2]), "weight", "negative");
        Refused(() => Sample.Of([1, 2], [0, 0]), "Every weight is zero");
        Refused(() => Sample.Binned([0, 1], [1.5, 2], [3, 4]), "0 to 1.5", "1 to 2", "overlap");
        Refused(() => Sample.Histogram([0, 1], [3, 4]), "3 edges");
        Refused(() => Sample.Of(Array.Empty<double>()), "no values");
        Refused(() => TwoSample.Test(Sample.Histogram([0, 1, 2], [3, 4]), Sample.Histogram([0, 1, 3], [3, 4])), "same bins");
    }

    [Fact]
    public void Options_that_contradict_each_other_are_refused_by_name()
    {
        Sample weighted = Sample.Of(X, X.Select(Math.Abs));
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { Bins = 5, Resolution = 1 }), "Bins", "Resolution");
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { Resolution = 1 }), "whole number of steps");
        Refused(() => GoodnessOfFit.Test(Counts, Laws.Poisson(), new() { Bins = 5 }), "Bins", "discrete");
        Refused(
            () => GoodnessOfFit.Test(X, Laws.Normal(0, 1), new() { Estimator = Estimator.MinimumChiSquare }),
            "parameters to estimate"
        );
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { PValues = PValueMode.Asymptotic }), "fully specified");
        Refused(() => GoodnessOfFit.Test(weighted, Laws.Normal()), "DrawnFrom");
        Refused(() => GoodnessOfFit.Test(weighted, Laws.Normal(0, 1), new() { Rate = 300 }), "Rate", "weights");
        Refused(
            () => GoodnessOfFit.Test(weighted, Laws.Normal(0, 1), new() { DrawnFrom = Laws.Uniform(-4, 4) }),
            "does not cover"
        );
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { Alpha = 5 }), "Alpha");
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { Replicates = int.MaxValue }), "Replicates");
        Refused(
            () => TwoSample.Test(X, Y, new() { Statistics = [Statistic.GoodnessOfFit("mine", (x, _) => x[0])] }),
            "'mine' is for goodness of fit"
        );
    }
}

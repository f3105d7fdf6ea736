namespace GofNotebooks.Tests;

public class CommandTests
{
    private static readonly double[] X = Laws.Normal(0, 1).Sample(60, 1),
        Y = Laws.Normal(0.5, 1).Sample(60, 2);

    private static void Same(TestResult expected, IResult actual) =>
        Assert.Equal(
            expected.Methods.Select(m => m.ToString()).Append($"{expected.PValue}"),
            ((TestResult)actual).Methods.Select(m => m.ToString()).Append($"{((TestResult)actual).PValue}")
        );

    [Fact]
    public void Every_kind_of_one_sample_data_gives_what_the_library_gives()
    {
        const string Bins = "lo,hi,n,w\n,0,30,1\n0,1,25,2\n1,2,9,1\n2,inf,3,1\n";
        double[] edges = [double.NegativeInfinity, 0, 1, 2, double.PositiveInfinity];
        Same(
            GoodnessOfFit.Test(
                Sample.Histogram(edges, [30, 25, 9, 3]),
                Laws.Normal(0),
                new()
                {
                    Rate = 70,
                    Estimator = Estimator.MinimumChiSquare,
                    MinimumExpected = 2,
                }
            ),
            Run.WithInput(
                "test --data - --lower lo --upper hi --counts n --null normal(0,?) --rate 70 --estimator min-chisquare --min-expected 2",
                Bins
            )
        );
        Same(
            GoodnessOfFit.Test(Sample.Histogram(edges, [30, 25, 9, 3], [1, 2, 1, 1]), Laws.Normal(0, 1)),
            Run.WithInput("test --data - --lower lo --upper hi --counts n --weights w --null normal(0,1)", Bins)
        );
        Same(
            GoodnessOfFit.Test(Sample.Categories(["a", "b", "5+"], [9, 20, 11]), Laws.Categorical(1, 2, 1)),
            Run.WithInput("test --data - --counts n --null categorical(1,2,1)", "kind,n\na,9\nb,20\n5+,11\n")
        );
        Same(
            GoodnessOfFit.Test(
                X,
                Laws.Normal(),
                new()
                {
                    Bins = 8,
                    Seed = 4,
                    SmallClasses = 3,
                }
            ),
            Run.WithVariables("test --data x --null normal --bins k --seed @k4 --small-classes 3", ("x", X), ("k", 8), ("k4", 4))
        );
        Same(
            GoodnessOfFit.Test(X, Laws.Normal(0, 2)),
            Run.WithVariables("test --data x --null law", ("x", X), ("law", new MathNet.Numerics.Distributions.Normal(0, 2)))
        );
        Same(
            GoodnessOfFit.Test(X, Laws.Normal(0, 1), new() { DrawnFrom = Laws.T(3) }),
            Run.WithVariables("test --data x --null normal(0, s) --drawn-from t(3)", ("x", X), ("s", 1))
        );
    }

    [Fact]
    public void Every_way_of_naming_two_samples_gives_what_the_library_gives()
    {
        TwoSampleResult raw = TwoSample.Test([1, 2, 5], [3, 4]),
            counted = TwoSample.Test(Sample.Counted([1, 2, 3], [9, 20, 4]), Sample.Counted([1, 2, 3], [15, 8, 7]));
        Same(raw, Run.WithVariables("twosample --x a --y b", ("a", new[] { 1, 2, 5 }), ("b", Sample.Of([3, 4]))));
        Same(raw, Run.WithInput("twosample --data - --x a --y b", "a,b\n1,3\n2,4\n5,\n"));
        Same(raw, Run.WithInput("twosample --data - --by g", "g,v\nOld,1\nnew,3\n old ,2\nNEW,4\nold,5\n"));
        Same(raw, Run.WithInput("twosample --data - --column v --by g --groups 2, 1.0", "g,v\n2,1\n1,3\n2,2\n1,4\n2,5\n3,9\n"));
        Same(
            counted,
            Run.WithInput("twosample --data - --x-counts men --y-counts women", "score,men,women\n1,9,15\n2,20,8\n3,4,7\n")
        );
        Same(
            counted,
            Run.WithInput(
                "twosample --data - --lower a --upper b --x-counts m --y-counts w",
                "a,b,m,w\n0.5,1.5,9,15\n1.5,2.5,20,8\n2.5,3.5,4,7\n"
            )
        );
        Same(
            counted,
            Run.WithInput("twosample --data - --by g --counts n", "g,v,n\nm,1,9\nm,2,20\nm,3,4\nw,1,15\nw,2,8\nw,3,7\n")
        );
        Same(
            TwoSample.Test([1, 2, 5], [3, 4], new() { Discrete = true }),
            Run.WithInput("twosample --data - --x a --y b --kind discrete", "a,b\n1,3\n2,4\n5,\n")
        );
        Same(
            TwoSample.Test(Sample.Of([1, 2, 3], [1, 1, 8]), Sample.Of([1, 2, 3], [8, 1, 1])),
            Run.WithInput("twosample --data - --column v --x-weights a --y-weights b", "v,a,b\n1,1,8\n2,1,1\n3,8,1\n")
        );
        Same(
            TwoSample.Test(Sample.Categories(["u", "v"], [30, 20]), Sample.Categories(["u", "v"], [20, 30])),
            Run.WithInput("twosample --data - --x-counts a --y-counts b", "k,a,b\nu,30,20\nv,20,30\n")
        );
    }

    [Fact]
    public void A_statistic_is_named_by_its_variable_or_its_own_name_and_may_be_a_bare_lambda()
    {
        Func<double[], double[], double> lambda = (x, y) => Math.Abs(x.Average() - y.Average());
        (string, object)[] variables = [("x", X), ("y", Y), ("gap", lambda), ("mine", Statistic.TwoSample("Means", lambda))];
        TwoSampleResult Test(string methods) =>
            (TwoSampleResult)Run.WithVariables($"twosample --x x --y y --methods {methods}", variables);
        Assert.Equal(["KS", "Means"], Test("KS,mine").CombinedMethods);
        Assert.Equal(Test("gap").PValue, Test("means").PValue);
        Assert.Equal(14, Test("all,gap").Methods.Count);
    }

    [Fact]
    public void Power_takes_expressions_functions_bins_and_weights()
    {
        var options = new PowerOptions { Runs = 100 };
        Law z = Laws.Normal(0, 1);
        void Same(PowerCurve expected, string line, params (string, object)[] variables) =>
            Assert.Equal(
                expected.ToString().Replace("Raise Runs", "Raise --runs", StringComparison.Ordinal),
                Run.WithVariables($"power {line} --runs 100", variables).ToString()
            );
        Same(
            Power.Curve(a => Experiment.GoodnessOfFit(z, Laws.Normal(a, 1), 50), [0, 0.2, 0.4], options),
            "--null normal(0, 1) --alt normal(a, 1) --vary a=0:0.4:3 --n 50"
        );
        Same(
            Power.Curve(n => Experiment.TwoSample(z, Laws.T(5), (int)n), [20, 40], options, "n"),
            "--x normal(0,1) --y t(5) --vary n=20,40"
        );
        Same(Power.Of(Experiment.GoodnessOfFit(z, z, 500).Binned([-1, 0, 1]), options), "--null normal(0,1) --bins -1:1:2");
        Same(
            Power.Of(Experiment.TwoSample(z, z, 30, 40).DrawnFrom(null, Laws.T(3)), options),
            "--x z --y z --n 30 --m 40 --y-drawn-from t(3)",
            ("z", z)
        );
        Func<Random, int, double, double[]> draw = (random, n, a) => Laws.Normal(a, 1).Sample(n, random);
        Same(
            Power.Curve(a => Experiment.GoodnessOfFit(z, (random, n) => draw(random, n, a), 20), [0, 1], options),
            "--null z --alt draw --vary a=0,1 --n 20",
            ("z", z),
            ("draw", draw)
        );
    }

    [Fact]
    public void Studies_are_listed_selected_and_analysed()
    {
        Assert.Equal(41, Run.Line("study").ToCsv().Count('\n'));
        Assert.Equal(
            25,
            Assert
                .Single(((StudyResults)Run.Line("study gof/uniform-linear --kind discrete --runs 20")).Studies)
                .Curve.Points.Count
        );
        Assert.Equal(36, ((StudyResults)Run.Line("study twosample --at null --runs 20")).Studies.Count);
        Assert.Contains("(74)", Run.Line("study gof/uniform-linear --paper --runs 20").ToText(), StringComparison.Ordinal);
        Assert.IsType<LawRanking>(
            Run.Line("test --data precipitation --null normal \"gamma(?, 0.1)\" --null weibull --replicates 20")
        );
    }

    [Theory]
    [InlineData("test --data precipitation --nul normal", "Did you mean '--null'")]
    [InlineData("test --data precipitation", "--null is needed")]
    [InlineData("test --data precipitation --null", "--null needs a value")]
    [InlineData("test --data precipitation --null nromal", "--null: Unknown distribution 'nromal'. Did you mean 'normal'")]
    [InlineData("test --data precipitation --null normal --seed 1 --seed 2", "--seed is given more than once")]
    [InlineData("test --data precipitation --null normal --alpha 0,05", "--alpha needs a number")]
    [InlineData("test --data precipitation --null normal --replicates 1e12", "--replicates")]
    [InlineData("test --data precipitation --null normal --time-limit soon", "--time-limit")]
    [InlineData("test --data precipitation --null normal --p-values exact", "auto, simulation, asymptotic")]
    [InlineData("test --data precipitation --null normal --json --format csv", "contradict")]
    [InlineData("test --data precipitation --null normal --as r", "--output")]
    [InlineData("test --data precipitation extra --null normal", "'extra' belongs to no option")]
    [InlineData("test --data precipitation.csv --null normal", "Did you mean 'precipitation'")]
    [InlineData("test --data michelson --lower run --null normal", "--lower needs --upper")]
    [InlineData(
        "test --data old-faithful --column waiting --counts eruptions --null poisson",
        "line 2, column 'eruptions' has '3.6': counts must be whole"
    )]
    [InlineData("twosample --data michelson --column speed --by experiment --groups 1,9", "Unknown group '9'")]
    [InlineData("twosample --x precipitation", "--x needs --y")]
    [InlineData("power --null normal", "--alt is needed")]
    [InlineData("power --null normal --alt t(5) --vary a=0:1:3", "no distribution uses it")]
    [InlineData("power --null normal --alt t(a) --vary a=0:1:3", "At a = 0")]
    [InlineData("power --null normal --alt t(a) --vary a=1:2:1e6", "1,000")]
    [InlineData("power --null normal --alt t(5) --target 0.8 --n 9", "contradict")]
    [InlineData("study gof/uniform-liner", "Did you mean 'gof/uniform-linear'")]
    [InlineData("study gof/normal-t --at null", "never true")]
    public void Bad_input_gets_one_message_that_names_the_cause(string line, string words) =>
        Refused(() => Run.Line(line), words);

    [Fact]
    public void An_option_is_named_as_its_reader_typed_it()
    {
        Refused(() => Run.Line("test --data precipitation --null normal --alpha 5"), "--alpha must");
        Refused(() => GoodnessOfFit.Test(X, Laws.Normal(), new() { Alpha = 5 }), "Alpha must");
        Refused(() => Run.Line("power --x t(3) --y t(4) --m 0"), "(--m)");
        Refused(() => Experiment.TwoSample(Laws.T(3), Laws.T(4), 5, 0), "(m)");
        Refused(() => Run.Line("power --x t(3) --y t(4) --y-drawn-from uniform(0,1)"), "--y-drawn-from uniform");
        Assert.Contains(
            "Raise --replicates.",
            Run.WithVariables("twosample --x x --y y --replicates 9", ("x", X), ("y", Y)).ToText(),
            StringComparison.Ordinal
        );
        Assert.Contains("Raise Replicates.", TwoSample.Test(X, Y, new() { Replicates = 9 }).ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_term_of_Core_has_flags_that_a_command_takes()
    {
        string[] options = [.. Command.Shared.SelectMany(command => command.Options).Select(option => option.Name)];
        foreach (Term term in typeof(Term).GetFields().Select(field => (Term)field.GetValue(null)!))
            Assert.All(CoreCommand.Flags[term].Split(' ').Where(word => word[0] == '-'), flag => Assert.Contains(flag, options));
    }

    [Theory]
    [InlineData("--null normal(0, 1) --as r", "--null", "normal(0, 1)", "--as", "r")]
    [InlineData("--data \"C:\\my data\\a.csv\" --column 'a \"b\"'", "--data", "C:\\my data\\a.csv", "--column", "a \"b\"")]
    [InlineData(" --groups 1, 2\t--column men's ", "--groups", "1, 2", "--column", "men's")]
    [InlineData("--delimiter , x --null normal(0 --json", "--delimiter", ",", "x", "--null", "normal(0", "--json")]
    public void Magic_lines_split_as_a_shell_would(string line, params string[] words) =>
        Assert.Equal(words, MagicLine.Split(line));

    [Fact]
    public void Any_magic_line_gives_a_result_or_our_own_error()
    {
        Gen<string> value = OneOf(
            "x",
            "y",
            "counts",
            "normal",
            "normal(0,1)",
            "poisson",
            "uniform",
            "t(a)",
            "a=1:2:2",
            "n=5,9",
            "auto",
            "0",
            "1",
            "3",
            "-1",
            "0.5",
            "1e99",
            "inf",
            "discrete",
            "KS",
            "all",
            "table",
            "\"",
            "'",
            "(",
            ")",
            "",
            "@x",
            "-",
            "--",
            "=",
            "\0",
            "[x]",
            "1,2",
            "min-chisquare",
            "asymptotic"
        );
        string[] starts =
        [
            "test --data x --null normal",
            "test --data counts --null poisson",
            "twosample --x x --y y",
            "power --null normal --alt t(3) --runs 9 --n 9",
            "power --x t(3) --y t(4) --runs 9",
            "test",
            "twosample",
        ];
        int ran = 0;
        ForAll(
            OneOf(starts)
                .SelectMany(start =>
                    OneOf([
                            .. Command
                                .Shared.Single(c => start.StartsWith(c.Name, StringComparison.Ordinal))
                                .Options.Select(o => o.Name)
                                .Except(["--target", "--output"]),
                        ])
                        .Select(value, (option, text) => $"{option} {text}")
                        .Array[0, 3]
                        .Select(more => $"{start} {string.Join(' ', more)} --replicates 9")
                ),
            6000,
            line =>
            {
                try
                {
                    IResult result = Run.WithVariables(
                        line,
                        ("x", X),
                        ("y", Y),
                        ("counts", Enumerable.Range(0, 60).Select(i => i % 4))
                    );
                    ran += Html.Write(Documents.Of(result)).Length + result.ToJson().Length > 0 ? 1 : 0;
                }
                catch (InputException e)
                {
                    Assert.NotEmpty(e.Message);
                }
            }
        );
        Assert.InRange(ran, 500, 5500);
    }
}

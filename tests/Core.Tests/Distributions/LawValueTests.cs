using System.Text.Json;

namespace GofNotebooks.Tests;

[Trait("Category", "Kernel")]
public class LawValueTests
{
    private static readonly ILookup<string, JsonElement> Points = Reference("laws.json")
        .GetProperty("tails")
        .EnumerateArray()
        .ToLookup(p => p.GetProperty("law").GetString()!);

    public static TheoryData<string> Expressions => [.. Points.Select(group => group.Key)];

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Tails_densities_and_quantiles_match_mpmath(string expression)
    {
        Distribution law = Laws.Parse(expression).Specified;
        foreach (JsonElement point in Points[expression])
        {
            double x = point.GetProperty("x").GetDouble(),
                logP = point.GetProperty("logCdf").GetDouble(),
                logQ = point.GetProperty("logSurvival").GetDouble();
            Close(logP, law.At(x).LogP, 1e-10, $"log CDF at {x}", floor: 1e-300);
            Close(logQ, law.At(x).LogQ, 1e-10, $"log survival at {x}", floor: 1e-300);
            Close(point.GetProperty("logDensity").GetDouble(), law.LogDensity(x), 1e-10, $"log density at {x}", floor: 1);
            if (Math.Min(logP, logQ) > -700)
                Close(x, law.Quantile(Tails.FromLogs(logP, logQ)), 1e-9, "quantile");
        }
    }

    [Fact]
    public void Huge_shapes_keep_their_accuracy() =>
        Assert.All(Reference("laws.json").GetProperty("hugeShapes").EnumerateArray(), point =>
            Close(
                point.GetProperty("logCdf").GetDouble(),
                Laws.Parse(point.GetProperty("law").GetString()!).LogCdf(point.GetProperty("x").GetDouble()),
                1e-10,
                $"{point}",
                floor: 1
            )
        );

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Whole_samples_are_evaluated_as_single_points_are(string expression) =>
        ForAll(Gen.OneOf(Gen.Int[1, 130], Gen.Int[131, 3000]).Select(Gen.Bool), 12, example =>
        {
            (int n, bool tabulated) = example;
            Distribution law = Laws.Parse(expression).Specified.Clone();
            LawSampler sampler = tabulated ? LawSampler.Tabulated(law) : LawSampler.Following(law);
            Levels drawn = new(),
                evaluated = new();
            SortedUniforms.Draw(new RandomStream(n), n, drawn);
            var x = new double[n];
            sampler.Quantiles(drawn, x);
            law.Evaluate(x, evaluated);
            double spread = law.Quantile(Tails.FromLower(0.75)) - law.Quantile(Tails.FromLower(0.25));
            for (int i = 0; i < n; i++)
            {
                Close(law.Quantile(drawn[i]), x[i], 1e-10, "quantile", floor: law.Lower == 0 ? 0 : spread);
                Tails exact = law.At(x[i]);
                Close(exact.LogP, evaluated[i].LogP, 1e-10, "log P", floor: 1);
                Close(exact.LogQ, evaluated[i].LogQ, 1e-10, "log Q", floor: 1);
                Close(exact.P, evaluated[i].P, 1e-10, "P");
                Close(exact.Q, evaluated[i].Q, 1e-10, "Q");
            }
            Close(x.Average(law.LogDensity), law.MeanLogDensity(new FitData(x)), 1e-10, "mean log density", floor: 1);
        });

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Far_tails_and_impossible_values_survive_the_fast_path(string expression)
    {
        Law law = Laws.Parse(expression);
        double[] x =
        [
            double.NegativeInfinity,
            .. law.Sample(200, 1).Concat(Points[expression].Select(p => p.GetProperty("x").GetDouble())).Append(-3).Order(),
            double.PositiveInfinity,
        ];
        var levels = new Levels();
        law.Specified.Clone().Evaluate(x, levels);
        for (int i = 0; i < x.Length; i++)
        {
            Close(law.LogCdf(x[i]), levels[i].LogP, 1e-10, $"log P at {x[i]}", floor: 1);
            Close(law.LogSurvival(x[i]), levels[i].LogQ, 1e-10, $"log Q at {x[i]}", floor: 1);
        }
    }

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Samples_follow_the_law_in_a_random_order(string expression)
    {
        Law law = Laws.Parse(expression);
        var jitter = new Random(1);
        double[] u =
        [
            .. law.Sample(10_000, 7).Select(x => law.Cdf(x) - (law.IsDiscrete ? jitter.NextDouble() * law.Density(x) : 0)),
        ];
        Independent.IsUniform(u, "values");
        Independent.IsUniform([.. u.Chunk(2).Select(pair => (Math.Floor(10 * pair[0]) + pair[1]) / 10)], "neighbouring pairs");
    }
}

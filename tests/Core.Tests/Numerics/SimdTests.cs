namespace GofNotebooks.Tests;

[Trait("Category", "Kernel")]
public class SimdTests
{
    private static readonly Gen<double[]> Arrays = Gen.Double[-50, 50].Array[1, 70];

    [Fact]
    public void Log_and_exp_match_the_scalar_functions_over_their_whole_range() =>
        ForAll(Gen.Double[-744, 709].Select(Gen.Double[0.5, 2]), 20_000, pair =>
        {
            (double exponent, double nearOne) = pair;
            Close(Math.Exp(exponent), VectorMath.Exp(Simd.All(exponent))[1], 1e-15, "exp", floor: Special.Tiny);
            Close(Math.Log(Math.Exp(exponent)), VectorMath.Log(Simd.All(Math.Exp(exponent)))[1], 1e-15, "log");
            Close(Math.Log(nearOne), VectorMath.Log(Simd.All(nearOne))[1], 1e-15, "log near 1");
        });

    [Theory]
    [InlineData(0.0)]
    [InlineData(-1e300)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.NaN)]
    public void Log_and_exp_treat_special_values_as_the_scalar_functions_do(double x)
    {
        Assert.Equal(Math.Log(x), VectorMath.Log(Simd.All(x))[0]);
        Assert.Equal(Math.Exp(x), VectorMath.Exp(Simd.All(x))[0]);
    }

    [Fact]
    public void Loops_handle_every_remainder_and_write_nothing_past_the_end() => ForAll(Arrays, 500, x =>
        {
            double[] padded = [.. x, .. Enumerable.Repeat(777.0, 9)];
            Simd.Map(x, padded, new Affine(1, 2));
            Assert.Equal([.. x.Select(v => 1 + 2 * v), .. Enumerable.Repeat(777.0, 9)], padded);
            Close(x.Sum(v => v * Math.Abs(v)), Simd.Sum(x, x, new Distance(0)), 1e-12, floor: 1000);

            double[] running = [.. x];
            Close(x.Sum(), Simd.Accumulate(running), 1e-12, floor: 50);
            Assert.All(running, (sum, i) => Close(x[..(i + 1)].Sum(), sum, 1e-12, floor: 50));
        });

    [Fact]
    public void A_parallel_sort_is_a_sort()
    {
        var random = new Random(1);
        double[] values = Independent.Many(500_001, () => random.Next(100_000)),
            sorted = [.. values];
        Sorted.SortInParallel(sorted, 4);
        Assert.True(values.Order().SequenceEqual(sorted));
    }

    [Fact]
    public void Searches_count_as_a_scan_does() =>
        ForAll(
            Gen.OneOf(Gen.Int[0, 40].Array[1, 70], Gen.Int[0, 40].Array[1, 3000]).Select(Gen.Int[-2, 42].Array[0, 20]),
            500,
            pair =>
            {
                double[] sorted = [.. pair.Item1.Order().Select(v => (double)v)],
                    bounds = [.. pair.Item2.Select(v => (double)v)];
                var counts = new int[bounds.Length];
                Sorted.CountAtMost(sorted, bounds, 0, counts);
                Assert.Equal(bounds.Select(bound => sorted.Count(v => v <= bound)), counts);
                Assert.All(bounds, bound => Assert.Equal(sorted.Count(v => v < bound), Sorted.CountBelow(sorted, bound)));
            }
        );

    [Fact]
    public void Sorting_and_selecting_agree_with_the_framework() =>
        ForAll(Gen.Int[1, 60].SelectMany(kinds => Gen.Int[0, kinds].Array[1, 400]).Select(Gen.Double[0, 0.999]), 500, pair =>
        {
            double[] values = [.. pair.Item1.Select(v => v < 2 ? (v - 0.5) * double.PositiveInfinity : v - 9)];
            double[] expected = [.. values.Order()];
            double[] selected = [.. values];
            int index = (int)(pair.Item2 * values.Length);

            Sorted.Sort(values);

            Assert.Equal(expected, values);
            Assert.Equal(expected[index], Sorted.Select(selected, index));
            Assert.Equal(expected[index..], selected[index..].Order());
        });
}

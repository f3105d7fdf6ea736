using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The squared correlation of the ordered values with Royston's (1992) approximation to Shapiro and Wilk's weights.</summary>
internal static class ShapiroWilk
{
    // The replicates of a test nearly always have one size.
    private static double[] _weights = [];

    public static Method Method { get; } =
        new("SW")
        {
            Title = "Shapiro–Wilk",
            Source = "Shapiro and Wilk (1965), Biometrika 52, 591–611",
            Description = "Shapiro–Wilk: how straight the normal Q-Q plot is. Small values reject. It runs only when named.",
            IsOptional = true,
            Formulas = [Formula.On<ContinuousData>(Of)],
            Objection = law => law is INormal ? null : "it tests only normal and lognormal distributions",
        };

    private static Measure Of(ContinuousData data)
    {
        if (data.Size < 3)
            return Measure.NotApplicable("it needs three values");
        double[] weights = _weights;
        if (weights.Length != data.Size)
        {
            weights = Weights(data.Size);
            _weights = weights;
        }
        using var buffer = new RentedBuffer(data.Size);
        Span<double> x = buffer.Span;
        data.Values.CopyTo(x);
        if (data.Law is INormal { IsOfLogs: true })
            Simd.Map(x, x, new LogOf(0, 1));
        var values = new FitData(x);
        double mean = values.Average;
        double w = Math.Pow(Simd.Sum(x, weights, new Standardise(mean, values.RootMeanSquareAbout(mean))), 2) / data.Size;
        return double.IsFinite(w) ? new Measure(w, 1 - w, ScoreForm.Complement) : new Measure(0, 1, ScoreForm.Complement);
    }

    private static double[] Weights(int n)
    {
        double[] scores =
        [
            .. Enumerable.Range(1, n).Select(i => StandardNormal.Quantile(Tails.FromLower((i - 0.375) / (n + 0.25)))),
        ];
        double squares = scores.Sum(score => score * score);
        double u = 1 / Math.Sqrt(n);
        double[] corrections =
        [
            u * (0.221157 + u * (-0.147981 + u * (-2.071190 + u * (4.434685 - 2.706056 * u)))),
            u * (0.042981 + u * (-0.293762 + u * (-1.752461 + u * (5.682633 - 3.582633 * u)))),
        ];
        // The outermost one or two weights are corrected, and the others scaled so that the squares sum to 1.
        int corrected = n switch
        {
            3 => 0,
            <= 5 => 1,
            _ => 2,
        };
        double[] outer =
        [
            .. corrections[..corrected].Select((correction, i) => scores[^(i + 1)] / Math.Sqrt(squares) + correction),
        ];
        double scale = Math.Sqrt(
            (1 - 2 * outer.Sum(a => a * a)) / (squares - 2 * scores[..corrected].Sum(score => score * score))
        );
        double[] weights = Array.ConvertAll(scores, score => score * scale);
        for (int i = 0; i < corrected; i++)
        {
            weights[i] = -outer[i];
            weights[^(i + 1)] = outer[i];
        }
        return weights;
    }
}

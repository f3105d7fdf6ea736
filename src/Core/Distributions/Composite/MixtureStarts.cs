using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>Starts for the fit of a mixture: many short runs of EM from random stretches of the data, of which the best are kept.</summary>
internal static class MixtureStarts
{
    private const int RunsPerPair = 12;
    private const int MostRuns = 80;
    private const int Rounds = 25;
    private const int MostValues = 1000;

    /// <summary>Whether a component is very narrow and holds only a few values.</summary>
    public static bool IsSpike(Distribution part, double weight, in FitData data) =>
        !part.IsDiscrete && part.FreeCount > 0 && weight * data.Size < 10 && part.InterquartileRange < 0.05 * data.Spread;

    /// <summary>Each is a mixture's parameters. The weights are empty if they are to be estimated.</summary>
    public static List<double[]> Of(Distribution[] prototypes, in FitData all, double[] weights)
    {
        int k = prototypes.Length;
        // Evenly spaced quantiles stand in for a large sample.
        var thinned = new double[all.Weights.IsEmpty && all.Values.Length > MostValues ? MostValues : 0];
        for (int i = 0; i < thinned.Length; i++)
            thinned[i] = all.Values[all.IndexAt((i + 0.5) / MostValues)];
        FitData data = thinned.Length > 0 ? new FitData(thinned) : all;

        List<(double Height, double[] Theta)> runs = [];
        Distribution[] parts = Array.ConvertAll(prototypes, part => part.Clone());
        bool areAlike =
            weights.Length == 0
            && Array.TrueForAll(parts, part => part.IsOfFamily(parts[0]) && part.FreeCount == part.Theta.Length);
        var random = new RandomStream();
        for (int run = 0; run < Math.Min(MostRuns, RunsPerPair * k * (k - 1) / 2); run++)
        {
            double[] shares = weights.Length > 0 ? weights : [.. parts.Select(_ => 1.0 / k)];
            double height = Scatter(parts, data, random) ? Improve(parts, shares, weights.Length == 0, data) : double.NaN;
            if (!double.IsFinite(height) || runs.Exists(earlier => Math.Abs(earlier.Height - height) < 1e-5))
                continue;
            int[] order = [.. Enumerable.Range(0, k).OrderBy(c => areAlike ? parts[c].Quantile(Tails.FromLower(0.5)) : c)];
            runs.Add((height, [.. order[..^1].Select(c => shares[c]), .. order.SelectMany(c => parts[c].Theta)]));
        }
        return [.. runs.OrderByDescending(run => run.Height).Take(2 * k - 2).Select(run => run.Theta)];
    }

    // Fits each component to a stretch of the sorted data, of random place and length.
    private static bool Scatter(Distribution[] parts, in FitData data, RandomStream random)
    {
        foreach (Distribution part in parts)
        {
            double middle = random.Uniform();
            double reach = 0.02 * Math.Pow(20, random.Uniform());
            FitData stretch = data.Slice(
                data.IndexAt(Math.Max(0, middle - reach)),
                data.IndexAt(Math.Min(1, middle + reach)) + 1
            );
            if (!part.Fit(stretch) && !part.Fit(data))
                return false;
        }
        return true;
    }

    // Rounds of EM. Returns the mean log density before the last of them, or NaN if a component was lost.
    private static double Improve(Distribution[] parts, double[] shares, bool estimatesShares, in FitData data)
    {
        int n = data.Values.Length;
        double[][] belonging = Array.ConvertAll(parts, _ => new double[n]);
        double height = double.NaN;
        for (int round = 0; round < Rounds; round++)
        {
            height = Expect(parts, shares, data, belonging);
            for (int c = 0; c < parts.Length; c++)
            {
                var own = new FitData(data.Values, belonging[c], 1e9) { IsRefit = true };
                if (estimatesShares)
                    shares[c] = own.Total / data.Total;
                if (!double.IsFinite(height) || !parts[c].Fit(own) || IsSpike(parts[c], shares[c], data))
                    return double.NaN;
            }
        }
        return height;
    }

    // Shares out each value's weight among the components.
    [MethodImpl(Simd.Hot)]
    private static double Expect(Distribution[] parts, double[] shares, in FitData data, double[][] belonging)
    {
        for (int c = 0; c < parts.Length; c++)
        {
            parts[c].LogDensities(data.Values, belonging[c]);
            Simd.Map(belonging[c], belonging[c], new Affine(Math.Log(shares[c]), 1));
        }
        Vec height = Vec.Zero;
        for (int i = 0; i < data.Values.Length; i += Simd.Width)
        {
            Vec largest = Simd.All(double.MinValue);
            foreach (double[] logs in belonging)
                largest = Vec.MaxNative(largest, Simd.Load(logs, i));
            Vec sum = Vec.Zero;
            foreach (double[] logs in belonging)
            {
                // Weights must stay positive.
                Vec ratio = VectorMath.Exp(Vec.MaxNative(Simd.Load(logs, i) - largest, Simd.All(-100)));
                Simd.Store(ratio, logs, i);
                sum += ratio;
            }
            Vec weight = data.Weights.IsEmpty ? Vec.One : Simd.Load(data.Weights, i);
            foreach (double[] ratios in belonging)
                Simd.Store(Simd.Load(ratios, i) / sum * weight, ratios, i);
            height += (weight * (largest + VectorMath.Log(sum))) & Simd.Live(i, data.Values.Length);
        }
        return Vec.Sum(height) / data.Total;
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Pairs of values. Swapping a pair's members changes only the sign of its difference, so every score is a signed sum.</summary>
internal sealed class PairedData : TestData
{
    private readonly OmnibusValues _components = new();

    // For each score, what each pair adds to it as observed. Pairs whose members are equal add nothing, and are left out.
    private readonly double[][] _terms;

    public PairedData(double[] x, double[] y)
    {
        int[] differing = [.. Enumerable.Range(0, x.Length).Where(i => x[i] != y[i])];
        // The rounding of a subtraction must not split ties.
        double unit = 1e-13 * x.Concat(y).Max(Math.Abs);
        double[] differences = Array.ConvertAll(differing, i => Math.Round((x[i] - y[i]) / unit / 100));
        double[] sums = Array.ConvertAll(differing, i => Math.Round((x[i] + y[i]) / unit / 100));
        double[] signedRanks =
        [
            .. Ranks(Array.ConvertAll(differences, Math.Abs))
                .Zip(differences, (rank, difference) => rank * Math.Sign(difference)),
        ];
        _terms =
        [
            Standardised(signedRanks),
            Standardised(differences),
            Standardised(Times(differences, sums)),
            Standardised(Times(signedRanks, Ranks(sums))),
        ];
        Signs = Array.ConvertAll(differing, _ => 1.0);
    }

    /// <summary>1 for each pair as it was observed, and −1 for one that is swapped.</summary>
    public double[] Signs { get; }

    public override OmnibusValues Omnibus()
    {
        _components.Shift = Sum(0);
        _components.Mean = Sum(1);
        _components.Variance = Sum(2);
        _components.Spread = Sum(3);
        return _components;
    }

    private static double[] Ranks(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return Array.ConvertAll(values, value =>
            (Sorted.CountBelow(sorted, value) + Sorted.CountAtMost(sorted, value) + 1) / 2.0
        );
    }

    // Each value times the other's distance from its mean.
    private static double[] Times(double[] values, double[] others)
    {
        double mean = others.DefaultIfEmpty().Average();
        return [.. values.Zip(others, (value, other) => value * (other - mean))];
    }

    private static double[] Standardised(double[] terms)
    {
        double length = Math.Sqrt(terms.Sum(term => term * term));
        return length > 0 ? Array.ConvertAll(terms, term => term / length) : terms;
    }

    private double Sum(int score) => Math.Round(Simd.Sum(_terms[score], Signs, new Affine(0, 1)), 11);
}

using GofNotebooks.Numerics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Smooth departures: a shift, another spread, a lean to one side, and heavier or lighter tails.</summary>
internal sealed class ShapeSearch
{
    // What estimation has mostly taken up cannot be a finding: the mean is never off under a fitted normal law.
    private const double MostExplained = 0.7;

    private readonly double[] _masses;
    private readonly List<Trait> _traits;

    public ShapeSearch(Comparison comparison)
    {
        Slice[] slices = comparison.Slices;
        double total = slices.Sum(slice => slice.Expected);
        _masses = Array.ConvertAll(slices, slice => slice.Expected / total);
        Estimated = [.. comparison.Estimated.Select(Standardised).OfType<double[]>()];

        Tails[] levels = MidLevels();
        double[] z = Array.ConvertAll(levels, StandardNormal.Quantile);
        double[] c = Array.ConvertAll(levels, level => level.P - level.Q);
        double median = slices[Array.FindIndex(levels, level => level.P >= 0.5) is >= 0 and int middle ? middle : ^1].Value;
        double[] x = Array.ConvertAll(slices, slice => slice.Value - median);
        static double[] Map(double[] values, Converter<double, double> f) => Array.ConvertAll(values, f);

        // The last two scores are uncorrelated with z and z², and grow more slowly than cubes and fourth powers.
        var facts = new ShapeFacts(comparison);
        _traits =
        [
            Of(facts.Shift, z, c, x),
            Of(facts.Spread, Map(z, v => v * v), Map(c, Math.Abs), Map(x, v => v * v), Map(x, Math.Abs)),
            Of(facts.Skew, Map(z, v => v * Math.Abs(v) - 1.596 * v)),
            Of(facts.Tails, Map(z, v => 0.399 * v * v - Math.Abs(v))),
        ];
    }

    /// <summary>The columns that let a model move the estimated parameters.</summary>
    public double[][] Estimated { get; }

    /// <summary>The best form of each trait that the plain summaries bear out.</summary>
    public IEnumerable<Departure> Candidates(Tilt model)
    {
        foreach (Trait trait in _traits.Where(trait => trait.Columns.Length > 0))
        {
            Tilt best = trait.Columns.Select(column => model.With(column)).MinBy(tilt => tilt.Misfit)!;
            // Once a trait is found, all its forms are allowed for, or what one leaves over would pass for a further finding.
            if (trait.Describe(Math.Sign(best.Slope)) is { } finding)
                yield return new Departure(finding, model.Misfit - best.Misfit, Departure.PlainHurdle, () =>
                    trait.Columns.Aggregate(model, (tilt, column) => tilt.With(column))
                );
        }
    }

    private Trait Of(Func<int, Finding?> describe, params double[][] forms)
    {
        double[][] columns = [.. forms.Select(Standardised).OfType<double[]>()];
        return new Trait(describe, columns.Length == 0 || Explained(columns[0]) > MostExplained ? [] : columns);
    }

    private Tails[] MidLevels()
    {
        var below = new double[_masses.Length];
        var above = new double[_masses.Length];
        for (int j = 1; j < _masses.Length; j++)
        {
            below[j] = below[j - 1] + _masses[j - 1];
            above[^(j + 1)] = above[^j] + _masses[^j];
        }
        return
        [
            .. _masses.Select(
                (mass, j) =>
                    Tails.FromBoth(
                        Math.Max(below[j] + mass / 2, OmnibusValues.LeastTail),
                        Math.Max(above[j] + mass / 2, OmnibusValues.LeastTail)
                    )
            ),
        ];
    }

    // The share of a standardised column's variance that the estimated parameters account for.
    private double Explained(double[] column)
    {
        List<double[]> basis = [];
        foreach (double[] score in Estimated)
        {
            double[] rest = basis.Aggregate(score, Without);
            if (Product(rest, rest) > 1e-6)
                basis.Add(Standardised(rest)!);
        }
        return basis.Sum(unit => Math.Pow(Product(column, unit), 2));
    }

    private double[] Without(double[] column, double[] unit)
    {
        double share = Product(column, unit);
        return [.. column.Zip(unit, (a, b) => a - share * b)];
    }

    private double Product(double[] a, double[] b) => _masses.Select((mass, j) => mass * a[j] * b[j]).Sum();

    // To mean 0 and variance 1 under the null hypothesis; null if it is constant or overflows.
    private double[]? Standardised(double[] column)
    {
        double mean = _masses.Zip(column, (mass, value) => mass * value).Sum();
        double[] centred = Array.ConvertAll(column, value => value - mean);
        double deviation = Math.Sqrt(Product(centred, centred));
        if (!(deviation > 1e-9 * Math.Abs(mean) && double.IsFinite(deviation)))
            return null;
        return Array.ConvertAll(centred, value => Math.Clamp(value / deviation, -1e4, 1e4));
    }

    /// <summary>Its description takes the direction, 1 for more and −1 for less.</summary>
    private sealed record Trait(Func<int, Finding?> Describe, double[][] Columns);
}

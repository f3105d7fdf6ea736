using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>The likelihood of observations: the density at each point, and the probability of each interval.</summary>
internal sealed class Likelihood(Observations seen) : ILoss
{
    // In a cell that holds less than this share of its tail, subtraction loses more digits than the midpoint rule does.
    private const double Narrow = 1e-4;

    private readonly Levels _levels = new();
    private double[] _masses = [];

    /// <summary>Minus the mean log likelihood.</summary>
    [MethodImpl(Simd.Hot)]
    public double Of(Distribution law)
    {
        double sum = OfPoints(law);
        if (seen.Above.Count > 0)
        {
            law.Evaluate(seen.Above.Values, _levels);
            sum += Simd.Sum(_levels.LogQ, seen.Above.Masses, new Affine(0, 1));
        }
        if (seen.Below.Count > 0)
        {
            law.Evaluate(seen.Below.Values, _levels);
            sum += Simd.Sum(_levels.LogP, seen.Below.Masses, new Affine(0, 1));
        }
        if (seen.Entries.Count > 0)
        {
            law.Evaluate(seen.Entries.Values, _levels);
            sum -= Simd.Sum(_levels.LogQ, seen.Entries.Masses, new Affine(0, 1));
        }
        if (seen.Cells.Length > 0)
            sum += OfCells(law);
        return -sum / seen.TotalMass;
    }

    /// <summary>Moves a law from a first estimate, if it has one, to the best fit. The size is that of the sample.</summary>
    public bool Fit(Distribution law, double size) =>
        law.FreeCount == 0 || (AreEnoughFor(law) && RecordedFit.Search(law, this, seen, size));

    /// <summary>Moves a law to the maximum nearby. False if the observations are too few, or none is reached.</summary>
    public bool Maximise(Distribution law, double tolerance = Minimiser.Rounding) =>
        law.FreeCount == 0 || (AreEnoughFor(law) && RecordedFit.Climb(law, this, seen, tolerance));

    /// <summary>Whether enough was seen to estimate the law's free parameters.</summary>
    public bool AreEnoughFor(Distribution law)
    {
        bool hasTwoClasses =
            seen.Cells.Length > 1 || (seen.Cells.Length == 1 && law.FreeCount == 1 && seen.Above.Count + seen.Below.Count > 0);
        if (hasTwoClasses || seen.Points.Length >= law.FreeCount)
            return true;

        // Limits alone tell a place if they come from both sides, and a spread if no one value would suit them all.
        ReadOnlySpan<double> above = seen.Above.Values;
        ReadOnlySpan<double> below = seen.Below.Values;
        return !above.IsEmpty && !below.IsEmpty && above[0] < below[^1] && (law.FreeCount == 1 || below[0] < above[^1]);
    }

    private double OfPoints(Distribution law)
    {
        SampleView points = seen.Points;
        if (points.Length == 0)
            return 0;
        var data = new FitData(points.Values, points.Masses(ref _masses));
        return data.Total * law.MeanLogDensity(data);
    }

    [MethodImpl(Simd.Hot)]
    private double OfCells(Distribution law)
    {
        ReadOnlySpan<double> edges = seen.Edges;
        law.Evaluate(edges, _levels);
        ReadOnlySpan<double> probabilities = _levels.Masses();
        double sum = 0;
        foreach (Interval cell in seen.Cells)
        {
            Tails from = _levels[cell.From];
            Tails to = _levels[cell.To];
            bool isAtHand = cell.To == cell.From + 1 && probabilities[cell.To] > 1e-290;
            double logMass = isAtHand ? Math.Log(probabilities[cell.To]) : Tails.LogBetween(from, to);
            if (logMass < Math.Log(Narrow) + Math.Min(from.LogP, to.LogQ))
                logMass = law.LogDensity(cell.Value) + (law.IsDiscrete ? 0 : Math.Log(edges[cell.To] - edges[cell.From]));
            sum += cell.Mass * logMass;
        }
        return sum;
    }
}

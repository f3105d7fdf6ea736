using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>
/// The fit of a triangle with a free mode to recorded data. Any value may make a peak of the likelihood. The highest is often a
/// right triangle that stands on the least or the largest value, in a corner which no search would quite reach.
/// </summary>
internal sealed class TriangleSearch(TriangularLaw law, ILoss loss, double tolerance)
{
    private const int Modes = 12;

    private readonly double[] _best = new double[3];
    private double _least = double.PositiveInfinity;

    /// <summary>The best of the right triangles and the peak near the law's present parameters.</summary>
    public bool Climb(Observations seen)
    {
        double[] start = [.. law.Theta];
        (double low, double high) = StandIns.Anchors(seen);
        TryCorner(0, low, Math.Max(start[1], high + (high - low) / 10));
        TryCorner(1, high, Math.Min(start[0], low - (high - low) / 10));
        // The search starts with every value inside the support.
        double lower = law.Offer(0, Math.Min(start[0], low - (high - low) / 100));
        double upper = law.Offer(1, Math.Max(start[1], high + (high - low) / 100));
        law.Theta[2] = Math.Max(lower, Math.Min(upper, start[2]));
        Keep(ParameterSearch.Minimise(law, loss, tolerance));
        return Finish();
    }

    /// <summary>The same, and the peaks near modes that are spread over the data.</summary>
    public bool Explore(Observations seen, in FitData standIns)
    {
        Keep(ParameterSearch.Minimise(law, loss, tolerance));
        double margin = (standIns.Max - standIns.Min) / 10;
        (double low, double high) = StandIns.Anchors(seen);
        TryCorner(0, low, standIns.Max + margin);
        TryCorner(1, high, standIns.Min - margin);
        for (int i = 0; i < Modes; i++)
        {
            double lower = law.Offer(0, standIns.Min - margin);
            double upper = law.Offer(1, standIns.Max + margin);
            law.Theta[2] = Math.Max(lower, Math.Min(upper, standIns.Quantile((i + 0.5) / Modes)));
            law.Free[2] = false;
            bool hasEnds = ParameterSearch.Minimise(law, loss, 1e-6);
            law.Free[2] = true;
            Keep(hasEnds && ParameterSearch.Minimise(law, loss, tolerance));
        }
        return Finish();
    }

    // Puts the mode and one end on a value, and searches for the other end.
    private void TryCorner(int end, double value, double otherEnd)
    {
        if (!law.Free[end])
            return;
        law.Offer(1 - end, otherEnd);
        (law.Theta[end], law.Theta[2]) = (value, value);
        (law.Free[end], law.Free[2]) = (false, false);
        bool isFound = ParameterSearch.Minimise(law, loss, tolerance);
        (law.Free[end], law.Free[2]) = (true, true);
        Keep(isFound);
    }

    private void Keep(bool isFound)
    {
        double value = isFound ? loss.Of(law) : double.PositiveInfinity;
        if (!(value < _least - RecordedFit.ClearGain))
            return;
        _least = value;
        law.Theta.CopyTo(_best, 0);
    }

    private bool Finish()
    {
        _best.CopyTo(law.Theta, 0);
        return double.IsFinite(_least) && law.Update();
    }
}

using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Composite;

/// <summary>Where a search put a threshold.</summary>
internal enum Threshold
{
    NotFound,
    AtPeak,

    /// <summary>The likelihood goes on rising as it falls.</summary>
    FarOff,

    /// <summary>The likelihood rises all the way to the least value.</summary>
    ByLeastValue,
}

/// <summary>
/// Profiles a threshold, by the log of its gap from the least value as a share of the data's range. With a loss, the data only
/// stands in for what was recorded, and gives each search of the other parameters its start.
/// </summary>
internal readonly ref struct ThresholdSearch(ShiftedLaw law, FitData data, (double Least, double Most) ends, ILoss? loss)
{
    public const double Nearest = -16;
    public const double Farthest = 5;

    private const double Tolerance = 1e-9;

    private readonly FitData _data = data;

    /// <summary>Leaves the law at the highest local maximum, if there is one.</summary>
    public Threshold Run()
    {
        if (!(ends.Most > ends.Least))
            return Threshold.NotFound;
        double peak = double.NaN;
        double highest = double.NegativeInfinity;
        double outer = double.NegativeInfinity;
        double middle = HeightAt(Farthest);
        for (double gap = Farthest - 1; gap >= Nearest; gap--)
        {
            double inner = HeightAt(gap);
            if (middle >= outer && middle > inner && middle > highest)
            {
                highest = middle;
                peak = gap + 1;
            }
            outer = middle;
            middle = inner;
        }
        if (!double.IsFinite(HeightAt(double.IsNaN(peak) ? ByLeastValue() : Refined(peak))))
            return Threshold.NotFound;
        return peak switch
        {
            double.NaN => Threshold.ByLeastValue,
            Farthest => Threshold.FarOff,
            _ => Threshold.AtPeak,
        };
    }

    // By golden sections.
    private double Refined(double peak)
    {
        const double Ratio = 0.618033988749895;
        double low = peak - 1;
        double high = Math.Min(Farthest, peak + 1);
        double kept = double.Lerp(low, high, Ratio);
        double height = HeightAt(kept);
        for (int step = 0; step < 24; step++)
        {
            double probe = low + high - kept;
            double probeHeight = HeightAt(probe);
            double worse = probeHeight > height ? kept : probe;
            kept = probeHeight > height ? probe : kept;
            height = Math.Max(height, probeHeight);
            if (worse < kept)
                low = worse;
            else
                high = worse;
        }
        return kept;
    }

    // The least value gets the probability that it has on average, 1/(n + 1): Cohen and Whitten's rule.
    private double ByLeastValue()
    {
        double low = 2 * Nearest;
        double high = 0;
        for (int step = 0; step < 24; step++)
        {
            double gap = (low + high) / 2;
            if (double.IsFinite(HeightAt(gap)) && law.At(ends.Least).P > 1 / (_data.Size + 1))
                high = gap;
            else
                low = gap;
        }
        return high;
    }

    // Fits the other parameters for one gap, and returns the mean log likelihood.
    private double HeightAt(double logShare)
    {
        double shift = ends.Least - law.InnerLower - (ends.Most - ends.Least) * Math.Exp(logShare);
        if (loss is null)
            return law.FitAt(shift, _data);
        int beneath = Sorted.CountAtMost(_data.Values, shift + law.InnerLower);
        if (!double.IsFinite(law.FitAt(shift, _data.Slice(beneath, _data.Values.Length))))
            return double.NegativeInfinity;
        law.Free[^1] = false;
        bool isFound = ParameterSearch.Minimise(law, loss, Tolerance);
        law.Free[^1] = true;
        return isFound ? -loss.Of(law) : double.NegativeInfinity;
    }
}

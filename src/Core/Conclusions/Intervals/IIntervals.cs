using GofNotebooks.Distributions;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>One way of finding confidence intervals for a fit. docs/methods.md says which fit gets which.</summary>
internal interface IIntervals
{
    Estimate[] Of(Target[] targets);
}

/// <summary>The least and the greatest value over the corners of an exact confidence region.</summary>
internal sealed class ExactRegion(Distribution fitted, double[][] corners) : IIntervals
{
    public Estimate[] Of(Target[] targets) => Array.ConvertAll(targets, Of);

    private Estimate Of(Target target)
    {
        double value = target.Of(fitted);
        double[] values = [value, .. fitted.AtEach(corners, target.Of)];
        return new(value, values.Min(), values.Max());
    }
}

/// <summary>For a fit whose likelihood cannot be relied on, and for weighted data, which has none.</summary>
internal sealed class NoIntervals(Distribution fitted) : IIntervals
{
    public Estimate[] Of(Target[] targets) => Array.ConvertAll(targets, target => Estimate.Alone(target.Of(fitted)));
}

/// <summary>
/// For a mixture, which can hide a part wherever few values were seen. Its quantiles and chances get intervals only where
/// some of those lie on either side.
/// </summary>
internal sealed class WithinData(IIntervals inner, Distribution fitted, Sample seen) : IIntervals
{
    private const int FewestBeyond = 4;

    public Estimate[] Of(Target[] targets)
    {
        Target[] within = Array.FindAll(targets, target => target.Place(fitted) is not { } place || IsWithin(place));
        Dictionary<Target, Estimate> found = within.Zip(inner.Of(within)).ToDictionary();
        return Array.ConvertAll(targets, target => found.GetValueOrDefault(target, Estimate.Alone(target.Of(fitted))));
    }

    private bool IsWithin(double place)
    {
        double below = 0;
        double above = 0;
        for (int i = 0; i < seen.Values.Length; i++)
        {
            // A bin's values are known to lie on one side only if all of it does.
            below += (seen.Bins?.Upper[i] ?? seen.Values[i]) <= place ? seen.View.CountAt(i) : 0;
            above += (seen.Bins?.Lower[i] ?? seen.Values[i]) >= place ? seen.View.CountAt(i) : 0;
        }
        return Math.Min(below, above) >= FewestBeyond;
    }
}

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

using GofNotebooks.Experiments;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks;

/// <summary>What can a test detect?</summary>
public static class Power
{
    /// <summary>The power of every method in one experiment.</summary>
    /// <exception cref="InputException">The experiment or options cannot be used.</exception>
    public static PowerCurve Of(Experiment experiment, PowerOptions? options = null) =>
        Curve(_ => experiment, [experiment.Design.X.Size], options, "n");

    /// <summary>The power of every method at each value of a parameter, which may be the sample size.</summary>
    /// <exception cref="InputException">An experiment or the options cannot be used.</exception>
    public static PowerCurve Curve(
        Func<double, Experiment> experiment,
        IEnumerable<double> values,
        PowerOptions? options = null,
        string parameter = "a"
    )
    {
        options ??= new();
        return new PowerEngine(options, options.Start()).Curve(experiment, [.. values.Take(Limits.GridPoints + 1)], parameter)
            ?? throw new NothingDeliveredException();
    }

    /// <summary>The sample size at which each method reaches the target power.</summary>
    /// <exception cref="InputException">An experiment or the options cannot be used.</exception>
    public static SampleSizeResult SampleSize(
        Func<int, Experiment> experiment,
        double target = 0.8,
        PowerOptions? options = null
    ) => SizeSearch.Run(experiment, target, options ?? new());

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Grid(double from, double to, int count)
    {
        Limits.Check(count, 1, Limits.GridPoints, "The number of points");
        if (!double.IsFinite(to - from))
            throw new InputException("A grid needs finite ends.");
        // Rounded to 14 digits, so that 0.1 + 0.2 is shown and exported as 0.3.
        return count == 1 ? [from] : Array.ConvertAll(Bins.EqualEdges(from, to, count - 1), value => Text.Rounded(value, 14));
    }
}

namespace GofNotebooks;

/// <summary>Options of <see cref="Power"/> and <see cref="CaseStudies"/>.</summary>
public sealed record PowerOptions : SimulationOptions
{
    /// <summary>The number of data sets simulated at each point.</summary>
    public int Runs { get; init; } = 1000;

    /// <summary>How parameters are estimated for the chi-square methods.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>The largest sample size that <see cref="Power.SampleSize"/> tries.</summary>
    public int MaxSize { get; init; } = 20_000;

    /// <summary>Leaves out the omnibus and combined tests, so that methods with their own p-values need no null sample.</summary>
    internal bool OmitCombined { get; init; }

    /// <summary>A test's options, with the rules for chi-square's classes from these.</summary>
    internal T Shared<T>(T options)
        where T : SimulationOptions =>
        (T)(
            (SimulationOptions)options with
            {
                LargeClasses = LargeClasses,
                SmallClasses = SmallClasses,
                MinimumExpected = MinimumExpected,
            }
        );
}

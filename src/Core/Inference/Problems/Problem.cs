using GofNotebooks.Distributions;
using GofNotebooks.Inference.Data;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Problems;

/// <summary>
/// One kind of test, with one worker's buffers. A test loads its data once and replicates many times; a power study
/// loads a new data set for every run. Neither allocates once the buffers have grown.
/// </summary>
internal abstract class Problem
{
    /// <summary>Takes the data and fits what needs fitting; false if that fails. One-sample problems ignore y.</summary>
    public abstract bool Load(in SampleView x, in SampleView y);

    /// <summary>The loaded data, for the methods to measure until the next call.</summary>
    public abstract TestData Observe();

    /// <summary>One data set simulated under the null hypothesis; null if it could not be refitted.</summary>
    public abstract TestData? Replicate(int index, RandomStream random);

    /// <summary>The largest distance between the distribution functions, for the loaded data.</summary>
    public abstract Gap LargestGap();

    /// <summary>Spends time now to make many replicates of the loaded data cheaper.</summary>
    public virtual void PrepareToRepeat() { }
}

/// <summary>A goodness-of-fit problem.</summary>
internal abstract class FitProblem : Problem
{
    /// <summary>The law as fitted to the loaded data.</summary>
    public abstract Distribution Fitted { get; }

    /// <summary>The fitted law's classes, for data that is counted or binned.</summary>
    public virtual ClassTable? Classes => null;

    public static FitProblem Create(
        Distribution law,
        Bins? bins,
        MethodFamily family,
        ChiSquareRules rules,
        WeightedSource? source,
        bool fromMidpoints = false
    ) =>
        family switch
        {
            { IsWeighted: true } => new WeightedFit(law, bins, source),
            { Kind: DataKind.Continuous } => new ContinuousFit(law, rules),
            _ => new CountsFit(law, bins, family.Kind, rules, fromMidpoints),
        };
}

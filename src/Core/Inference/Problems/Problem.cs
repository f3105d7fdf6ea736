using GofNotebooks.Distributions;
using GofNotebooks.Inference.Data;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Problems;

/// <summary>One worker's source of data sets under the null hypothesis.</summary>
internal interface IReplicates
{
    /// <summary>One simulated data set, which holds until the next; null if it could not be refitted.</summary>
    TestData? Replicate(int index, RandomStream random);

    /// <summary>Spends time now to make many replicates cheaper.</summary>
    void PrepareToRepeat() { }
}

/// <summary>
/// One kind of test, with one worker's buffers. A test loads its data once and replicates many times; a power study
/// loads a new data set for every run. Neither allocates once the buffers have grown.
/// </summary>
internal abstract class Problem : IReplicates
{
    /// <summary>Takes the data and fits what needs fitting; false if that fails. One-sample problems ignore y.</summary>
    public abstract bool Load(in SampleView x, in SampleView y);

    /// <summary>The loaded data, for the methods to measure until the next call.</summary>
    public abstract TestData Observe();

    public abstract TestData? Replicate(int index, RandomStream random);

    /// <summary>The largest distance between the distribution functions, for the loaded data.</summary>
    public abstract Gap LargestGap();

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

namespace GofNotebooks.Inference;

/// <summary>
/// One kind of test, with one worker's buffers. A test loads its data once and replicates many times; a power study
/// loads a new data set for every run. Neither allocates once the buffers have grown.
/// </summary>
internal abstract class Problem
{
    /// <summary>Takes the data and fits what needs fitting; false if that fails. One-sample problems ignore y.</summary>
    public abstract bool Load(in SampleView x, in SampleView y);

    /// <summary>The statistics of the loaded data.</summary>
    public abstract void Observe(Row row);

    /// <summary>The statistics of one data set simulated under the null hypothesis; false if it could not be refitted.</summary>
    public abstract bool Replicate(int index, RandomStream random, Row row);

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
        MethodPlan plan,
        ChiSquareRules rules,
        WeightedSource? source,
        bool fromMidpoints = false
    ) =>
        plan.Family switch
        {
            { IsWeighted: true } => new WeightedFit(law, bins, source),
            { Kind: DataKind.Continuous } => new ContinuousFit(law, plan, rules),
            _ => new CountsFit(law, bins, plan, rules, fromMidpoints),
        };
}

using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Resampling;

/// <summary>One worker's source of data sets under the null hypothesis.</summary>
internal interface IReplicates
{
    /// <summary>The number of permutations, if replicates 0, 1, … visit each of them once.</summary>
    int? Ways => null;

    /// <summary>One simulated data set, which holds until the next; null if it could not be refitted.</summary>
    TestData? Replicate(int index, RandomStream random);

    /// <summary>Spends time now to make many replicates cheaper.</summary>
    void PrepareToRepeat() { }
}

/// <summary>
/// A question's data and its replicates, in one thread's buffers. A test loads its data once and replicates many times; a power study
/// loads a new data set for every run. Neither allocates once the buffers have grown.
/// </summary>
internal abstract class Worker : IReplicates
{
    public virtual int? Ways => null;

    /// <summary>Takes the data and fits what needs fitting; false if that fails. Those of one sample ignore y.</summary>
    public abstract bool Load(in SampleView x, in SampleView y);

    /// <summary>The loaded data, for the methods to measure until the next call.</summary>
    public abstract TestData Observe();

    public abstract TestData? Replicate(int index, RandomStream random);

    /// <summary>The largest distance between the distribution functions, for the loaded data, if there are two.</summary>
    public virtual Gap LargestGap() => Gap.None;

    public virtual void PrepareToRepeat() { }
}

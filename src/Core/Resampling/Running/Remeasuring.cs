using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Resampling.Running;

/// <summary>Draws a test's first replicates again, for a measure that is too costly to take of them all.</summary>
internal static class Remeasuring
{
    /// <summary> Replicates that fail are left out.</summary>
    public static T[] Each<T>(int count, Func<Worker> load, SimulationOptions options, Func<TestData, T> measure)
        where T : class
    {
        var measures = new T?[count];
        ReplicateBody Body(IReplicates worker) =>
            (index, random) => measures[index] = worker.Replicate(index, random) is { } data ? measure(data) : null;
        new Replicator(null, load).Run(0, count, options.Seed, options.StartAside(), Body);
        return [.. measures.OfType<T>()];
    }
}

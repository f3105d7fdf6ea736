using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Resampling.Running;

/// <summary>What is kept of the first replicates besides their scores: enough to place a band, and intervals.</summary>
internal sealed class ReplicateLog(int replicates)
{
    private const int BandReplicates = 1000;
    private const int IntervalReplicates = 5000;

    private readonly double?[] _divergences = new double?[Math.Min(replicates, BandReplicates)];
    private readonly double[]?[] _estimates = new double[Math.Min(replicates, IntervalReplicates)][];

    /// <summary>The values of <see cref="TestData.LargestDivergence"/>.</summary>
    public double[] Divergences => [.. _divergences.OfType<double>().Where(double.IsFinite)];

    /// <summary>The parameters of the refitted laws.</summary>
    public double[][] Estimates => [.. _estimates.OfType<double[]>()];

    public void Enter(int index, TestData data)
    {
        if (index < _divergences.Length)
            _divergences[index] = data.LargestDivergence();
        if (index < _estimates.Length && data.FittedLaw is { FreeCount: > 0 } law)
            _estimates[index] = [.. law.Theta];
    }

    /// <summary>The entries of a stretch of replicates, as far as there are any.</summary>
    public (double?[] Divergences, double[]?[] Estimates) Between(int from, int to) =>
        ([.. _divergences.Take(from..to)], [.. _estimates.Take(from..to)]);

    public void Put(int from, double?[] divergences, double[]?[] estimates)
    {
        divergences.CopyTo(_divergences, Math.Min(from, _divergences.Length));
        estimates.CopyTo(_estimates, Math.Min(from, _estimates.Length));
    }
}

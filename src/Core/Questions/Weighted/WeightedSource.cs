using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Weighted;

/// <summary>Simulates weighted data: draws from one law or sampler, weighted to represent another. One for each worker.</summary>
internal sealed class WeightedSource
{
    private readonly Distribution? _drawnFrom;
    private readonly LawSampler? _lawSampler;
    private readonly Func<Random, double>? _sampler;
    private readonly Func<double, double>? _weight;
    private readonly Levels _levels = new();
    private double[] _logs = [];

    /// <summary>Without a weight function, a value's weight is the target's density over that of the law drawn from.</summary>
    public WeightedSource(Distribution? drawnFrom, Func<Random, double>? sampler = null, Func<double, double>? weight = null)
    {
        _drawnFrom = drawnFrom?.Clone();
        _sampler = sampler;
        _weight = weight;
        _lawSampler = _drawnFrom is null ? null : LawSampler.Tabulated(_drawnFrom);
    }

    /// <summary>Refuses a law whose draws cannot be weighted to represent the target.</summary>
    public static void CheckCovers(Distribution drawnFrom, Distribution target, Term option)
    {
        if (drawnFrom.IsDiscrete != target.IsDiscrete)
            throw new InputException(
                $"{option} and the distribution that the data represents must both be continuous, or both discrete."
            );
        double below = target.At(drawnFrom.IsDiscrete ? drawnFrom.Lower - 1 : drawnFrom.Lower).P;
        if (below + target.At(drawnFrom.Upper).Q > 1e-9)
            throw new InputException(
                $"{option.With(new Law(drawnFrom))} does not cover all the values of {Law.Snapshot(target)}, so no weights can represent it."
            );
    }

    public void Draw(RandomStream random, int count, Distribution target, SampleBuffer sample)
    {
        sample.Reset(count);
        if (_lawSampler is not null)
        {
            _lawSampler.Draw(random, _levels, sample.Values);
        }
        else
        {
            foreach (ref double value in sample.Values)
                value = UserCode.Call(_sampler!, random, "Sampler");
            sample.Values.Sort();
        }
        Weigh(sample.Values, target, sample.AddWeights());
    }

    public void Weigh(ReadOnlySpan<double> values, Distribution target, Span<double> weights)
    {
        if (_weight is null)
        {
            Span<double> logs = Buffers.Take(ref _logs, values.Length);
            target.LogDensities(values, weights);
            _drawnFrom!.LogDensities(values, logs);
            for (int i = 0; i < values.Length; i++)
                weights[i] -= logs[i];
            Simd.Map(weights, weights, new ExpOf(0, 1));
            return;
        }
        for (int i = 0; i < values.Length; i++)
        {
            weights[i] = UserCode.Call(_weight, values[i], "Weight");
            if (Validate.WeightProblem(weights[i]) is { } problem)
                throw new InputException(
                    $"The weight function returned {Text.Number(weights[i])} at {Text.Number(values[i])}: {problem}"
                );
        }
    }
}

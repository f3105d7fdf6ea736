using System.Runtime.InteropServices;
using GofNotebooks.Numerics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Statistics;

/// <summary>
/// The ranks at which a large sample is simulated: all of the outermost, every one that the tail components look at, and
/// between those even steps, of at most a 32nd of the way to the nearer end and a <paramref name="pieces"/>th of the sample.
/// </summary>
internal sealed class SparseRanks(int pieces)
{
    private const double StepsToTheEnd = 32;

    private readonly List<double> _ranks = [];
    private double[] _steps = [];
    private double[] _weights = [];

    public int Size { get; private set; }

    /// <summary>Ascending, from 1 to <see cref="Size"/>.</summary>
    public ReadOnlySpan<double> Ranks => CollectionsMarshal.AsSpan(_ranks);

    /// <summary>Each rank less the one before it.</summary>
    public ReadOnlySpan<double> Steps => _steps.AsSpan(0, _ranks.Count);

    /// <summary>The weights that turn a sum over these ranks into one over all.</summary>
    public ReadOnlySpan<double> Weights => _weights.AsSpan(0, _ranks.Count);

    /// <summary>The stream of the present replicate, which places the values that were not drawn.</summary>
    public RandomStream Random { get; set; } = new();

    public void Prepare(int size)
    {
        if (size == Size)
            return;
        Size = size;
        _ranks.Clear();
        _ranks.Add(1);
        foreach (double anchor in TailScan.Ranks(size)[1..])
            StepTo(anchor);
        StepTo((size + 1) / 2);
        for (int j = _ranks.Count - 2; j >= 0; j--)
            _ranks.Add(size + 1 - _ranks[j]);

        Span<double> steps = Buffers.Take(ref _steps, _ranks.Count);
        for (int j = 0; j < steps.Length; j++)
            steps[j] = j == 0 ? 1 : _ranks[j] - _ranks[j - 1];
        Weigh(steps, Buffers.Take(ref _weights, steps.Length));
    }

    /// <summary>How many of all the values have a level of at most each ascending cut, given the levels at these ranks.</summary>
    [MethodImpl(Simd.Hot)]
    public void CountAtMost(ReadOnlySpan<double> levels, ReadOnlySpan<double> cuts, Span<int> counts)
    {
        // Between two known points the other values lie at random, so the count up to a cut is binomial.
        double knownLevel = 0;
        double knownCount = 0;
        for (int c = 0; c < cuts.Length; c++)
        {
            int above = Sorted.CountAtMost(levels, cuts[c]);
            if (above > 0 && _ranks[above - 1] > knownCount)
            {
                knownLevel = levels[above - 1];
                knownCount = _ranks[above - 1];
            }
            if (above < levels.Length && cuts[c] > knownLevel)
            {
                double share = (cuts[c] - knownLevel) / (levels[above] - knownLevel);
                knownCount += CountDraws.Binomial(Random, _ranks[above] - 1 - knownCount, share);
                knownLevel = cuts[c];
            }
            counts[c] = (int)knownCount;
        }
    }

    // The trapezoid rule for sums, less its error as the second differences estimate it. That error would grow with n.
    private static void Weigh(ReadOnlySpan<double> steps, Span<double> weights)
    {
        for (int j = 0; j < steps.Length; j++)
            weights[j] = (steps[j] + (j + 1 < steps.Length ? steps[j + 1] : 1)) / 2;
        for (int j = 1; j < steps.Length - 1; j++)
        {
            double left = steps[j];
            double right = steps[j + 1];
            double error = (left * (left * left - 1) + right * (right * right - 1)) / (12 * (left + right));
            weights[j - 1] -= error / left;
            weights[j] += error / left + error / right;
            weights[j + 1] -= error / right;
        }
    }

    private void StepTo(double anchor)
    {
        double from = _ranks[^1];
        double longest = Math.Max(1, Math.Floor(Math.Min(from / StepsToTheEnd, (double)Size / pieces)));
        double count = Math.Ceiling((anchor - from) / longest);
        for (int step = 1; step <= count; step++)
            _ranks.Add(from + Math.Round((anchor - from) * step / count));
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Continuous;

/// <summary>Replicates of a large sample from a fitted continuous law, drawn only at <see cref="SparseRanks"/>.</summary>
internal sealed class SparseWorker : IReplicates
{
    /// <summary>Up to this size every value is drawn.</summary>
    public const int LargestDense = 20_000;

    private const int SmoothPieces = 1024;

    private readonly Distribution _fitted;
    private readonly Distribution _refitted;
    private readonly LawSampler _sampler;
    private readonly ContinuousData _data;
    private readonly SparseRanks _ranks;
    private readonly double? _rate;
    private readonly int _size;
    private AlignedBuffer _drawn;

    public SparseWorker(Distribution fitted, int size, ChiSquareRules rules)
    {
        _fitted = fitted.Clone();
        _refitted = fitted.Clone();
        _sampler = LawSampler.Tabulated(_fitted);
        _data = new ContinuousData(_fitted, rules);
        _ranks = new SparseRanks((int)Pieces(fitted, size));
        _rate = rules.Rate;
        _size = size;
    }

    /// <summary>Whether the sample is large enough to gain, and nothing needs every value, as a caller's own functions do.</summary>
    public static bool Suits(Distribution fitted, int size, double? rate, MethodPlan plan) =>
        Math.Min(size, rate ?? size) > LargestDense
        && Pieces(fitted, size) < size / 8
        && fitted is not IOwnSampler { HasSampler: true }
        && (fitted.IsBuiltIn || fitted.FreeCount == 0)
        && Array.TrueForAll(plan.Replicated, method => method.SuitsSparseRanks)
        && (fitted.IsSmooth || !HasGap(fitted, (int)Pieces(fitted, size)));

    [MethodImpl(Simd.Hot)]
    public TestData? Replicate(int index, RandomStream random)
    {
        _ranks.Prepare(_rate is { } rate ? (int)CountDraws.Poisson(random, rate) : _size);
        _ranks.Random = random;
        Span<double> x = _drawn.Take(_ranks.Ranks.Length);
        SortedUniforms.Draw(random, _ranks.Steps, _data.Levels);
        _sampler.ValuesAt(_data.Levels, x);
        if (_data.IsFitted)
        {
            var weighted = new FitData(x, _ranks.Weights, _ranks.Size) { IsRefit = true };
            if (!_refitted.CopyParameters(_fitted) || !_refitted.Fit(weighted))
                return null;
            _refitted.Evaluate(x, _data.Levels);
        }
        _data.Take(_drawn.AsMemory(x.Length), _refitted, _ranks);
        return _data;
    }

    // A kink is placed to about √n ranks, so steps must be shorter. A mixture's every part needs many ranks too.
    private static double Pieces(Distribution law, int size)
    {
        double pieces = law.IsSmooth ? SmoothPieces : 16 * Math.Sqrt(size);
        return law is IHasParts mixture ? Math.Max(pieces, 100 / mixture.LeastWeight) : pieces;
    }

    // Whether the density changes abruptly from one step to the next, as between parts of a mixture that lie far apart.
    private static bool HasGap(Distribution law, int pieces)
    {
        const int InTails = 32;
        const double MostChange = 0.1;
        double[] logDensities =
        [
            .. Enumerable
                .Range(InTails, pieces - 2 * InTails)
                .Select(i => law.LogDensity(law.Quantile(Tails.FromLower((double)i / pieces)))),
        ];
        return !logDensities.Zip(logDensities[1..]).All(pair => Math.Abs(pair.First - pair.Second) < MostChange);
    }
}

using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Statistics;

/// <summary>One sample's chi-square classes under one rule, and the statistics on them.</summary>
internal sealed class FitClasses(ClassRule rule, ChiSquareRules rules, Distribution prototype)
{
    private readonly ClassMerger _classes = new();
    private readonly Levels _levels = new();
    private readonly int _estimated = prototype.FreeCount;
    private readonly int _asked = rules.ClassesAsked(rule) + prototype.FreeCount;
    private readonly MinimumChiSquare? _minimum = rules.Minimise ? new(prototype.Clone()) : null;
    private double[] _cuts = [];
    private int[] _below = [];
    private Distribution _law = prototype;
    private ClassTable? _table;
    private double _size;

    public int DegreesOfFreedom => _classes.Count - 1 - _estimated + (rules.Rate is null ? 0 : 1);

    /// <summary>The law at which the last statistic was least, if statistics are minimised.</summary>
    public Distribution? Minimiser => _minimum?.Law;

    [MethodImpl(Simd.Hot)]
    public static double Statistic(ReadOnlySpan<double> observed, ReadOnlySpan<double> expected, Divergence divergence)
    {
        Vec sum = Vec.Zero;
        for (int i = 0; i < observed.Length; i += Simd.Width)
        {
            Vec o = Simd.Load(observed, i);
            Vec e = Simd.Load(expected, i);
            Vec term = divergence == Divergence.LikelihoodRatio ? Special.Deviance(o, e) * 2 : (o - e) * (o - e) / e;
            sum += Vec.AndNot(term & Simd.Live(i, observed.Length), Vec.Equals(o, e));
        }
        return Vec.Sum(sum);
    }

    /// <summary>The statistic on the classes that were last formed.</summary>
    [MethodImpl(Simd.Hot)]
    public double Statistic(Divergence divergence)
    {
        if (_minimum is null)
            return Statistic(_classes.Observed, _classes.Sizes, divergence);
        return _minimum.Find(_law, _classes, _table is null ? _cuts : _table.Values, _table?.Bins, _size, divergence);
    }

    /// <summary>Forms the classes of ascending values, given their levels under the law.</summary>
    public void Form(ReadOnlySpan<double> x, Levels levels, RankTables ranks, Distribution law)
    {
        _law = law;
        _size = rules.Rate ?? ranks.Size;
        if (rule is ClassRule.ManyEqualShares or ClassRule.FewEqualShares)
            EqualShares(levels.P, ranks);
        else
            EqualWidths(x, levels.P, ranks);
    }

    /// <summary>Forms them of all the bins of a histogram, or a discrete law's values from the least to the greatest observed.</summary>
    [MethodImpl(Simd.Hot)]
    public void Form(ReadOnlySpan<double> counts, double total, ClassTable table, Distribution law, DataKind kind)
    {
        _law = law;
        _table = table;
        _size = rules.Rate ?? total;
        bool trims = table.Bins is null or { Grid: not null };
        int first = trims ? counts.IndexOfAnyExcept(0.0) : 0;
        int cells = (trims ? counts.LastIndexOfAnyExcept(0.0) + 1 : counts.Length) - first;
        int runs = kind == DataKind.Unordered && rule == ClassRule.Many ? cells : Math.Min(cells, _asked);
        ReadOnlySpan<double> p = table.P;
        _classes.Begin(runs);
        int i = first;
        for (int run = 0; run < runs; run++)
        {
            // The outer runs take the tails.
            double observed = 0;
            double mass = run == 0 && first > 0 ? table.UpTo[first - 1] : 0;
            for (int end = first + (int)((run + 1L) * cells / runs); i < end; i++)
            {
                observed += counts[i];
                mass += p[i];
            }
            if (run < runs - 1)
                _classes.Add(observed, _size * mass, i);
            else
                _classes.Add(observed, _size * (mass + table.Beyond[i - 1]), counts.Length);
        }
        _classes.Merge(rules.LeastExpected, runs);
    }

    [MethodImpl(Simd.Hot)]
    private void EqualWidths(ReadOnlySpan<double> x, ReadOnlySpan<double> u, RankTables ranks)
    {
        double from = double.IsFinite(_law.Lower) ? _law.Lower : x[0];
        double to = double.IsFinite(_law.Upper) ? _law.Upper : x[^1];
        double width = (to - from) / _asked;
        Span<double> cuts = Buffers.Take(ref _cuts, width > 0 ? _asked - 1 : 0);
        Simd.Steps(from, width, cuts);
        _law.Evaluate(cuts, _levels);

        // Values that were not drawn are placed by their levels.
        ReadOnlySpan<int> below = ranks.Sparse is null
            ? CountsBelow(x, cuts, 1e-9 * width, ranks)
            : CountsBelow(u, _levels.P, 0, ranks);
        Simd.Map(_levels.Masses(), _classes.Begin(below), new Affine(0, _size));
        _classes.Merge(rules.LeastExpected, _asked);
    }

    [MethodImpl(Simd.Hot)]
    private void EqualShares(ReadOnlySpan<double> u, RankTables ranks)
    {
        int count = (int)Math.Max(2, Math.Min(_asked, _size / rules.LeastExpected));
        Span<double> cuts = Buffers.Take(ref _cuts, count - 1);
        Simd.Steps(0, 1.0 / count, cuts);
        _classes.Begin(CountsBelow(u, cuts, 1e-12, ranks)).Fill(_size / count);
        for (int j = 0; _minimum is not null && j < cuts.Length; j++)
            cuts[j] = _law.Quantile(Tails.FromLower(cuts[j]));
    }

    // 0, the number of values up to each cut, and the number of all values. The slack puts a value on a cut below it.
    [MethodImpl(Simd.Hot)]
    private ReadOnlySpan<int> CountsBelow(ReadOnlySpan<double> sorted, ReadOnlySpan<double> cuts, double slack, RankTables ranks)
    {
        Span<int> below = Buffers.Take(ref _below, cuts.Length + 2);
        ranks.CountAtMost(sorted, cuts, slack, below[1..]);
        below[0] = 0;
        below[^1] = ranks.Size;
        return below;
    }
}

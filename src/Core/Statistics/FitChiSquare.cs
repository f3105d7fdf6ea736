namespace GofNotebooks.Statistics;

/// <summary>How chi-square classes are formed and judged. With a rate, the sample size is random and has that mean.</summary>
internal sealed record ChiSquareRules(int Large, int Small, double LeastExpected, double? Rate = null, bool Minimise = false);

/// <summary>The one-sample chi-square statistics.</summary>
internal sealed class FitChiSquare(ChiSquareRules rules, Distribution prototype)
{
    private readonly ClassMerger _classes = new();
    private readonly Levels _levels = new();
    private readonly int _estimated = prototype.FreeCount;
    private readonly MinimumChiSquare? _minimum = rules.Minimise ? new(prototype.Clone()) : null;
    private double[] _cuts = [];
    private int[] _below = [];

    [MethodImpl(Simd.Hot)]
    public static double Statistic(ReadOnlySpan<double> observed, ReadOnlySpan<double> expected, bool likelihood)
    {
        Vec sum = Vec.Zero;
        for (int i = 0; i < observed.Length; i += Simd.Width)
        {
            Vec o = Simd.Load(observed, i);
            Vec e = Simd.Load(expected, i);
            Vec term = likelihood ? Special.Deviance(o, e) * 2 : (o - e) * (o - e) / e;
            sum += Vector512.AndNot(term & Simd.Live(i, observed.Length), Vector512.Equals(o, e));
        }
        return Vector512.Sum(sum);
    }

    /// <summary>Equal widths and equal probabilities, on ascending values and their levels under the law.</summary>
    [MethodImpl(Simd.Hot)]
    public void Continuous(ReadOnlySpan<double> x, Levels levels, Distribution law, Row row)
    {
        foreach (bool small in (ReadOnlySpan<bool>)[false, true])
        {
            if (row.WantsClasses(equalProbability: false, small))
                Report(row, false, small, law, rules.Rate ?? x.Length, EqualWidths(x, law, ClassCount(small)), null);
            if (row.WantsClasses(equalProbability: true, small))
                Report(row, true, small, law, rules.Rate ?? x.Length, EqualProbabilities(levels.P, law, ClassCount(small)), null);
        }
    }

    /// <summary>All the bins of a histogram, or a discrete law's values from the least to the greatest observed.</summary>
    [MethodImpl(Simd.Hot)]
    public void Counted(ReadOnlySpan<double> counts, double total, ClassTable table, Distribution law, bool unordered, Row row)
    {
        bool trims = table.Bins is null or { IsGrid: true };
        int first = trims ? counts.IndexOfAnyExcept(0.0) : 0;
        int cells = (trims ? counts.LastIndexOfAnyExcept(0.0) + 1 : counts.Length) - first;
        double size = rules.Rate ?? total;
        ReadOnlySpan<double> p = table.P;
        foreach (bool small in (ReadOnlySpan<bool>)[false, true])
        {
            if (!row.WantsClasses(equalProbability: false, small))
                continue;
            int runs = unordered && !small ? cells : Math.Min(cells, ClassCount(small));
            _classes.Begin(runs);
            for (int run = 0, i = first; run < runs; run++)
            {
                double observed = 0;
                double mass = run == 0 && first > 0 ? table.UpTo[first - 1] : 0;
                for (int end = first + (int)((run + 1L) * cells / runs); i < end; i++)
                {
                    observed += counts[i];
                    mass += p[i];
                }
                _classes.Add(
                    observed,
                    size * (run == runs - 1 ? mass + table.Beyond[i - 1] : mass),
                    run == runs - 1 ? counts.Length : i
                );
            }
            _classes.Merge(rules.LeastExpected, runs);
            Report(row, false, small, law, size, table.Values, table.Bins);
        }
    }

    private int ClassCount(bool small) => (small ? rules.Small : rules.Large) + _estimated;

    [MethodImpl(Simd.Hot)]
    private ReadOnlySpan<double> EqualWidths(ReadOnlySpan<double> x, Distribution law, int count)
    {
        double from = double.IsFinite(law.Lower) ? law.Lower : x[0];
        double to = double.IsFinite(law.Upper) ? law.Upper : x[^1];
        double size = rules.Rate ?? x.Length;
        double width = (to - from) / count;
        Span<double> cuts = Buffers.Take(ref _cuts, width > 0 ? count - 1 : 0);
        Simd.Steps(from, width, cuts);
        law.Evaluate(cuts, _levels);
        Simd.Map(_levels.Masses(), _classes.Begin(CountsBelow(x, cuts, 1e-9 * width)), new Affine(0, size));
        _classes.Merge(rules.LeastExpected, count);
        return cuts;
    }

    [MethodImpl(Simd.Hot)]
    private ReadOnlySpan<double> EqualProbabilities(ReadOnlySpan<double> u, Distribution law, int asked)
    {
        double size = rules.Rate ?? u.Length;
        int count = (int)Math.Max(2, Math.Min(asked, size / rules.LeastExpected));
        Span<double> cuts = Buffers.Take(ref _cuts, count - 1);
        Simd.Steps(0, 1.0 / count, cuts);
        _classes.Begin(CountsBelow(u, cuts, 1e-12)).Fill(size / count);
        for (int j = 0; _minimum is not null && j < cuts.Length; j++)
            cuts[j] = law.Quantile(Tails.FromLower(cuts[j]));
        return cuts;
    }

    // 0, the number of values up to each cut, and the number of all values. The slack puts a value on a cut below it.
    [MethodImpl(Simd.Hot)]
    private ReadOnlySpan<int> CountsBelow(ReadOnlySpan<double> sorted, ReadOnlySpan<double> cuts, double slack)
    {
        Span<int> below = Buffers.Take(ref _below, cuts.Length + 2);
        Sorted.CountAtMost(sorted, cuts, slack, below[1..]);
        below[0] = 0;
        below[^1] = sorted.Length;
        return below;
    }

    [MethodImpl(Simd.Hot)]
    private void Report(
        Row row,
        bool equalProbability,
        bool small,
        Distribution law,
        double size,
        ReadOnlySpan<double> cuts,
        Bins? bins
    )
    {
        int df = _classes.Count - 1 - _estimated + (rules.Rate is null ? 0 : 1);
        foreach (bool likelihood in (ReadOnlySpan<bool>)[false, true])
        {
            int slot = Slot.ChiSquare(equalProbability, small, likelihood);
            if (!row.Wanted[slot])
                continue;
            double statistic = Statistic(_classes.Observed, _classes.Sizes, likelihood);
            if (_minimum is not null && df > 0)
            {
                statistic = _minimum.Find(law, _classes, cuts, bins, size, likelihood);
                row.Minimisers?[slot] = Law.Snapshot(_minimum.Law);
            }
            row.SetChiSquare(slot, statistic, df);
        }
    }
}

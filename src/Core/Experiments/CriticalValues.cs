using GofNotebooks.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Experiments;

/// <summary>What a null sample says about when each method, and each overall test, rejects.</summary>
internal sealed class CriticalValues
{
    private readonly MethodPlan _plan;
    private readonly NullColumn[] _columns;
    private readonly double[][] _sorted;
    private readonly int[] _bestRanks;
    private readonly Lazy<OmnibusThreshold> _omnibus;

    [MethodImpl(Simd.Hot)]
    public CriticalValues(ScoreTable nulls, MethodPlan plan)
    {
        _plan = plan;
        Count = nulls.Count;
        _columns = [.. Enumerable.Range(0, nulls.Width).Select(nulls.Column)];
        _sorted = [.. _columns.Select((column, i) => i < plan.Omnibus.Length ? [] : column.Scores.ToArray())];
        foreach (double[] scores in _sorted)
            Sorted.Sort(scores);
        _bestRanks = new int[Count];
        Array.Fill(_bestRanks, Count);
        foreach (int column in plan.Combined.Select(plan.ColumnOf))
        {
            for (int i = 0; i < Count; i++)
                _bestRanks[i] = Math.Min(_bestRanks[i], Rank(column, i));
        }
        Array.Sort(_bestRanks);
        _omnibus = new(() => new OmnibusThreshold(nulls, plan));
    }

    public int Count { get; }

    /// <summary>Two untied samples have a better one, and do not ask for this.</summary>
    public OmnibusThreshold Omnibus => _omnibus.Value;

    /// <summary>How many null rows are at least as extreme as row i, itself included.</summary>
    public int Rank(int column, int i) =>
        Count - Sorted.CountBelow(_sorted[column], _columns[column].Floor(_columns[column].Scores[i]));

    /// <summary>The share of the runs in which a simulated p-value is at most α.</summary>
    public double Power(Method method, ScoreTable runs, double alpha) => ShareBeyond([method], runs, Allowed(alpha, Count));

    /// <summary>The share of the runs whose best rank is better than all but a share α of the null rows' best ranks.</summary>
    public double CombinedPower(ScoreTable runs, double alpha)
    {
        int allowed = Allowed(alpha, Count);
        if (allowed < 0)
            return 0;
        return ShareBeyond(_plan.Combined, runs, allowed < Count ? _bestRanks[allowed] - 2 : Count);
    }

    // p = (1 + count)/(B + 1) is at most α when no more than this many null rows are as extreme.
    public static int Allowed(double alpha, int count) => (int)Math.Floor(alpha * (count + 1) + 1e-9) - 1;

    [MethodImpl(Simd.Hot)]
    private double ShareBeyond(Method[] methods, ScoreTable runs, int allowed)
    {
        if (allowed < 0 || allowed >= Count)
            return allowed < 0 ? 0 : 1;
        var rejected = new bool[runs.Count];
        foreach (int column in methods.Select(_plan.ColumnOf))
            _columns[column].MarkBeyond(_sorted[column][Count - 1 - allowed], runs.Scores(column), rejected);
        return (double)rejected.AsSpan().Count(true) / runs.Count;
    }
}

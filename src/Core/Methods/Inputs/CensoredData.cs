using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>
/// A censored sample as counts in fine classes of the law's levels. A censored or rounded value is shared out over the classes where it
/// may lie, as the law would have it, so each score is its expectation given what was seen.
/// </summary>
internal sealed class CensoredData : GapData
{
    private static readonly double[] Tail = [.. Enumerable.Range(1, 40).Select(i => Math.Pow(2, -i / 2.0) / 32).Reverse()];
    private static readonly double[] Edges =
    [
        0,
        .. Tail,
        .. Enumerable.Range(4, 121).Select(i => i / 128.0),
        .. Enumerable.Reverse(Tail).Select(tail => 1 - tail),
        1,
    ];

    private readonly ClassTable _table = new(Bins.Between(Edges));
    private readonly CountedOmnibus _omnibus = new(hasFractions: true);
    private readonly OmnibusValues _components = new();
    private readonly double[] _counts = new double[Edges.Length - 1];
    private readonly double[] _densities = new double[Edges.Length - 1];
    private readonly double[] _expected = new double[Edges.Length - 1];
    private Observations _seen = new();

    public CensoredData(Distribution law)
    {
        Law = law;
        _table.Tabulate(Laws.Uniform(0, 1).Specified, 0, 0);
        _omnibus.Prepare(_table);
    }

    public Distribution Law { get; private set; }

    public override Distribution FittedLaw => Law;

    /// <summary>Condensed observations may stand in for the values, except in the counts of their points.</summary>
    [MethodImpl(Simd.Hot)]
    public void Take(Distribution law, Observations values, Levels scratch, Observations? condensed = null)
    {
        Law = law;
        _seen = condensed ?? values;
        law.Evaluate(values.Points.Values, scratch);
        Span<int> below = stackalloc int[Edges.Length];
        if (scratch.Count > 0)
            Sorted.CountAtMost(scratch.P, Edges.AsSpan(1..^1), 0, below[1..^1]);
        below[^1] = scratch.Count;
        for (int j = 0; j < _counts.Length; j++)
            _counts[j] = below[j + 1] - below[j];
        ShareOut(_seen.Above, 1, scratch, _counts);
        ShareOut(_seen.Below, -1, scratch, _counts);
        ShareOutCells(scratch);
        AllowForEntries(scratch);
        Gaps = DiscreteEdf.Compute(_counts, values.TotalMass, values.TotalMass, _table);
    }

    public override ILoss Loss() => new Likelihood(_seen);

    public override OmnibusValues Omnibus()
    {
        _omnibus.Compute(_counts, _components);
        return _components;
    }

    // Each value is spread evenly over the levels on one side of its own: 1 for those above it.
    [MethodImpl(Simd.Hot)]
    private void ShareOut(MassList tally, int side, Levels scratch, double[] target)
    {
        if (tally.Values.IsEmpty)
            return;
        Law.Evaluate(tally.Values, scratch);
        ReadOnlySpan<double> levels = scratch.P;
        ReadOnlySpan<double> counts = tally.Masses;
        Array.Clear(_densities);
        int last = side > 0 ? target.Length - 1 : 0;
        int at = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            while (at < target.Length - 1 && Edges[at + 1] <= levels[i])
                at++;
            double density = at == last ? 0 : counts[i] / Math.Abs(Math.Max(side, 0) - levels[i]);
            target[at] += at == last ? counts[i] : density * Math.Abs(Edges[at + Math.Max(side, 0)] - levels[i]);
            _densities[at] += density;
        }
        double running = 0;
        for (int j = target.Length - 1 - last; j >= 0 && j < target.Length; j += side)
        {
            target[j] += running * (Edges[j + 1] - Edges[j]);
            running += _densities[j];
        }
    }

    [MethodImpl(Simd.Hot)]
    private void ShareOutCells(Levels scratch)
    {
        if (_seen.Cells.IsEmpty)
            return;
        Law.Evaluate(_seen.Edges, scratch);
        foreach (Interval cell in _seen.Cells)
            LevelClasses.Spread(Edges, scratch.P[cell.From], scratch.P[cell.To], cell.Mass, _counts);
    }

    // A class is expected to hold what the rows that entered before it give it. Its excess over that is laid on the law's own
    // count, and scaled down where late entry has crowded the class, so that no count falls below 0.
    private void AllowForEntries(Levels scratch)
    {
        if (_seen.Entries.Count == 0)
            return;
        double size = _seen.TotalMass;
        ReadOnlySpan<double> p = _table.P;
        Simd.Map(p, _expected, new Affine(0, size - _seen.Entries.Total));
        ShareOut(_seen.Entries, 1, scratch, _expected);
        for (int j = 0; j < _counts.Length; j++)
            _counts[j] = Math.Max(
                0,
                size * p[j] + (_counts[j] - _expected[j]) * size * p[j] / Math.Max(size * p[j], _expected[j])
            );
        Simd.Map(_counts, _counts, new Affine(0, size / _counts.Sum()));
    }
}

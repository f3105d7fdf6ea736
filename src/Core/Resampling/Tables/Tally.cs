using System.Runtime.InteropServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>A <see cref="Tally"/> as plain data. Each marginal row is followed by how often it came.</summary>
internal sealed record TallyPart(
    int Attempted,
    int Rows,
    int[] AtLeast,
    int AsMuchEvidence,
    double[] Marginal,
    double[] Contenders
);

/// <summary>
/// What the p-values need of any number of rows, in bounded memory. The methods and the omnibus test need only counts. For the
/// combined p-value, a score outside its <see cref="Window"/> is as good as ±∞, which leaves few rows that differ.
/// </summary>
internal sealed class Tally(Yardstick yardstick)
{
    private readonly Dictionary<double[], int> _marginal = new(new RowComparer());
    private readonly Window[] _windows = yardstick.Windows;
    private readonly List<double> _contenders = [];

    public int Rows { get; private set; }

    /// <summary>For each column, the rows that score at least what the data does.</summary>
    public int[] AtLeast { get; } = new int[yardstick.Floors.Length];

    public int AsMuchEvidence { get; private set; }

    public Watch Watch => yardstick.Watch;

    /// <summary>Counts rows that begin at a replicate's index. They must all lie on one side of the end of the watch.</summary>
    [MethodImpl(Simd.Hot)]
    public void Add(ScoreTable table, int first = 0)
    {
        Rows += table.Count;
        for (int c = 0; c < AtLeast.Length; c++)
            AtLeast[c] += Simd.CountAtLeast(table.Scores(c), yardstick.Floors[c]);
        using var evidence = new RentedBuffer(table.Count);
        yardstick.Evidence.Fill(evidence.Span, table);
        AsMuchEvidence += Simd.CountAtLeast(evidence.Span, yardstick.LeastEvidence);
        if (first < Watch.Until)
            KeepContenders(table, evidence.Span);

        var row = new double[_windows.Length];
        for (int i = 0; i < table.Count; i++)
        {
            bool matters = false;
            for (int w = 0; w < row.Length; w++)
            {
                double score = table.Scores(_windows[w].Column)[i];
                if (score < _windows[w].Low)
                    score = double.NegativeInfinity;
                row[w] = score > _windows[w].High ? double.PositiveInfinity : score;
                matters |= score > double.NegativeInfinity;
            }
            if (matters)
                Enter(row, 1);
        }
    }

    public void Add(TallyPart part)
    {
        Rows += part.Rows;
        for (int c = 0; c < AtLeast.Length; c++)
            AtLeast[c] += part.AtLeast[c];
        AsMuchEvidence += part.AsMuchEvidence;
        _contenders.AddRange(part.Contenders);
        foreach (double[] entry in part.Marginal.Chunk(_windows.Length + 1))
            Enter(entry[..^1], (int)entry[^1]);
    }

    public TallyPart ToPart(int attempted) =>
        new(
            attempted,
            Rows,
            AtLeast,
            AsMuchEvidence,
            [.. _marginal.SelectMany(entry => entry.Key.Append(entry.Value))],
            [.. _contenders]
        );

    /// <summary>The rows that the <see cref="Watch"/> has kept.</summary>
    public ScoreTable Contenders()
    {
        var table = new ScoreTable(Watch.Width, _contenders.Count / Watch.Width);
        for (int at = 0; at < _contenders.Count; at += Watch.Width)
            table.Append(CollectionsMarshal.AsSpan(_contenders).Slice(at, Watch.Width));
        return table;
    }

    /// <summary>The p-value of <see cref="NullColumn.Combine"/>.</summary>
    public double Combine() => Marginal().Combine(_windows.Min(window => AtLeast[window.Column]));

    /// <summary>The rows are in the order in which they first came, whether here or in tasks.</summary>
    public MarginalRows Marginal() => new(yardstick, [.. _marginal.Keys], [.. _marginal.Values], Rows);

    [MethodImpl(Simd.Hot)]
    private void KeepContenders(ScoreTable table, ReadOnlySpan<double> evidence)
    {
        for (int i = 0; i < table.Count; i++)
        {
            if (evidence[i] < Watch.LeastEvidence)
                continue;
            for (int column = 0; column < Watch.Width; column++)
                _contenders.Add(table.Scores(column)[i]);
        }
    }

    private void Enter(double[] row, int times)
    {
        ref int known = ref CollectionsMarshal.GetValueRefOrNullRef(_marginal, row);
        if (Unsafe.IsNullRef(ref known))
            _marginal.Add([.. row], times);
        else
            known += times;
    }

    private sealed class RowComparer : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] row)
        {
            HashCode hash = default;
            foreach (double score in row)
                hash.Add(score);
            return hash.ToHashCode();
        }
    }
}
